#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "output/wording.hpp"

namespace pngvet::cli {

struct Tally {
  std::array<std::uint64_t, 4> by_verdict{};
  std::uint64_t files = 0;
  std::uint64_t passed = 0;
  std::uint64_t in_baseline = 0;  ///< These are among those that have passed.
  std::uint64_t excluded = 0;     ///< These are not among the files.

  void add(const Report& report) {
    ++by_verdict.at(static_cast<std::size_t>(report.verdict));
    ++files;
    passed += report.pass ? 1 : 0;
  }
};

/// An output format of `check`. Each call returns the text that can be printed so far.
class Formatter {
 public:
  virtual ~Formatter() = default;

  virtual std::string begin() { return {}; }
  virtual std::string file(std::string_view path, const Report& report) = 0;
  virtual std::string end(const Tally& /*tally*/) { return {}; }
};

struct TextOptions {
  bool quiet = false;
  bool statistics = false;  ///< Count the files by rule, and list no finding.
  std::string fix_command = "pngvet fix";
};

std::unique_ptr<Formatter> text_formatter(TextOptions options);
std::unique_ptr<Formatter> json_formatter();
std::unique_ptr<Formatter> jsonl_formatter();
std::unique_ptr<Formatter> sarif_formatter(Edition edition);
std::unique_ptr<Formatter> junit_formatter();
std::unique_ptr<Formatter> github_formatter();
std::unique_ptr<Formatter> gitlab_formatter();

// The wording that the formats share. None of it is escaped.

/// "176 files: 162 valid, 14 invalid; 162 passed, 14 failed"
std::string summarize(const Tally& tally);
/// "; 2 accepted by the baseline; 3 excluded", as far as there are any.
std::string mention_left_out(std::uint64_t in_baseline, std::uint64_t excluded);

/// The path without a leading "./", since GitHub finds a file only by its plain path.
std::string_view plain_path(std::string_view path);
/// 16 hexadecimal digits by which a CI system knows a finding again. An edit that only moves the
/// chunk leaves them as they are.
std::string fingerprint(std::string_view path, const Finding& finding);

}  // namespace pngvet::cli
