#pragma once

#include <fmt/format.h>

#include "pngvet/report.hpp"
#include "reporting/findings.hpp"
#include "reporting/location.hpp"
#include "reporting/observer.hpp"
#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {

/// Takes the findings of every stage, and knows whether the check is complete.
class Reporter {
 public:
  /// `observer` may be null.
  Reporter(Edition edition, Observer* observer, std::size_t further_places = 0);

  void reset();

  /// Does nothing if the edition lacks the rule. Returns whether the finding is an error.
  template <class... Arguments>
  bool report(RuleId rule, const Location& where, fmt::format_string<Arguments...> format,
              Arguments&&... arguments) {
    return report_formatted(rule, where, text_of_format(format),
                            fmt::make_format_args(arguments...));
  }

  /// Reports a limit, and ends the check.
  template <class... Arguments>
  void stop(RuleId rule, const Location& where, fmt::format_string<Arguments...> format,
            Arguments&&... arguments) {
    findings_.release();
    report_formatted(rule, where, text_of_format(format), fmt::make_format_args(arguments...));
    stopped_ = true;
    report_.complete = false;
  }

  /// Records that a fault keeps bytes from being checked. If the image needs them, no policy can
  /// pass the file.
  void leave_unchecked(const Location& where);

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] Edition edition() const { return report_.edition; }
  Findings& findings() { return findings_; }
  Report& result() { return report_; }

 private:
  bool report_formatted(RuleId rule, const Location& where, fmt::string_view format,
                        fmt::format_args arguments);

  Report report_;
  Findings findings_;
  bool stopped_ = false;
};

}  // namespace pngvet
