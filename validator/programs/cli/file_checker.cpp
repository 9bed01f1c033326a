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

FileChecker::FileChecker(const Policy& policy, Edition edition)
    : edition_(edition), validator_(policy, edition), working_folder_(platform::working_folder()) {}

std::vector<Checked> FileChecker::operator()(Input input) {
  std::vector<Checked> results;
  Report report = check_file(input);
  if (report.verdict == Verdict::unreadable && input.may_be_folder &&
      platform::is_folder(input.path)) {
    search_folder(input.path, [&](const Input& found) {
      results.push_back({found.path, check_file(found)});
    });
  } else {
    results.push_back({std::move(input.path), std::move(report)});
  }
  return results;
}

Report FileChecker::check_file(const Input& input) {
  if (input.listing_error) {
    return unreadable(edition_, "cannot list the folder: " + input.listing_error.message());
  }
  try {
    reader_.stream(input.path, [this](Bytes piece) { return validator_.feed(piece); });
  } catch (const platform::FileError& error) {
    validator_.reset();
    return unreadable(edition_, error.cause());
  }
  // Exemptions are written relative to the working folder, however the path was given.
  const std::string_view path = input.path;
  return validator_.finish(
      path.substr(path.starts_with(working_folder_) ? working_folder_.size() : 0));
}

}  // namespace pngvet::cli
