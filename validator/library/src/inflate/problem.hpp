#pragma once

#include <optional>

#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {

/// A finding that waits until the output ahead of it has been checked, so that the report does not
/// depend on how far inflate had run ahead.
struct Problem {
  RuleId rule;
  Message message;
};

/// How a step of inflate ended.
enum class Step : std::uint8_t {
  next,     ///< Go on.
  starved,  ///< All input is used up.
  paused,   ///< The caller must take the output, and any problem.
  failed,   ///< A problem ended the stream.
  ended,
};

/// Holds the problem that made a step pause or fail.
class ProblemSlot {
 public:
  template <class... Arguments>
  Step fail(RuleId rule, fmt::format_string<Arguments...> format, Arguments... arguments) {
    problem_.emplace(
        Problem{rule, format_message(text_of_format(format), fmt::make_format_args(arguments...))});
    return Step::failed;
  }

  /// For a problem after which the stream can still be read.
  template <class... Arguments>
  Step notice(RuleId rule, fmt::format_string<Arguments...> format, Arguments... arguments) {
    fail<Arguments...>(rule, format, arguments...);
    return Step::paused;
  }

  [[nodiscard]] const std::optional<Problem>& get() const { return problem_; }
  void clear() { problem_.reset(); }

 private:
  std::optional<Problem> problem_;
};

}  // namespace pngvet
