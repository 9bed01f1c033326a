#include "cli/file_checker.hpp"

#include <utility>

#include "platform/descriptor.hpp"
#include "platform/folders.hpp"

namespace pngvet::cli {

Report unreadable(Edition edition, std::string_view cause) {
  Finding finding;
  finding.rule = find_rule("input.unreadable");
  finding.fails_policy = true;
  finding.message.append(cause);
  Report report;
  report.edition = edition;
  report.verdict = Verdict::unreadable;
  report.findings.push_back(finding);
  return report;
}

FileChecker::FileChecker(const Gate& gate, Edition edition, bool takes_digests)
    : gate_(gate),
      edition_(edition),
      takes_digests_(takes_digests),
      validator_(gate.policy, edition) {}

std::vector<Checked> FileChecker::operator()(const Input& input) {
  std::vector<Checked> results;
  results.push_back(check_file(input));
  if (results[0].report.verdict == Verdict::unreadable && input.may_be_folder &&
      platform::is_folder(input.path)) {
    results.clear();
    search_folder(input.path, [&](const Input& found) { results.push_back(check_file(found)); });
  }
  return results;
}

Checked FileChecker::check_file(const Input& input) {
  if (gate_.excludes(input.path)) {
    return {input.path, {}, Checked::Standing::excluded};
  }
  if (input.listing_error) {
    return {input.path,
            unreadable(edition_, "cannot list the folder: " + input.listing_error.message())};
  }
  try {
    reader_.stream(input.path, [this](Bytes piece) { return validator_.feed(piece); });
    Checked checked{input.path, validator_.finish(gate_.name_of(input.path))};
    if (!checked.report.pass && gate_.accepts(input.path)) {
      checked.standing = Checked::Standing::in_baseline;
    } else if (!checked.report.pass && takes_digests_ && input.path != "-") {
      checked.digest = digest_of(input.path);
    }
    return checked;
  } catch (const platform::FileError& error) {
    validator_.reset();
    return {input.path, unreadable(edition_, error.cause())};
  }
}

}  // namespace pngvet::cli
