#include "policy/settings.hpp"

#include <algorithm>
#include <stdexcept>

#include "bytes/choices.hpp"
#include "bytes/glob.hpp"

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
  const auto* found = std::ranges::find(kBuiltInPolicies, name, &BuiltInPolicy::name);
  return found == kBuiltInPolicies.end() ? std::nullopt : std::optional(found->make());
}

void require_known_rules(std::string_view pattern) {
  std::vector<std::string_view> ids;
  for (const Rule& rule : all_rules()) {
    if (glob_matches(pattern, rule.id)) {
      return;
    }
    ids.push_back(rule.id);
  }
  throw std::invalid_argument(describe_unknown("rule", pattern, ids) +
                              " Globs such as 'zlib.*' work, and 'pngvet explain' lists the rules");
}

Policy require_built_in_policy(std::string_view name) {
  std::vector<std::string_view> names(kBuiltInPolicies.size());
  std::ranges::transform(kBuiltInPolicies, names.begin(), &BuiltInPolicy::name);
  return kBuiltInPolicies.at(require_one_of("policy", name, names)).make();
}

Edition require_edition(std::string_view name) {
  return kEditions.at(require_one_of("edition", name, edition_names()));
}

}  // namespace pngvet
