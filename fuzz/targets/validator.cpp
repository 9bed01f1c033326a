#include "pngvet/validator.hpp"

#include <algorithm>

#include "bytes/ascii.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

constexpr std::size_t kFixedState = std::size_t{512} * 1024;

Policy choose_policy(Choices& choices) {
  Policy policy = choices.below(2) == 0 ? strict_policy() : upload_policy();
  policy.limits = kFuzzLimits;
  if (choices.below(8) == 0) {
    policy.limits = {1 + choices.below(1 << 18), choices.below(600), choices.below(600),
                     choices.below(2000),        choices.below(4),   choices.below(20000)};
  }
  if (choices.below(8) == 0) {
    policy.restrictions = {8, 8, false, {{"?R??", "t*"}}, {"zTXt"}};
    policy.rules.push_back({choices.below(2) == 0 ? "*" : "chunk.*", Action::ignore, {}});
  }
  return policy;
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
  const Policy policy = choose_policy(choices);
  const MemoryMeter meter;
  Validator checker(policy, edition);
  const std::size_t longest_piece = std::size_t{1} << choices.below(10);
  for (Bytes rest = input; !rest.empty();) {
    // A piece of its own, so that AddressSanitizer sees any read beyond it.
    const Bytes piece = take(rest, 1 + choices.below(longest_piece));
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
