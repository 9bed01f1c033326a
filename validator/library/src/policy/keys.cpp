#include "policy/keys.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "policy/settings.hpp"
#include "user_input/choices.hpp"

namespace pngvet {
namespace {

struct SectionKeys {
  std::string_view place;
  std::vector<std::string_view> keys;

  [[nodiscard]] bool has(std::string_view key) const {
    return std::ranges::find(keys, key) != keys.end();
  }
};

/// In the order of `Section`.
std::vector<SectionKeys> keys_of_sections() {
  std::vector<std::string_view> limits(kLimitSettings.size());
  std::ranges::transform(kLimitSettings, limits.begin(), &LimitSetting::key);
  std::vector<std::string_view> impacts(kImpacts.size());
  std::ranges::transform(kImpacts, impacts.begin(), [](Impact impact) { return name_of(impact); });
  return {{"at the top, above the first table",
           {"version", "extends", "fail_on", "limits", "image", "chunks", "impacts", "rules",
            "exemptions"}},
          {"under [limits]", limits},
          {"under [image]", {"max_width", "max_height", "max_decoded_size", "allow_animation"}},
          {"under [chunks]", {"allow", "forbid"}},
          {"under [impacts]", impacts},
          {"under [[exemptions]]", {"paths", "rules", "action"}}};
}

}  // namespace

std::optional<Mistake> check_key(Section section, std::string_view key) {
  const std::vector<SectionKeys> sections = keys_of_sections();
  const SectionKeys& here = sections.at(static_cast<std::size_t>(section));
  for (const SectionKeys& other : sections) {
    if (other.has(key) && !here.has(key)) {
      return Mistake{fmt::format("the key '{}' belongs {}", key, other.place)};
    }
  }
  return here.has(key) ? std::nullopt
                       : std::optional(Mistake{describe_unknown("key", key, here.keys)});
}

}  // namespace pngvet
