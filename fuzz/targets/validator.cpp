#include "pngvet/validator.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "bytes/ascii.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

constexpr std::size_t kFixedState = std::size_t{512} * 1024;

Policy ordinary_policy(bool is_upload) {
  Policy policy = is_upload ? upload_policy() : strict_policy();
  policy.limits = kFuzzLimits;
  return policy;
}

Policy choose_policy(Choices& choices) {
  Policy policy = ordinary_policy(choices.below(2) == 0);
  if (choices.below(2) == 0) {
    policy.limits = {1 + choices.below(1 << 18), choices.below(600), choices.below(600),
                     choices.below(2000),        choices.below(4),   choices.below(20000)};
  }
  if (choices.below(2) == 0) {
    policy.restrictions = {8, 8, false, {{"?R??", "t*"}}, {"zTXt"}};
    policy.rules.push_back({choices.below(2) == 0 ? "*" : "chunk.*", Action::ignore, {}});
  }
  return policy;
}

/// Making a validator is a fifth of a run, so most runs take one that has served before.
Validator& ordinary_validator(Edition edition, bool is_upload) {
  static std::map<std::pair<Edition, bool>, Validator> made;
  return made.try_emplace({edition, is_upload}, ordinary_policy(is_upload), edition).first->second;
}

void require_consistent(const Report& report) {
  const bool shows_error =
      std::ranges::count(report.findings, Severity::error, &Finding::severity) > 0;
  const bool shows_failure = std::ranges::any_of(report.findings, &Finding::fails_policy);
  require(!shows_error || report.verdict == Verdict::invalid, "an error makes the file invalid");
  require(shows_error || report.ignored > 0 || report.verdict != Verdict::invalid,
          "an invalid file has an error");
  require(report.pass == !shows_failure, "a file fails exactly when a finding says why");
  require(report.complete || (!report.pass && report.verdict != Verdict::valid),
          "an incomplete check is never a success");
  require(report.verdict != Verdict::valid || report.image.has_value(),
          "a valid file has an image");
  for (const Finding& finding : report.findings) {
    const std::string_view text = finding.message.view();
    require(!text.empty() && std::ranges::all_of(text, is_printable), "a message is printable");
    require(text.size() < Message::kCapacity, "a message is not cut short");
  }
}

}  // namespace

void validator(Bytes input) {
  Choices choices(input);
  const Edition edition = choices.edition();
  const bool is_fresh = choices.below(6) == 0;
  const Policy policy = is_fresh ? choose_policy(choices) : ordinary_policy(false);
  const MemoryMeter meter;
  std::optional<Validator> fresh;
  Validator& checker = is_fresh ? fresh.emplace(policy, edition)
                                : ordinary_validator(edition, choices.below(2) == 0);
  // Small pieces all through would take most of the run, so as a rule they keep to one stretch.
  const std::size_t longest_piece = std::size_t{1} << choices.below(10);
  const bool is_all_small = choices.below(32) == 0;
  const std::size_t stretch = choices.below(input.size() + 1);
  std::size_t small_pieces = is_all_small ? input.size() : 12;
  for (Bytes rest = input; !rest.empty();) {
    const bool is_small = small_pieces > 0 && (is_all_small || rest.size() <= stretch);
    small_pieces -= is_small ? 1 : 0;
    const std::size_t up_to_stretch = rest.size() > stretch ? rest.size() - stretch : rest.size();
    const Bytes piece = take(rest, is_small ? 1 + choices.below(longest_piece) : up_to_stretch);
    // A piece of its own, so that AddressSanitizer sees any read beyond it.
    checker.feed(std::vector(piece.begin(), piece.end()));
    meter.require_at_most(kFixedState + policy.limits.max_memory);
  }
  const Report split = checker.finish();
  require_consistent(split);

  checker.feed(input);
  require(checker.finish() == split,
          "the report depends neither on the split nor on earlier files");
}

}  // namespace pngvet::fuzz
