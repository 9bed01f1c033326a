#include "pngvet/clean.hpp"

#include <algorithm>
#include <stdexcept>

#include "clean/edit.hpp"
#include "clean/survey.hpp"
#include "parser/format_of.hpp"

namespace pngvet {

// A change can expose another fault: mDCV loses its cICP, or a moved hIST turns out to be wrong.
// So each round's output is surveyed as the next round's input, and the last survey is the check
// of the result. Every round removes a chunk or bytes, or moves a chunk for good.
Cleaned clean(std::span<const std::uint8_t> file, const CleanOptions& options) {
  if (!format_of(options.edition).has_property_bits) {
    throw std::invalid_argument(fmt::format(
        "files of {} can be checked and decoded, but not cleaned", name_of(options.edition)));
  }
  Cleaned cleaned;
  Survey found = survey(file, options);
  cleaned.report = found.report;
  for (Finding& finding : cleaned.report.findings) {
    finding.fails_policy = prevents_cleaning(finding);
  }
  cleaned.report.pass = !found.damaged && found.report.complete;
  if (!cleaned.report.pass) {
    cleaned.status = found.damaged ? Cleaned::Status::damaged : Cleaned::Status::over_limit;
    return cleaned;
  }

  // The output is made from input that was within the limits, but can be a little longer.
  CleanOptions unlimited = options;
  unlimited.limits.max_file_size = UINT64_MAX;
  unlimited.limits.max_metadata = UINT64_MAX;
  unlimited.limits.max_memory = UINT64_MAX;
  Bytes current = file;
  while (auto edited = Edit(current, found, options, cleaned.changes).apply()) {
    cleaned.file = std::move(*edited);
    current = cleaned.file;
    found = survey(current, unlimited);
    if (found.damaged || !found.report.complete) {
      break;
    }
  }
  if (found.report.verdict != Verdict::valid) {
    throw std::logic_error("the cleaned file failed its own check; this is a bug in pngvet");
  }
  if (cleaned.changes.empty()) {
    cleaned.file.assign(file.begin(), file.end());
  }
  cleaned.status = Cleaned::Status::ok;
  return cleaned;
}

}  // namespace pngvet
