#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "pngvet/rule.hpp"
#include "rules/color_rules.hpp"
#include "rules/compression_rules.hpp"
#include "rules/content_rules.hpp"
#include "rules/draft7_rules.hpp"
#include "rules/framing_rules.hpp"
#include "rules/gate_rules.hpp"
#include "rules/image_rules.hpp"
#include "rules/metadata_rules.hpp"

namespace pngvet {

template <std::size_t... Sizes>
consteval auto join_rules(const std::array<Rule, Sizes>&... groups) {
  std::array<Rule, (Sizes + ...)> joined{};
  std::size_t count = 0;
  const auto append = [&](const auto& group) {
    for (const Rule& rule : group) {
      joined[count++] = rule;
    }
  };
  (append(groups), ...);
  return joined;
}

inline constexpr auto kRules = join_rules(
    rules::kSignature, rules::kFraming, rules::kCriticalChunks, rules::kImageData, rules::kZlib,
    rules::kDeflate, rules::kAnimation, rules::kColor, rules::kProfile, rules::kPalettes,
    rules::kText, rules::kOtherMetadata, rules::kExtensions, rules::kDraft7Only, rules::kEmbedded,
    rules::kDisclosures, rules::kAmbiguities, rules::kSizes, rules::kGate);

/// A rule, named in the code by its id. An id that the registry lacks does not compile.
class RuleId {
 public:
  consteval RuleId(const char* id) {
    const std::string_view wanted = id;
    while (kRules.at(index_).id != wanted) {
      ++index_;
    }
  }

  [[nodiscard]] const Rule& rule() const { return kRules[index_]; }

 private:
  std::size_t index_ = 0;
};

inline bool is_rule(const Rule* rule, RuleId id) {
  return rule == &id.rule();
}

/// A topic, named in the code. One that no rule has does not compile.
class Topic {
 public:
  consteval Topic(const char* name) : name_(name) {
    for (std::size_t index = 0; kRules.at(index).topic != name_; ++index) {
    }
  }

  [[nodiscard]] std::string_view name() const { return name_; }

 private:
  std::string_view name_;
};

inline bool is_about(const Rule& rule, Topic topic) {
  return rule.topic == topic.name();
}

/// Whether breaking the rule leaves the rest of the file unread, or its header in doubt.
bool loses_the_file(const Rule& rule);

/// Whether the rule is about finding and naming chunks, and so holds whatever a chunk means.
bool is_about_framing(const Rule& rule);

}  // namespace pngvet
