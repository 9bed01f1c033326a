#pragma once

// The subcommands of `pngvet`. Each returns the exit status, or throws for status 2.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pngvet/clean.hpp"
#include "policy/settings.hpp"

namespace pngvet::cli {

inline constexpr int kExitPass = 0;
inline constexpr int kExitFail = 1;
inline constexpr int kExitUnreadable = 2;
inline constexpr int kExitUndecided = 3;

/// The `--max-` flags, in the order of kLimitSettings.
struct LimitFlags {
  std::array<std::optional<std::uint64_t>, kLimitSettings.size()> values;

  [[nodiscard]] Limits over(Limits limits = {}) const {
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::uint64_t& limit = limits.*kLimitSettings.at(i).member;
      limit = values.at(i).value_or(limit);
    }
    return limits;
  }
};

inline int exit_status(const Report& report) {
  if (report.verdict == Verdict::unreadable) {
    return kExitUnreadable;
  }
  if (report.verdict == Verdict::undecided) {
    return kExitUndecided;
  }
  return report.pass ? kExitPass : kExitFail;
}

/// The status of several files together.
inline int worse_status(int a, int b) {
  constexpr std::array kRanked{kExitPass, kExitUndecided, kExitFail, kExitUnreadable};
  return *std::max(std::ranges::find(kRanked, a), std::ranges::find(kRanked, b));
}

/// What every command that reads PNG files takes.
struct ReadingArguments {
  Edition edition = Edition::png3;
  LimitFlags limits;
};

/// What the commands that work on many files take.
struct BatchArguments : ReadingArguments {
  std::vector<std::string> paths;
  std::vector<std::string> file_lists;
  unsigned jobs = 0;
  bool allow_empty = false;
  bool quiet = false;

  /// An empty list from xargs comes with `allow_empty`, and must stay harmless.
  [[nodiscard]] bool names_nothing() const {
    return paths.empty() && file_lists.empty() && !allow_empty;
  }
};

enum class CheckFormat : std::uint8_t { text, json, jsonl, sarif, junit, github, gitlab };

/// What says which files pass.
struct PolicyArguments {
  std::optional<std::string> policy;
  std::optional<Severity> fail_on;
  std::vector<std::string> ignored;
  std::vector<std::string> readers;
  std::vector<std::string> excluded;
  std::optional<std::string> baseline;
};

struct CheckArguments : BatchArguments {
  PolicyArguments gate;
  std::optional<std::string> new_baseline;
  bool statistics = false;
  CheckFormat format = CheckFormat::text;
};

/// It confines the process itself, once it has found the project.
int run_check(CheckArguments arguments);

enum class ExplainFormat : std::uint8_t { text, markdown };

struct ExplainArguments {
  std::string rules;
  ExplainFormat format = ExplainFormat::text;
};

int run_explain(const ExplainArguments& arguments);

enum class InspectFormat : std::uint8_t { text, json, html };

struct InspectArguments : ReadingArguments {
  std::string path;
  InspectFormat format = InspectFormat::text;
  std::string output = "-";
};

int run_inspect(const InspectArguments& arguments);

struct DecodeArguments : ReadingArguments {
  std::string path;
  std::string output;
  std::optional<std::string> frame;
  std::optional<double> display_gamma;
  std::optional<std::string> background;
  std::optional<unsigned> depth;
  std::optional<unsigned> pass;
};

int run_decode(const DecodeArguments& arguments);

enum class EditFormat : std::uint8_t { text, jsonl };

struct EditArguments : BatchArguments {
  std::optional<std::string> output;
  EditFormat format = EditFormat::text;
  bool in_place = false;
  bool dry_run = false;
  bool preserves_time = false;
  CleanOptions cleaning;
  bool salvage = false;
  PolicyArguments gate;
  std::optional<std::string> background;
};

// These confine the process themselves, once they know where they will write.
int run_clean(EditArguments arguments);
int run_repair(EditArguments arguments);
int run_fix(EditArguments arguments);

}  // namespace pngvet::cli
