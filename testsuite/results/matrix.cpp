#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "documents/html.hpp"
#include "render.hpp"
#include "strings/escape.hpp"

namespace pngvet::reports {
namespace {

constexpr std::string_view kMatrixStyle = R"(
td,th{white-space:nowrap;font-size:.9rem}body{max-width:none}
tr>:first-child{position:sticky;left:0;background:var(--bg)}
)";

constexpr std::string_view kPassMark = "\xE2\x9C\x93";
constexpr std::string_view kFailMark = "\xE2\x9C\x97";

/// Rows of plain text; the first is the heading.
struct Table {
  std::string title;
  std::vector<std::vector<std::string>> rows;
};

bool is_ours(const Results& run) {
  return run.name.starts_with("pngvet ");
}

std::string level_cell(const Results& run, bool only_core) {
  const std::string verdict = verdict_at_level(run, only_core);
  return verdict == "-"
             ? verdict
             : fmt::format("{} {}", verdict == "conforms" ? kPassMark : kFailMark, verdict);
}

constexpr std::array kJobs{"decoder", "recovery", "metadata", "encoder", "editor", "validator"};

/// The role, but a decoder that declares recovery is a job of its own.
std::string job_of(const Results& run) {
  return run.recovery.total > 0 ? "recovery" : run.role;
}

/// A row for each name, and a column for each job. It is empty unless some name has several jobs.
Table overview_table(const std::vector<Results>& runs) {
  Table table{
      "Cases passed in each job",
      {{"Program", "Decoding", "Recovery", "Metadata", "Encoding", "Editing", "Validating"}}};
  std::map<std::string, std::vector<std::string>> rows;
  std::size_t cells = 0;
  for (const Results& run : runs) {
    const auto job = std::ranges::find(kJobs, job_of(run));
    if (job == kJobs.end() || is_ours(run)) {
      continue;
    }
    const Score score = run.recovery.total > 0 ? run.recovery : run.total().conformance;
    std::vector<std::string>& row = rows.try_emplace(run.name, kJobs.size() + 1, "-").first->second;
    row[0] = run.name;
    row.at(static_cast<std::size_t>(job - kJobs.begin()) + 1) =
        fmt::format("{} {}", score.passed == score.total ? kPassMark : kFailMark, to_text(score));
    ++cells;
  }
  for (const auto& [name, row] : rows) {
    table.rows.insert(table.rows.end(), cells > rows.size() ? 1 : 0, row);
  }
  return table;
}

Table verdict_table(const std::vector<Results>& runs, bool ours) {
  Table table{
      ours ? "Our own programs, which agree with the corpus by design" : "Verdicts",
      {{"Program", "Role", "Core level", "Full level", "Conformance", "Robustness", "Scope"}}};
  for (const Results& run : runs) {
    const Scores total = run.total();
    if (is_ours(run) == ours) {
      table.rows.push_back({run.name, job_of(run), level_cell(run, true),
                            run.stopped_early ? verdict_of(run) : level_cell(run, false),
                            to_text(total.conformance), to_text(total.robustness),
                            fmt::format("{} {}", run.spec, fmt::join(run.scope, " "))});
    }
  }
  return table;
}

Table fault_table(const std::vector<Results>& runs) {
  constexpr std::size_t kMostListed = 5;
  Table table{"The largest faults that break a \"must\"",
              {{"Program", "Role", "Fault", "Smallest example"}}};
  for (const Results& run : runs) {
    for (const Fault& fault :
         std::span(run.faults).first(std::min(run.faults.size(), kMostListed))) {
      if (fault.breaks_must && !fault.cases.empty()) {
        table.rows.push_back({run.name, job_of(run), to_text(fault), fault.cases.front()});
      }
    }
  }
  return table;
}

std::string topic_cell(const Results& run, const std::string& folder) {
  const auto found = run.folders.find(folder);
  if (found == run.folders.end()) {
    return "-";
  }
  Score score = found->second.conformance;
  score.add(found->second.robustness);
  const bool breaks_must = std::ranges::any_of(run.failures, [&](const Failure& failure) {
    return failure.breaks_must && failure.name.starts_with(folder + '/');
  });
  return score.passed == score.total
             ? std::string(kPassMark)
             : fmt::format("{} {}", breaks_must ? kFailMark : "!", to_text(score));
}

/// Only the topics in which some subject fails a case.
Table topic_table(const std::vector<Results>& runs, const std::string& role) {
  Table table{fmt::format("Topics with a failure, for the role {}", role), {{"Topic"}}};
  std::set<std::string> folders;
  std::vector<const Results*> subjects;
  for (const Results& run : runs) {
    if (job_of(run) == role && !is_ours(run)) {
      subjects.push_back(&run);
      table.rows[0].push_back(run.name);
      for (const Failure& failure : run.failures) {
        folders.insert(failure.name.substr(0, failure.name.find('/')));
      }
    }
  }
  for (const std::string& folder : folders) {
    std::vector<std::string>& row = table.rows.emplace_back(1, folder);
    for (const Results* run : subjects) {
      row.push_back(topic_cell(*run, folder));
    }
  }
  return table;
}

std::vector<Table> tables_of(std::vector<Results> runs) {
  std::ranges::stable_sort(runs, {}, [](const Results& run) {
    return std::tuple(job_of(run), run.stopped_early, run.count_faults(true),
                      run.count_faults(false));
  });
  std::vector<Table> tables{overview_table(runs), verdict_table(runs, false),
                            verdict_table(runs, true), fault_table(runs)};
  for (const char* role : kJobs) {
    tables.push_back(topic_table(runs, role));
  }
  std::erase_if(tables, [](const Table& table) { return table.rows.size() == 1; });
  return tables;
}

std::string legend() {
  return fmt::format(
      "{} passes every case; {} fails a \"must\"; ! only accepts files that it "
      "should reject, or meets a cap on a resource case. Figures are cases passed. A crash fails a "
      "\"must\" in a robustness case too.",
      kPassMark, kFailMark);
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char c : visible(text)) {
    escaped += std::string_view("\\`*_[]<>|&~:@").find(c) == std::string_view::npos ? "" : "\\";
    escaped += c;
  }
  return escaped;
}

}  // namespace

