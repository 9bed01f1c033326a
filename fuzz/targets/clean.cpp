#include "pngvet/clean.hpp"

#include <algorithm>
#include <iterator>

#include "pngvet/decode.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {

std::vector<Image> images_of(Bytes file, Edition edition) {
  DecodeOptions options;
  options.edition = edition;
  Decoded decoded = decode(file, options);
  if (decoded.report.image && decoded.report.image->frames > 1) {
    options.frames = DecodeOptions::Frames::all;
    std::ranges::move(decode(file, options).images, std::back_inserter(decoded.images));
  }
  return std::move(decoded.images);
}

bool warns_of_other_pixels(const std::vector<std::string>& warnings) {
  return std::ranges::any_of(warnings, [](const std::string& warning) {
    return warning.ends_with("pngvet decode among them");
  });
}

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
    // Dropping a chunk can join two harmless pieces into a script.
    options.rebuild = true;
    require(!before.pass || (cleaned.status == Cleaned::Status::needs_rebuild &&
                             pngvet::clean(input, options).status == Cleaned::Status::ok),
            "a file that passes the upload policy can be cleaned, or else rebuilt");
    return;
  }
  const Report after = check(cleaned.file, upload_policy(), options.edition);
  require(
      after.verdict == Verdict::valid && (after.pass || has_finding(after, "ambiguous.tone-curve")),
      "the output is valid, with nothing hidden");
  const std::vector<Image> images = images_of(input, options.edition);
  require(!images.empty(), "what can be cleaned can be decoded");
  require(
      warns_of_other_pixels(cleaned.warnings) || images == images_of(cleaned.file, options.edition),
      "the pixels are kept, unless a warning says otherwise");
  require(cleaned.file.size() <= input.size() + input.size() / 100 + 1024, "the file hardly grows");
  const bool unchanged = as_text(cleaned.file) == as_text(input);
  require(unchanged == cleaned.changes.empty(), "changes are listed exactly when there are some");
  require(unchanged || options.strip || !before.findings.empty(),
          "a file with no findings is kept");
  options.limits = {};
  require(pngvet::clean(cleaned.file, options).file == cleaned.file,
          "cleaning twice changes nothing more");
}

}  // namespace pngvet::fuzz
