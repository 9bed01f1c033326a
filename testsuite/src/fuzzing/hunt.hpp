#pragma once

#include <chrono>
#include <deque>
#include <mutex>

#include "fuzzing/fuzz.hpp"
#include "fuzzing/known_faults.hpp"
#include "fuzzing/patterns.hpp"
#include "fuzzing/record.hpp"
#include "grade.hpp"
#include "terminal/console.hpp"

namespace pngvet::suite {

/// One run of `fuzz`: it tries the inputs of a seed's series, and adds what it finds to the record.
class Hunt {
 public:
  Hunt(const FuzzArguments& arguments, Record& record);

  /// Goes on until the time is up, the count is reached, or the user interrupts.
  void run(std::uint64_t seed);

 private:
  using Clock = std::chrono::steady_clock;

  struct Trial {
    Task task;
    Graded graded;

    /// Empty unless the subject broke a "must".
    [[nodiscard]] std::optional<reports::Cause> cause() const;
  };

  struct Lead {
    FailurePattern pattern;
    reports::Cause cause;
    std::size_t discovery;
    std::uint64_t failures = 1;
    std::uint64_t passes = 0;
  };

  [[nodiscard]] std::unique_ptr<Trial> attempt(const corpus::Choices& choices,
                                               const Subject& subject) const;
  void retry_earlier_discoveries();
  void work(std::uint64_t seed);
  std::optional<corpus::Choices> next_choices(std::uint64_t seed);
  /// Returns false for a failure that no lead explains.
  bool account_for(const corpus::Choices& choices, const Trial& trial);
  void investigate(const corpus::Choices& original, const Trial& trial);
  [[nodiscard]] Discovery discovery_of(const corpus::Choices& choices, Trial& trial) const;
  void observe(const Trial& trial, std::optional<std::size_t> discovery);
  void name_faults();

  const FuzzArguments& arguments_;
  const RoleSpec& role_;
  std::unique_ptr<Subject> subject_;
  std::unique_ptr<Subject> impatient_subject_;  // For shrinking a hang.
  KnownFaults known_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point end_;

  std::mutex mutex_;  // It guards all below.
  Record& record_;
  bool has_failed_ = false;
  std::uint64_t drawn_ = 0;
  std::deque<Lead> leads_;
  std::vector<Observation> observations_;
  std::vector<std::optional<std::size_t>> observed_discoveries_;
  terminal::Progress progress_;
};

}  // namespace pngvet::suite
