#pragma once

#include "cli/file_checker.hpp"
#include "cli/formats/formatter.hpp"

namespace pngvet::cli {

/// Takes the results of `check` in order, and keeps the counts, the exit status and the baseline's
/// accounts.
class Verdicts {
 public:
  Verdicts(const Gate& gate, const CheckArguments& arguments);

  /// Returns the text that can be printed so far.
  std::string add(Checked checked);
  /// Prints the rest, and returns the exit status.
  int finish();

 private:
  void explain_overruling(const Checked& checked);
  void report_stale_lines() const;

  const Gate& gate_;
  const CheckArguments& arguments_;
  std::unique_ptr<Formatter> formatter_;
  std::string opening_;  // It waits for a file, since finding none is an error.
  Tally tally_;
  int status_ = kExitPass;
  unsigned overrulings_ = 0;
  std::map<std::string, bool, std::less<>> is_line_used_;
  Baseline new_baseline_;
};

}  // namespace pngvet::cli
