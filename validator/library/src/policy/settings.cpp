#include "policy/settings.hpp"

#include <algorithm>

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

Outcome<Edition> choose_edition(std::string_view name) {
  const Outcome<std::size_t> index = find_one_of("edition", name, edition_names());
  return index ? Outcome(kEditions.at(*index)) : index.mistake();
}

}  // namespace pngvet
