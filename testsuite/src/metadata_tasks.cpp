#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "bytes/ascii.hpp"
#include "metadata_json.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

using nlohmann::json;

/// Delays may be rounded to a millisecond. Every other number is an integer.
constexpr double kTolerance = 0.000'51;

std::string shortened(const json& value) {
  constexpr std::size_t kLongest = 100;
  const std::string text = value.dump(-1, ' ', true);
  return text.size() <= kLongest
             ? text
             : fmt::format("{}... ({} characters)", text.substr(0, kLongest), text.size());
}

/// Texts in any order, with any further members, and hexadecimal in either case.
json normalised(json value) {
  if (value.is_string()) {
    auto digits = value.get<std::string>();
    std::ranges::transform(digits, digits.begin(), to_lower);
    return digits;
  }
  if (value.is_array() && std::ranges::all_of(value, &json::is_object)) {
    for (json& text : value) {
      text = {{"keyword", text["keyword"]}, {"text", text["text"]}};
    }
    std::sort(value.begin(), value.end());
  }
  return value;
}

bool is_same_value(const json& wanted, const json& found) {
  const auto is_near = [](const json& a, const json& b) {
    return a.is_number() && b.is_number()
               ? std::abs(a.get<double>() - b.get<double>()) <= kTolerance
               : a == b;
  };
  return wanted.is_array() && found.is_array() ? std::ranges::equal(wanted, found, is_near)
                                               : is_near(wanted, found);
}

Judgement judge_metadata(const corpus::Metadata& metadata, std::string_view output) {
  // Nothing in the protocol lies deeper, and copying a deep value would exhaust the stack.
  const auto is_shallow = [](int depth, json::parse_event_t /*event*/, json& /*value*/) {
    return depth <= 4;
  };
  const json answer = json::parse(output, is_shallow, false);
  if (!answer.is_object()) {
    return {reports::Cause::bad_output, "the output is not one JSON object in UTF-8"};
  }
  if (!answer.contains(metadata.kind) || answer[metadata.kind].is_null()) {
    return {
        reports::Cause::wrong_metadata,
        fmt::format("no \"{}\"; if it never reads that, list the rest in --reads", metadata.kind)};
  }
  const json wanted = normalised(json::parse(value_json(metadata).text()));
  const json found = normalised(answer[metadata.kind]);
  return is_same_value(wanted, found)
             ? Judgement{}
             : Judgement{reports::Cause::wrong_metadata,
                         fmt::format("{} is {} instead of {}", metadata.kind, shortened(found),
                                     shortened(wanted))};
}

}  // namespace

std::vector<Task> metadata_tasks(const Scope& scope) {
  if (scope.edition != Edition::png3 && scope.edition != Edition::png4) {
    throw std::invalid_argument(
        "--role metadata needs --spec png3 or png4; use --reads to leave chunks out");
  }
  std::vector<Task> tasks = tasks_for(scope.edition, [scope](const corpus::Case& test) {
    std::optional<Task> task;
    if (test.metadata && (!test.animated || plays(test, scope)) &&
        (scope.reads.empty() || std::ranges::count(scope.reads, test.metadata->kind) > 0)) {
      task = task_for(test, scope.edition, corpus::Expectation::must_accept);
      task->judge = [&test](std::string_view output) {
        return judge_metadata(*test.metadata, output);
      };
    }
    return task;
  });
  if (tasks.empty()) {
    throw std::invalid_argument("--no-animation leaves nothing of what --reads names");
  }
  std::stable_partition(tasks.begin(), tasks.end(),
                        [](const Task& task) { return task.name == "metadata/tEXt-ascii"; });
  return tasks;
}

}  // namespace pngvet::suite
