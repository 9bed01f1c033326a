#include "policy/keys.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "policy/settings.hpp"
#include "user_input/choices.hpp"

namespace pngvet {
namespace {

constexpr auto kRestrictionKeys = std::to_array<RestrictionKey>({
    {Section::image, "max_width", &Restrictions::max_width},
    {Section::image, "max_height", &Restrictions::max_height},
    {Section::image, "min_width", &Restrictions::min_width},
    {Section::image, "min_height", &Restrictions::min_height},
    {Section::image, "max_decoded_size", &Restrictions::max_decoded_size},
    {Section::image, "color_types", &Restrictions::color_types},
    {Section::image, "bit_depths", &Restrictions::bit_depths},
    {Section::image, "allow_animation", &Restrictions::allow_animation},
    {Section::image, "allow_interlace", &Restrictions::allow_interlace},
    {Section::image, "allow_transparency", &Restrictions::allow_transparency},
    {Section::image, "square", &Restrictions::square},
    {Section::image, "power_of_two", &Restrictions::power_of_two},
    {Section::chunks, "allow", &Restrictions::allowed_chunks},
    {Section::chunks, "forbid", &Restrictions::forbidden_chunks},
});

std::vector<std::string_view> restriction_keys_in(Section section) {
  std::vector<std::string_view> names;
  for (const RestrictionKey& key : kRestrictionKeys) {
    if (key.section == section) {
      names.push_back(key.name);
    }
  }
  return names;
}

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
            "exemptions", "overrides", "readers", "exclude", "baseline"}},
          {"under [limits]", limits},
          {"under [image]", restriction_keys_in(Section::image)},
          {"under [chunks]", restriction_keys_in(Section::chunks)},
          {"under [impacts]", impacts},
          {"under [[exemptions]]", {"paths", "rules", "action"}},
          {"under [[overrides]]", {"paths", "image", "chunks", "readers"}}};
}

}  // namespace

std::span<const RestrictionKey> restriction_keys() {
  return kRestrictionKeys;
}

void apply_override(const Override& other, Policy& policy) {
  for (const RestrictionKey& key : kRestrictionKeys) {
    if (std::ranges::count(other.keys, key.name) > 0) {
      std::visit([&](auto member) { policy.restrictions.*member = other.restrictions.*member; },
                 key.member);
    }
  }
  if (std::ranges::count(other.keys, "readers") > 0) {
    policy.readers = other.readers;
  }
}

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