std::string matrix_html(const std::vector<Results>& runs) {
  std::string body =
      fmt::format("<h1>PNG conformance</h1>\n<p class=\"dim\">{}</p>\n", markup(legend()));
  for (const Table& table : tables_of(runs)) {
    body += fmt::format("<h2>{}</h2>\n<div class=\"scroll\"><table>\n", table.title);
    for (const std::vector<std::string>& row : table.rows) {
      body += "<tr>";
      for (const std::string& cell : row) {
        const std::string_view style = cell.starts_with(kPassMark)   ? "good"
                                       : cell.starts_with(kFailMark) ? "bad"
                                       : cell.starts_with('!')       ? "warn"
                                                                     : "";
        body += fmt::format("<{0} class=\"{1}\">{2}</{0}>", &row == table.rows.data() ? "th" : "td",
                            style, markup(cell));
      }
      body += "</tr>\n";
    }
    body += "</table></div>\n";
  }
  return documents::html_page("PNG conformance", kMatrixStyle, body);
}

std::string matrix_markdown(const std::vector<Results>& runs) {
  std::string text = fmt::format("# PNG conformance\n\n{}\n", legend());
  for (const Table& table : tables_of(runs)) {
    text += fmt::format("\n## {}\n\n", table.title);
    for (const std::vector<std::string>& row : table.rows) {
      for (const std::string& cell : row) {
        text += fmt::format("| {} ", markdown_text(cell));
      }
      text += "|\n";
      if (&row == table.rows.data()) {
        text +=
            fmt::format("| {} |\n", fmt::join(std::vector<std::string>(row.size(), "---"), " | "));
      }
    }
  }
  return text;
}

}  // namespace pngvet::reports
