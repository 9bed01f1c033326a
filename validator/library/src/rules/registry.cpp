#include "rules/registry.hpp"

#include <algorithm>

#include "pngvet/report.hpp"

namespace pngvet {

std::span<const Rule> all_rules() {
  return kRules;
}

const Rule* find_rule(std::string_view id) {
  const auto found = std::ranges::find(kRules, id, &Rule::id);
  return found == kRules.end() ? nullptr : &*found;
}

bool loses_the_file(const Rule& rule) {
  return is_rule(&rule, "file.truncated") || is_rule(&rule, "chunk.length-too-large") ||
         is_rule(&rule, "ihdr.not-first");
}

bool is_about_framing(const Rule& rule) {
  return is_about(rule, "layout") || is_about(rule, "naming") || is_about(rule, "crc") ||
         is_about(rule, "IHDR");
}

std::string_view name_of(Edition edition) {
  constexpr std::array kNames{"png3", "png4", "png2", "png1", "draft10", "draft7"};
  return kNames.at(static_cast<std::size_t>(edition));
}

std::string_view name_of(Severity severity) {
  constexpr std::array kNames{"note", "warning", "error"};
  return kNames.at(static_cast<std::size_t>(severity));
}

std::string_view name_of(Impact impact) {
  constexpr std::array kNames{"image", "metadata", "hidden", "privacy"};
  return kNames.at(static_cast<std::size_t>(impact));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array kNames{"valid", "invalid", "undecided", "unreadable"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

}  // namespace pngvet
