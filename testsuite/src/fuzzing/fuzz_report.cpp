#include "fuzzing/fuzz_report.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "catalog/versions.hpp"
#include "documents/html.hpp"
#include "platform/folders.hpp"
#include "platform/output.hpp"
#include "render.hpp"
#include "shell_words.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"

namespace pngvet::suite {
namespace {

struct Group {
  std::string title;
  std::vector<const Discovery*> members;  ///< The smallest first.
  std::uint64_t hits = 0;

  [[nodiscard]] bool is_known() const { return members.front()->failure.known; }
  [[nodiscard]] std::string heading() const {
    return fmt::format("{}: fails {}", title, counted(hits, "input"));
  }
};

std::vector<Group> groups_of(const Record& record) {
  std::map<std::pair<bool, std::string>, Group> by_fault;
  for (const Discovery& found : record.discoveries) {
    const std::string& title = found.fault.empty() ? found.failure.description : found.fault;
    Group& group = by_fault[{found.failure.known, title}];
    group.title = title;
    group.members.push_back(&found);
    group.hits += found.hits;
  }
  std::vector<Group> groups;
  for (auto& [key, group] : by_fault) {
    std::ranges::stable_sort(group.members, {}, &Discovery::size);
    groups.push_back(std::move(group));
  }
  std::ranges::stable_sort(groups, std::greater{}, [](const Group& group) {
    return std::pair(!group.is_known(), group.hits);
  });
  return groups;
}

std::string totals_of(const Record& record, const std::vector<Group>& groups) {
  const auto known = static_cast<std::uint64_t>(std::ranges::count_if(groups, &Group::is_known));
  std::vector<std::uint64_t> seeds;
  for (const auto& [seed, count] : record.inputs) {
    seeds.push_back(seed);
  }
  return fmt::format(
      "{}{} in {} of {} {}",
      groups.size() == known ? "nothing found" : counted(groups.size() - known, "fault").view(),
      known == 0 ? "" : fmt::format(", besides {} known,", known),
      counted(record.total_inputs(), "input"), seeds.size() == 1 ? "seed" : "seeds",
      fmt::join(seeds, ", "));
}

}  // namespace

std::string path_of(const std::string& folder, const std::string& name) {
  return (std::filesystem::path(folder) / name.substr(name.find('/') + 1)).string();
}

void write_discovery(const std::string& folder, const Discovery& found, const Record& record) {
  const RoleSpec& role = spec_of(record.role);
  const Task task = role.drawn_task(found.choices, record.scope);
  const std::string path = path_of(folder, found.failure.name);
  platform::write_file(path + role.input, {task.input}, platform::Durability::buffered);
  if (!task.owned) {
    return;
  }
  const corpus::Case& test = *task.owned;
  if (test.still) {
    platform::write_file(path + ".pam", {corpus::pam_of(*test.still)},
                         platform::Durability::buffered);
  }
  std::string frames;
  for (const corpus::Pixels& frame : test.frames) {
    frames += corpus::pam_of(frame);
  }
  if (!frames.empty()) {
    platform::write_file(path + ".frames.pam", {frames}, platform::Durability::buffered);
  }
}

void remove_discovery(const std::string& folder, const Discovery& found) {
  for (const char* extension : {".png", ".pam", ".frames.pam"}) {
    std::error_code absent;
    std::filesystem::remove(path_of(folder, found.failure.name) + extension, absent);
  }
}

void move_reproduction(Discovery& found, const std::string& folder, const RoleSpec& role) {
  const std::string path = path_of(folder, found.failure.name) + role.input;
  found.failure.reproduce =
      replaced(found.failure.reproduce, shell_words({found.path}), shell_words({path}));
  found.path = path;
}

void write_report(const std::string& folder, const Record& record) {
  const std::vector<Group> groups = groups_of(record);
  std::string body = fmt::format("<h1>Fuzzing</h1>\n<pre>{}</pre>\n<p class=\"verdict\">{}</p>\n",
                                 markup(record.command), totals_of(record, groups));
  std::string list = fmt::format("version 1\ncorpus {}\n", corpus::kCorpusVersion);
  platform::create_folder(folder);
  for (const Group& group : groups) {
    body += fmt::format("<details{}><summary><b class=\"{}\">{}</b> {}</summary>\n",
                        &group == groups.data() ? " open" : "", group.is_known() ? "warn" : "bad",
                        group.is_known() ? "known" : "&#10007;", markup(group.heading()));
    for (const Discovery* found : group.members) {
      write_discovery(folder, *found, record);
      body += reports::failure_html(found->failure);
      list += fmt::format("{}  # {}\n", found->failure.name, visible(found->failure.description));
    }
    body += "</details>\n";
  }
  platform::write_below(folder, "report.html",
                        documents::html_page("PNG fuzzing", reports::kReportStyle, body));
  platform::write_below(folder, "findings.txt", list);
}

std::string summary_of(const Record& record) {
  const std::vector<Group> groups = groups_of(record);
  std::string text;
  for (const Group& group : groups) {
    const Discovery& smallest = *group.members.front();
    const reports::Failure& failure = smallest.failure;
    text +=
        visible(fmt::format("{} {}", group.is_known() ? "known" : "found", group.heading())) + '\n';
    if (!group.is_known()) {
      for (const std::string& line :
           {fmt::format("e.g. {} ({}): {}", smallest.path, counted(smallest.size, "byte"),
                        failure.description),
            fmt::format("{}: {}", text_of(failure.cause).title, failure.detail),
            failure.message.empty() ? "" : "it printed: " + failure.message}) {
        text += line.empty() ? "" : "      " + visible(line) + '\n';
      }
    }
  }
  return text + totals_of(record, groups) + '\n';
}

}  // namespace pngvet::suite
