#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace pngvet::reports {

enum class Cause : std::uint8_t {
  crash,
  sanitizer,
  timeout,
  memory,
  flood,
  no_answer,
  bad_output,
  wrong_size,
  wrong_pixels,
  no_alpha,
  no_animation,
  invalid_png,
  chunk_rules,
  rejected,
  accepted,
  wrong_metadata,
};

/// An id, which stored results use, and its words in a report.
struct Term {
  std::string_view id;
  std::string_view title;
};

inline constexpr auto kCauses = std::to_array<Term>({
    {"crash", "Was killed by a signal, or panicked"},
    {"sanitizer", "Printed a sanitizer report"},
    {"timeout", "Ran out of time"},
    {"memory", "Exceeded the memory cap"},
    {"flood", "Exceeded the output cap"},
    {"no-answer", "Has no answer in the folder"},
    {"bad-output", "Succeeded without readable output"},
    {"wrong-size", "Returned the wrong size or number of images"},
    {"wrong-pixels", "Returned wrong pixels"},
    {"no-alpha", "Left out transparency"},
    {"no-animation", "Returned only the static image"},
    {"invalid-png", "Wrote an invalid PNG"},
    {"chunk-rules", "Broke the rules for unknown chunks"},
    {"rejected", "Rejected a file that it must accept"},
    {"accepted", "Accepted an invalid file"},
    {"wrong-metadata", "Returned wrong metadata"},
});

inline const Term& text_of(Cause cause) {
  return kCauses.at(static_cast<std::size_t>(cause));
}

/// What the specification leaves open, and a comparison therefore lets pass.
namespace allowance {
inline constexpr std::string_view kTruncated = "truncated-to-8-bits";
inline constexpr std::string_view kRounded = "rounded-to-8-bits";
inline constexpr std::string_view kSignificant = "significant-bits";
inline constexpr std::string_view kHiddenColor = "color-under-zero-alpha";
inline constexpr std::string_view kBlending = "blend-rounding";
inline constexpr std::string_view kScaledUp = "scaled-up-low-bits";
}  // namespace allowance

inline constexpr auto kAllowances = std::to_array<Term>({
    {allowance::kTruncated, "16 bits reduced to 8 by truncation"},
    {allowance::kRounded, "16 bits reduced to 8 by rounding"},
    {allowance::kSignificant, "Samples reduced to the bits that sBIT names"},
    {allowance::kHiddenColor, "Any colour under zero alpha"},
    {allowance::kBlending, "Two levels of rounding for each APNG blend"},
    {allowance::kScaledUp, "Any low bits in samples scaled up from an odd depth"},
});

/// Data URIs. Any may be empty.
struct Pictures {
  std::string expected;
  std::string actual;
  std::string difference;
};

struct Failure {
  std::string name;
  std::string description;
  std::string expectation;
  std::string clause;
  std::string clause_url;
  Cause cause = Cause::rejected;
  std::string detail;
  /// False for accepting a file that should be rejected, and for a resource case that meets a cap.
  bool breaks_must = true;
  bool known = false;
  std::string message;    ///< The start of what the subject printed on standard error.
  std::string reproduce;  ///< A shell command.
  Pictures pictures;
  bool is_core = false;
  bool is_newer = false;  ///< The case is newer than the list of known failures.

  [[nodiscard]] bool fails_the_run() const { return breaks_must && !known && !is_newer; }
};

/// A description that separates some failures from the passes.
struct Fault {
  std::string description;  ///< "interlaced and depth below 8"
  std::uint64_t total = 0;  ///< The cases that it fits, less those of earlier faults.
  bool breaks_must = true;
  std::vector<std::string> cases;  ///< Those that fail, the smallest first.
};

struct Score {
  std::uint64_t passed = 0;
  std::uint64_t total = 0;

  void add(const Score& other) {
    passed += other.passed;
    total += other.total;
  }
};

struct Scores {
  Score conformance;  ///< Of the cases to be accepted or rejected for certain.
  Score robustness;   ///< Of the rest.
};

/// One run of `certify`. Cases that pass are only counted.
struct Results {
  std::string name;
  std::string role;
  std::string spec;
  std::string command;
  std::string suite_version;
  std::vector<std::string> scope;  ///< What narrowed the run, such as "--no-alpha".
  bool stopped_early = false;
  std::map<std::string, Scores> folders;
  std::map<std::string, std::uint64_t> allowances;  ///< How many passes relied on each.
  std::vector<Failure> failures;
  std::vector<std::string> stale;  ///< Known failures that passed.
  unsigned corpus_version = 1;
  std::string level = "full";
  Score core;                 ///< Empty in results of the first release.
  std::vector<Fault> faults;  ///< Those that break a "must" first. Each failure is in one.
  Score recovery;  ///< Of the cases that `--recovers` holds it to. They count for conformance too.
  bool has_thin_evidence = false;  ///< Too few cases ran to trust the faults' descriptions.

  /// Null if there is none of that name.
  [[nodiscard]] const Failure* failure_named(std::string_view case_name) const;
  [[nodiscard]] std::uint64_t count_faults(bool only_core) const;
  [[nodiscard]] Scores total() const;
  [[nodiscard]] std::uint64_t count(Cause cause) const;
  /// Whether every "must" holds.
  [[nodiscard]] bool conforms() const;
  /// Whether every "must" holds but for known failures, none of which is stale.
  [[nodiscard]] bool as_expected() const;
};

inline constexpr std::string_view kThinEvidence =
    "too few cases ran to be sure of these causes; run without --only to check them";

/// "interlaced: fails 242 of 242"
std::string to_text(const Fault& fault);
/// "conforms", or "2 faults in 31 cases". A dash if the run did not grade that level.
std::string verdict_at_level(const Results& results, bool only_core);

/// "2040/2042", or a dash for no cases.
std::string to_text(const Score& score);
/// "conforms", or "fails 3 musts"
std::string verdict_of(const Results& results);

std::string to_json(const Results& results);
/// Throws std::invalid_argument for text that is not results of a known version.
Results parse_results(std::string_view json);

}  // namespace pngvet::reports
