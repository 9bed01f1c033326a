#pragma once

// What the functions of the C interface share.

#include <cstddef>
#include <exception>
#include <memory>
#include <string_view>

#include "pngvet/pngvet.h"
#include "pngvet/policy.hpp"
#include "user_input/outcome.hpp"

struct pngvet_policy {
  pngvet::Policy policy;
};

namespace pngvet {

// Null stands for the default.
Outcome<Edition> edition_of(const char* spec);
Policy policy_of(const pngvet_policy* policy);

/// Splits a list at its commas. It may be null.
std::vector<std::string> names_in(const char* list);

/// For the calls that take a policy's name or its text alike. Null if that has a mistake.
std::unique_ptr<pngvet_policy> guess_policy(const char* policy, char* error,
                                            std::size_t error_size);

/// Cuts the text to fit, with its NUL. `error` may be null.
void copy_error(std::string_view text, char* error, std::size_t error_size);

/// Runs `work`, and returns what it does. An exception, such as that of a failed allocation, goes
/// no further: its text is passed to `recover`, whose result is returned instead.
template <class Work, class Recover>
auto without_exceptions(Work work, [[maybe_unused]] Recover recover) -> decltype(work()) {
#ifdef __cpp_exceptions
  try {
    return work();
  } catch (const std::exception& exception) {
    return recover(exception.what());
  }
#else
  return work();
#endif
}

/// For a function that makes an object, or else returns null and gives the reason in `error`.
template <class Object, class Make>
Object* object_or_error(char* error, std::size_t error_size, Make make) {
  const auto refuse = [&](std::string_view reason) -> Object* {
    copy_error(reason, error, error_size);
    return nullptr;
  };
  return without_exceptions(
      [&] {
        const Outcome<Object*> made = make();
        return made ? *made : refuse(made.mistake().reason);
      },
      refuse);
}

}  // namespace pngvet
