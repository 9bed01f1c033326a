#include <algorithm>

#include "pngvet/clean.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

/// Color under zero alpha is not shown, and so is not kept.
std::vector<Image> visible_part_of(std::vector<Image> images) {
  for (Image& image : images) {
    const std::size_t sample = image.depth / 8;
    for (std::size_t at = 0; at < image.samples.size(); at += 4 * sample) {
      if (image.samples[at + 3 * sample] == 0 && image.samples[at + 4 * sample - 1] == 0) {
        std::fill_n(&image.samples[at], 3 * sample, 0);
      }
    }
  }
  return images;
}

}  // namespace

void rebuild(Bytes input) {
  CleanOptions options{.limits = kFuzzLimits, .rebuild = true};
  options.limits.max_pixels = 1 << 12;
  const MemoryMeter meter;
  const Cleaned rebuilt = pngvet::clean(input, options);
  meter.require_at_most(kMostRebuildingMemory);
  if (rebuilt.status != Cleaned::Status::ok) {
    Policy upload = upload_policy();
    upload.limits = options.limits;
    require(!check(input, upload).pass, "a file that passes the upload policy can be rebuilt");
    return;
  }
  const Report after = check(rebuilt.file, upload_policy());
  require(
      after.verdict == Verdict::valid && (after.pass || has_finding(after, "ambiguous.tone-curve")),
      "the output is valid, with nothing hidden");
  require(warns_of_other_pixels(rebuilt.warnings) ||
              has_finding(rebuilt.report, "ambiguous.static-image") ||
              visible_part_of(images_of(input, Edition::png3)) ==
                  visible_part_of(images_of(rebuilt.file, Edition::png3)),
          "the visible pixels are kept, unless a warning says otherwise");
  options.limits = {};
  require(pngvet::clean(rebuilt.file, options).file == rebuilt.file,
          "rebuilding twice changes nothing more");
}

}  // namespace pngvet::fuzz
