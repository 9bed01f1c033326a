#include "pngvet/clean.hpp"

#include "pngvet/decode.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

std::vector<Image> images_of(Bytes file, Edition edition, DecodeOptions::Frames frames) {
  DecodeOptions options;
  options.edition = edition;
  options.frames = frames;
  return decode(file, options).images;
}

}  // namespace

void clean(Bytes input) {
  Choices choices(input);
  CleanOptions options{choices.edition(), kFuzzLimits, choices.below(4) == 0};
  options.limits.max_pixels = 1 << 12;
  if (options.edition == Edition::draft7) {
    return;
  }
  const Cleaned cleaned = pngvet::clean(input, options);
  Policy upload = upload_policy();
  upload.limits = options.limits;
  const Report before = check(input, upload, options.edition);
  if (cleaned.status != Cleaned::Status::ok) {
    require(!before.pass, "a file that passes the upload policy can be cleaned");
    return;
  }
  const Report after = check(cleaned.file, upload_policy(), options.edition);
  require(after.verdict == Verdict::valid && after.pass,
          "the output is valid, with nothing hidden");
  for (const auto frames : {DecodeOptions::Frames::static_image, DecodeOptions::Frames::all}) {
    const std::vector<Image> images = images_of(input, options.edition, frames);
    require(!images.empty() && images == images_of(cleaned.file, options.edition, frames),
            "the pixels are kept");
  }
  const bool unchanged = as_text(cleaned.file) == as_text(input);
  require(unchanged == cleaned.changes.empty(), "changes are listed exactly when there are some");
  require(unchanged || options.strip || !before.findings.empty(),
          "a file with no findings is kept");
  options.limits = {};
  require(pngvet::clean(cleaned.file, options).file == cleaned.file,
          "cleaning twice changes nothing more");
}

}  // namespace pngvet::fuzz
