#include "description.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace pngvet::suite {

bool Condition::holds(const corpus::Traits& traits) const {
  if (kind == Kind::over || kind == Kind::up_to) {
    const auto measure = traits.measures.find(name);
    return measure != traits.measures.end() && (measure->second > limit) == (kind == Kind::over);
  }
  return kind == Kind::always || (kind == Kind::flag && traits.flags.contains(name)) ||
         (kind == Kind::folder && traits.folder == name);
}

std::string Condition::text() const {
  if (kind == Kind::over || kind == Kind::up_to) {
    return fmt::format("{} {} {}", name, kind == Kind::over ? "over" : "up to", limit);
  }
  return kind == Kind::always ? "every case" : kind == Kind::folder ? "in " + name + "/*" : name;
}

bool fits(const Description& description, const corpus::Traits& traits) {
  return std::ranges::all_of(description, [&](const Condition& one) { return one.holds(traits); });
}

std::string text_of(const Description& description) {
  std::string text;
  for (const Condition& condition : description) {
    text += (text.empty() ? "" : " and ") + condition.text();
  }
  return text;
}

}  // namespace pngvet::suite
