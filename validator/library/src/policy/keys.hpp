#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <variant>

#include "pngvet/policy.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {

/// The tables of a policy file that have fixed keys.
enum class Section : std::uint8_t { root, limits, image, chunks, impacts, exemption, overrides };

/// A key under [image] or [chunks], and the restriction that it sets.
struct RestrictionKey {
  using Sizes = std::optional<std::uint64_t> Restrictions::*;
  using Flags = bool Restrictions::*;
  using Numbers = std::vector<unsigned> Restrictions::*;
  using Types = std::vector<std::string> Restrictions::*;
  using OptionalTypes = std::optional<std::vector<std::string>> Restrictions::*;

  Section section;
  std::string_view name;
  std::variant<Sizes, Flags, Numbers, Types, OptionalTypes> member;
};

std::span<const RestrictionKey> restriction_keys();

/// Gives the policy the values of the keys that the override sets.
void apply_override(const Override& other, Policy& policy);

/// The mistake says where the key belongs, or what is nearest to it.
std::optional<Mistake> check_key(Section section, std::string_view key);

}  // namespace pngvet
