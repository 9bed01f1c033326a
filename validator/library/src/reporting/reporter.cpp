#include "reporting/reporter.hpp"

namespace pngvet {
namespace {

/// Whether the rule is about what a policy may forbid, whatever the specification says.
bool holds_in_any_edition(const Rule& rule) {
  return rule.basis != Basis::specification || rule.impact == Impact::hidden ||
         rule.impact == Impact::privacy;
}

}  // namespace

Reporter::Reporter(Edition edition, Observer* observer, std::size_t further_places)
    : findings_(report_.findings, edition, observer, further_places) {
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
  const bool is_foreign = where.role == Role::foreign;
  const std::optional<Severity> severity =
      rule.rule().severity_in(is_foreign ? Edition::png3 : edition());
  if (severity && !stopped_ && (!is_foreign || holds_in_any_edition(rule.rule()))) {
    findings_.add(rule.rule(), is_foreign ? std::min(*severity, Severity::warning) : *severity,
                  where, format, arguments);
  }
  return severity == Severity::error;
}

void Reporter::leave_unchecked(const Location& where) {
  if (where.role == Role::essential) {
    report_.complete = false;
  }
}

}  // namespace pngvet
