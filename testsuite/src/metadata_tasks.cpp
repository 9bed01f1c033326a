#include <algorithm>

#include "compare_metadata.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

/// A default member is tested on the cases that were made for it. A later one is tested on every
/// plain case that has it.
std::vector<std::string> members_to_test(const corpus::Case& test, const Scope& scope) {
  std::vector<std::string> members;
  if (!test.member.empty() && (scope.reads.empty() || declares(scope.reads, test.member))) {
    members.push_back(test.member);
  }
  std::optional<Metadata> held;
  for (const std::string_view member : std::span(kMembers).subspan(kDefaultMembers)) {
    // A large case has no bytes yet.
    if (declares(scope.reads, member) && is_plain(test) && !test.bytes.empty()) {
      held = held ? std::move(held) : metadata_of(test.bytes);
      members.insert(members.end(), held->count(member), std::string(member));
    }
  }
  return members;
}

}  // namespace

std::vector<Task> metadata_tasks(const Scope& scope) {
  if (scope.edition != Edition::png3 && scope.edition != Edition::png4) {
    throw std::invalid_argument(
        "--role metadata needs --spec png3 or png4; use --reads to leave chunks out");
  }
  std::vector<Task> tasks = tasks_for(scope.edition, [scope](const corpus::Case& test) {
    std::optional<Task> task;
    const std::vector<std::string> members = members_to_test(test, scope);
    if (!members.empty() && (!test.animated || plays(test, scope))) {
      task = task_for(test, scope.edition, corpus::Expectation::must_accept);
      task->judge = [&test, members](std::string_view output) {
        return judge_members(members, metadata_of(test.bytes), output);
      };
    }
    return task;
  });
  if (tasks.empty()) {
    throw std::invalid_argument("--no-animation leaves nothing of what --reads names");
  }
  std::stable_partition(tasks.begin(), tasks.end(),
                        [](const Task& task) { return task.name == "metadata/tEXt-ascii"; });
  tasks.front().shows_protocol =
      tasks.front().name == "metadata/tEXt-ascii" || tasks.front().name == "basic/simplest";
  return tasks;
}

}  // namespace pngvet::suite
