#include "reporting/reporter.hpp"

namespace pngvet {

Reporter::Reporter(Edition edition, Observer* observer) : findings_(report_.findings, observer) {
  report_.edition = edition;
  reset();
}

void Reporter::reset() {
  findings_.clear();
  report_.complete = true;
  report_.image.reset();
  report_.ignored = 0;
  stopped_ = false;
}

bool Reporter::report_formatted(RuleId rule, const Location& where, fmt::string_view format,
                                fmt::format_args arguments) {
  const std::optional<Severity> severity = rule.rule().severity_in(edition());
  if (severity && !stopped_) {
    findings_.add(rule.rule(), *severity, where, format, arguments);
  }
  return severity == Severity::error;
}

void Reporter::leave_unchecked(const Location& where) {
  if (where.role == Role::essential) {
    report_.complete = false;
  }
}

}  // namespace pngvet
