#pragma once

#include <cstdint>

#include <fmt/format.h>

#include "bytes/gather.hpp"
#include "bytes/quote.hpp"
#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"
#include "rules/registry.hpp"
#include "session/findings.hpp"
#include "session/location.hpp"
#include "session/observer.hpp"

namespace pngvet {

/// Which limit inflated bytes count against.
enum class Meter : std::uint8_t { image, metadata };

/// What every stage shares while one file is checked: the findings, the limits and what has been
/// spent of them.
class Session {
 public:
  /// Room for one user at a time: the start of a file that is not a PNG, or of an eXIf chunk.
  using Scratch = Gather<64 * 1024>;

  Session(Policy policy, Edition edition, Observer* observer);

  void reset();

  /// Does nothing if the edition lacks the rule. Returns whether the finding is an error.
  template <class... Arguments>
  bool report(RuleId rule, const Location& where, fmt::format_string<Arguments...> format,
              Arguments&&... arguments) {
    return report_formatted(rule, where, format, fmt::make_format_args(arguments...));
  }

  /// Reports a limit, and ends the check.
  template <class... Arguments>
  void stop(RuleId rule, const Location& where, fmt::format_string<Arguments...> format,
            Arguments&&... arguments) {
    findings_.release();
    report_formatted(rule, where, format, fmt::make_format_args(arguments...));
    stopped_ = true;
    report_.complete = false;
  }

  /// Records that a fault keeps bytes from being checked. If the image needs them, no policy can
  /// pass the file.
  void leave_unchecked(const Location& where);

  /// How many more inflated bytes the meter allows.
  [[nodiscard]] std::uint64_t allowance(Meter meter) const;
  /// Stops the check if `bytes` exceeds the allowance.
  void spend(Meter meter, std::uint64_t bytes, const Location& where);

  /// Takes `bytes` from the memory budget, or stops the check and returns false.
  bool reserve_memory(std::uint64_t bytes, const Location& where, std::string_view purpose);
  void release_memory(std::uint64_t bytes) { memory_used_ -= bytes; }

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] Edition edition() const { return report_.edition; }
  [[nodiscard]] const Policy& policy() const { return policy_; }
  [[nodiscard]] Observer* observer() const { return observer_; }
  Findings& findings() { return findings_; }
  Scratch& scratch() { return scratch_; }
  Report& result() { return report_; }

 private:
  bool report_formatted(RuleId rule, const Location& where, fmt::string_view format,
                        fmt::format_args arguments);

  Policy policy_;
  Observer* observer_;
  Report report_;
  Findings findings_;
  bool stopped_ = false;
  std::uint64_t image_inflated_ = 0;
  std::uint64_t metadata_inflated_ = 0;
  std::uint64_t memory_used_ = 0;
  Scratch scratch_;
};

}  // namespace pngvet
