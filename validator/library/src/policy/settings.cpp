#include "policy/settings.hpp"

#include <algorithm>

#include "bytes/ascii.hpp"
#include "readers/knowledge.hpp"
#include "user_input/choices.hpp"
#include "user_input/glob.hpp"

namespace pngvet {
namespace {

struct BuiltInPolicy {
  std::string_view name;
  Policy (*make)();
};

constexpr auto kBuiltInPolicies =
    std::to_array<BuiltInPolicy>({{"strict", strict_policy}, {"upload", upload_policy}});

}  // namespace

std::optional<Policy> find_built_in_policy(std::string_view name) {
  const auto found = std::ranges::find(kBuiltInPolicies, name, &BuiltInPolicy::name);
  return found == kBuiltInPolicies.end() ? std::nullopt : std::optional(found->make());
}

std::optional<Mistake> check_rule_pattern(std::string_view pattern) {
  std::vector<std::string_view> ids;
  for (const Rule& rule : all_rules()) {
    if (glob_matches(pattern, rule.id)) {
      return std::nullopt;
    }
    ids.push_back(rule.id);
  }
  return Mistake{describe_unknown("rule", pattern, ids) +
                 " Globs such as 'zlib.*' work, and 'pngvet explain' lists the rules"};
}

Outcome<Policy> choose_built_in_policy(std::string_view name) {
  std::vector<std::string_view> names(kBuiltInPolicies.size());
  std::ranges::transform(kBuiltInPolicies, names.begin(), &BuiltInPolicy::name);
  const Outcome<std::size_t> index = find_one_of("policy", name, names);
  return index ? Outcome(kBuiltInPolicies.at(*index).make()) : index.mistake();
}

Outcome<Policy> with_readers(Policy policy, const std::vector<std::string>& readers) {
  if (const Outcome<unsigned> chosen = choose_readers(readers); !chosen) {
    return chosen.mistake();
  }
  std::ranges::copy(readers, std::back_inserter(policy.readers));
  for (Override& other : policy.overrides) {
    std::ranges::copy(readers, std::back_inserter(other.readers));
  }
  return policy;
}

Outcome<unsigned> choose_color_type(std::string_view word) {
  constexpr std::array<unsigned, 13> kMeanings{0, 2, 3, 4, 6, 0, 2, 3, 4, 6, 0, 3, 4};
  std::string lower(word);
  std::ranges::transform(lower, lower.begin(), to_lower);
  const Outcome<std::size_t> index =
      find_one_of("color type", lower,
                  {"grey", "rgb", "palette", "grey-alpha", "rgba", "0", "2", "3", "4", "6", "gray",
                   "indexed", "gray-alpha"});
  return index ? Outcome(kMeanings.at(*index)) : index.mistake();
}

Outcome<unsigned> choose_bit_depth(std::string_view word) {
  const Outcome<std::size_t> index = find_one_of("bit depth", word, {"1", "2", "4", "8", "16"});
  return index ? Outcome(1U << *index) : index.mistake();
}

std::optional<std::array<std::uint8_t, 3>> parse_color(std::string_view text) {
  text = text == "white"                    ? "fff"
         : text == "black"                  ? "000"
         : text == "grey" || text == "gray" ? "808080"
                                            : text;
  take_prefix(text, "#");
  const unsigned digits = text.size() == 3 ? 1 : 2;
  std::array<std::uint8_t, 3> color{};
  for (std::uint8_t& sample : color) {
    const std::optional<unsigned> value = take_number(text, 16, digits, digits);
    if (!value) {
      return std::nullopt;
    }
    sample = static_cast<std::uint8_t>(*value * (digits == 1 ? 17 : 1));
  }
  return text.empty() ? std::optional(color) : std::nullopt;
}

Outcome<Edition> choose_edition(std::string_view name) {
  const Outcome<std::size_t> index = find_one_of("edition", name, edition_names());
  return index ? Outcome(kEditions.at(*index)) : index.mistake();
}

}  // namespace pngvet
