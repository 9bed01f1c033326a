#pragma once

#include <string>

#include "pngvet/clean.hpp"
#include "strings/quote.hpp"

namespace pngvet {

/// Adds to a result's changes and warnings. Repeats fold, and the lists stay short.
class ChangeLog {
 public:
  explicit ChangeLog(Cleaned& result) : result_(result) {}

  void note(const std::string& description, std::uint64_t count = 1);
  /// "dropped tEXt (reason)"
  void note_dropped(std::string_view type, std::string_view reason, std::uint64_t count = 1);
  void warn(const std::string& warning);

  [[nodiscard]] bool empty() const { return result_.changes.empty(); }

 private:
  Cleaned& result_;
};

/// Gives the result the status `ok`.
void accept(Cleaned& result);

/// Gives the result a status other than `ok`, and marks the findings for which `prevents` holds.
template <class Predicate>
void refuse(Cleaned& result, Cleaned::Status status, Predicate prevents) {
  result.status = status;
  result.file.clear();
  result.changes.clear();
  result.warnings.clear();
  result.report.pass = false;
  for (Finding& finding : result.report.findings) {
    finding.fails_policy = prevents(finding);
  }
}

/// Refuses with the status `cannot_pass`, because of the first finding that fails `output`.
void refuse_as_failing(Cleaned& result, const Report& output);

/// Refuses with a finding of the rule `limit.memory`.
void refuse_for_limit(Cleaned& result, const Message& reason);
/// The same, with how much `purpose` needs and which setting allows that.
void refuse_for_memory(Cleaned& result, std::string_view purpose, std::uint64_t needed,
                       const Limits& limits);

}  // namespace pngvet
