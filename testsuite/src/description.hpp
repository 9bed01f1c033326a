#pragma once

#include <string>
#include <vector>

#include "traits/traits.hpp"

namespace pngvet::suite {

/// The flag of the cases that break a rule, or that it warns of.
inline std::string finding_flag(const std::string& rule) {
  return "the finding " + rule;
}

/// One thing that can be true of a case.
struct Condition {
  enum class Kind : std::uint8_t {
    always,
    flag,
    folder,  ///< The case's name starts with this folder.
    over,    ///< A measure is above the limit.
    up_to,
    named,  ///< It is this very case, which no other file can be.
  };

  [[nodiscard]] bool holds(const corpus::Traits& traits) const;
  [[nodiscard]] std::string text() const;

  Kind kind = Kind::always;
  std::string name{};
  std::uint64_t limit = 0;
};

/// Conditions that all hold.
using Description = std::vector<Condition>;

bool fits(const Description& description, const corpus::Traits& traits);
/// Such as "interlaced and width over 8".
std::string text_of(const Description& description);

}  // namespace pngvet::suite
