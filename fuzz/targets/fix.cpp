#include "pngvet/fix.hpp"

#include "pngvet/validator.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {

void fix(Bytes input) {
  Choices choices(input);
  FixOptions options{.policy = choices.below(2) == 0 ? upload_policy() : strict_policy()};
  Policy& policy = options.policy;
  policy.limits = kFuzzLimits;
  policy.limits.max_pixels = 1 << 12;
  policy.readers.assign(choices.below(2), "all");
  policy.restrictions.color_types.assign(choices.below(2),
                                         std::array{0U, 2U, 3U, 4U, 6U}.at(choices.below(5)));
  policy.restrictions.bit_depths.assign(choices.below(2), 1U << choices.below(5));
  policy.restrictions.allow_interlace = choices.below(2) == 0;
  policy.restrictions.forbidden_chunks.assign(
      choices.below(2), std::array{"iCCP", "tRNS", "?TXt", "PLTE"}.at(choices.below(4)));
  options.background =
      choices.below(2) == 0 ? std::optional(std::array<std::uint8_t, 3>{}) : std::nullopt;
  options.rebuild = choices.below(4) == 0;

  const MemoryMeter meter;
  const Cleaned fixed = pngvet::fix(input, options);
  meter.require_at_most(kMostRebuildingMemory + kFuzzLimits.max_memory);
  if (fixed.status != Cleaned::Status::ok) {
    require(fixed.file.empty(), "a refusal gives no file");
    return;
  }
  require(check(fixed.file, policy).pass, "the output passes the policy");
  require(options.rebuild || check(input, policy).pass == (as_text(fixed.file) == as_text(input)),
          "exactly the files that pass stay as they are");
}

}  // namespace pngvet::fuzz
