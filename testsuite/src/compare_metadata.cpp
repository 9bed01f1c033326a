#include "compare_metadata.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "bytes/ascii.hpp"
#include "catalog/case.hpp"

namespace pngvet::suite {
namespace {

using Tree = nlohmann::json;

/// Delays may be rounded to a millisecond. Every other number is an integer.
constexpr double kTolerance = 0.000'51;

std::string shortened(const Tree& value) {
  constexpr std::size_t kLongest = 100;
  const std::string text = value.dump(-1, ' ', true);
  return text.size() <= kLongest
             ? text
             : fmt::format("{}... ({} characters)", text.substr(0, kLongest), text.size());
}

Tree in_lower_case(Tree value) {
  if (auto* digits = value.get_ptr<std::string*>()) {
    std::ranges::transform(*digits, digits->begin(), to_lower);
  }
  return value;
}

bool is_list_of_objects(const Tree& value) {
  return value.is_array() && !value.empty() && std::ranges::all_of(value, &Tree::is_object);
}

/// Takes out what the protocol leaves open: the order and the further members of objects, the case
/// of hexadecimal, and opaque entries at the end of tRNS. `model` is the wanted value.
Tree normalised(std::string_view member, Tree value, const Tree& model) {
  while (member == "tRNS" && value.is_array() && !value.empty() && value.back() == 255) {
    value.erase(value.size() - 1);
  }
  if (!is_list_of_objects(value) || !is_list_of_objects(model)) {
    return in_lower_case(value);
  }
  Tree items = Tree::array();
  for (Tree& item : value) {
    // A library lists every chunk that it does not know, and that may be a registered one.
    if (member == "unknown" && item["type"].is_string() &&
        corpus::is_registered(item["type"].get<std::string>())) {
      continue;
    }
    Tree& kept = items.emplace_back();
    for (const auto& field : model.front().items()) {
      kept[field.key()] =
          field.key() == "data" ? in_lower_case(item[field.key()]) : item[field.key()];
    }
  }
  std::sort(items.begin(), items.end());
  return items;
}

bool is_same_value(const Tree& wanted, const Tree& found) {
  const auto is_near = [](const Tree& a, const Tree& b) {
    return a.is_number() && b.is_number()
               ? std::abs(a.get<double>() - b.get<double>()) <= kTolerance
               : a == b;
  };
  return wanted.is_array() && found.is_array() ? std::ranges::equal(wanted, found, is_near)
                                               : is_near(wanted, found);
}

enum class Gains : bool { wrong, allowed };

/// `answer` is null if the member is missing.
Judgement judge_member(std::string_view member, const Json& value, const Tree& answer,
                       Gains gains) {
  const Tree model = Tree::parse(value.text());
  const Tree wanted = normalised(member, model, model);
  const Tree found = normalised(member, answer, model);
  if (found.is_null() && !wanted.empty()) {
    return {
        reports::Cause::wrong_metadata,
        gains == Gains::allowed
            ? fmt::format("{} is lost", member)
            : fmt::format("no \"{}\"; if it never reads that, list the rest in --reads", member)};
  }
  const bool has_gained = gains == Gains::allowed && is_list_of_objects(wanted) &&
                          std::includes(found.begin(), found.end(), wanted.begin(), wanted.end());
  if (found.is_null() || has_gained || is_same_value(wanted, found)) {
    return {};
  }
  return {reports::Cause::wrong_metadata,
          fmt::format("{} is {} instead of {}", member, shortened(found), shortened(wanted))};
}

}  // namespace

Judgement judge_members(std::span<const std::string> members, const Metadata& wanted,
                        std::string_view output) {
  // Nothing in the protocol lies deeper, and copying a deep value would exhaust the stack.
  const auto is_shallow = [](int depth, Tree::parse_event_t /*event*/, Tree& /*value*/) {
    return depth <= 4;
  };
  Tree answer = Tree::parse(output, is_shallow, false);
  if (!answer.is_object()) {
    return {reports::Cause::bad_output, "the output is not one JSON object in UTF-8"};
  }
  for (const std::string& member : members) {
    if (Judgement judgement = judge_member(member, wanted.at(member), answer[member], Gains::wrong);
        judgement.cause) {
      return judgement;
    }
  }
  return {};
}

Judgement judge_kept(std::span<const std::string> members, const Metadata& before,
                     const Metadata& after) {
  for (const std::string& member : members) {
    // Every editor is held to the specification's own rules for unknown chunks.
    if (!before.contains(member) || member == "unknown") {
      continue;
    }
    const Tree kept = after.contains(member) ? Tree::parse(after.at(member).text()) : Tree();
    if (Judgement judgement = judge_member(member, before.at(member), kept, Gains::allowed);
        judgement.cause) {
      return judgement;
    }
  }
  return {};
}

}  // namespace pngvet::suite
