#include "session/session.hpp"

#include <utility>

namespace pngvet {

Session::Session(Policy policy, Edition edition, Observer* observer)
    : policy_(std::move(policy)), observer_(observer), findings_(report_.findings, observer) {
  report_.edition = edition;
  reset();
}

void Session::reset() {
  findings_.clear();
  report_.complete = true;
  report_.image.reset();
  report_.ignored = 0;
  stopped_ = false;
  image_inflated_ = 0;
  metadata_inflated_ = 0;
  memory_used_ = 0;
}

bool Session::report_formatted(RuleId rule, const Location& where, fmt::string_view format,
                               fmt::format_args arguments) {
  const std::optional<Severity> severity = rule.rule().severity_in(edition());
  if (severity && !stopped_) {
    findings_.add(rule.rule(), *severity, where, format, arguments);
  }
  return severity == Severity::error;
}

void Session::leave_unchecked(const Location& where) {
  if (where.role == Role::essential) {
    report_.complete = false;
  }
}

std::uint64_t Session::allowance(Meter meter) const {
  return meter == Meter::image ? policy_.limits.max_inflated - image_inflated_
                               : policy_.limits.max_metadata - metadata_inflated_;
}

void Session::spend(Meter meter, std::uint64_t bytes, const Location& where) {
  if (bytes <= allowance(meter)) {
    (meter == Meter::image ? image_inflated_ : metadata_inflated_) += bytes;
  } else if (meter == Meter::image) {
    stop("limit.inflated", where,
         "the image data inflates to more than the limit of {} bytes (--max-inflated)",
         policy_.limits.max_inflated);
  } else {
    stop("limit.metadata", where,
         "the metadata inflates to more than the limit of {} bytes (--max-metadata)",
         policy_.limits.max_metadata);
  }
}

bool Session::reserve_memory(std::uint64_t bytes, const Location& where, std::string_view purpose) {
  if (bytes > policy_.limits.max_memory - memory_used_) {
    stop("limit.memory", where, "{} need more than the memory limit of {} bytes (--max-memory)",
         purpose, policy_.limits.max_memory);
    return false;
  }
  memory_used_ += bytes;
  return true;
}

}  // namespace pngvet
