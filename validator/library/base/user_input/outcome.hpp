#pragma once

// Inside the library a mistake is a value, so that it builds without exceptions. The public C++
// functions and the programs turn it into one.

#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

namespace pngvet {

/// Where there are no exceptions, as in WebAssembly, this ends the program.
template <class Error, class... Arguments>
[[noreturn]] void throw_or_abort([[maybe_unused]] const Arguments&... arguments) {
#ifdef __cpp_exceptions
  throw Error(arguments...);
#else
  std::abort();
#endif
}

/// What is wrong with something that a user gave, in words for that user.
struct Mistake {
  std::string reason;
};

/// Throws std::invalid_argument if there is a mistake.
inline void throw_on(const std::optional<Mistake>& mistake) {
  if (mistake) {
    throw_or_abort<std::invalid_argument>(mistake->reason);
  }
}

/// A value, or the mistake that kept it from being made.
template <class Value>
class [[nodiscard]] Outcome {
 public:
  Outcome(Value value) : state_(std::move(value)) {}
  Outcome(Mistake mistake) : state_(std::move(mistake)) {}

  explicit operator bool() const { return std::holds_alternative<Value>(state_); }
  Value& operator*() { return std::get<Value>(state_); }
  const Value& operator*() const { return std::get<Value>(state_); }
  const Value* operator->() const { return &**this; }
  [[nodiscard]] const Mistake& mistake() const { return std::get<Mistake>(state_); }

  template <class Error = std::invalid_argument>
  Value or_throw() && {
    if (!*this) {
      throw_or_abort<Error>(mistake().reason);
    }
    return std::move(**this);
  }

 private:
  std::variant<Value, Mistake> state_;
};

}  // namespace pngvet
