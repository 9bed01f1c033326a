#include "oracles/oracles.hpp"
#include "pngvet/decode.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet::fuzz {
namespace {

/// Puts the rows together again, as `decode` would return them.
Decoded decode_by_rows(Bytes input, const DecodeOptions& options) {
  struct : RowSink {
    void begin(const Image& shape) override { images.push_back(shape); }
    void row(Bytes samples) override { append(images.back().samples, samples); }
    std::vector<Image> images;
  } sink;
  Decoder decoder(options, sink);
  decoder.feed(input);
  Decoded decoded = std::move(decoder).finish();
  if (decoded.status == Decoded::Status::ok) {
    const Decoded whole = decode(input, options);
    require(whole.status == Decoded::Status::over_limit || whole.images == sink.images,
            "the rows make the same images");
    decoded.images = std::move(sink.images);
  }
  return decoded;
}

/// Frames, passes and rendering have no oracle here; they only have to be safe and orderly.
void decode_with_options(Bytes input, Choices& choices) {
  DecodeOptions options;
  options.limits = kFuzzLimits;
  options.limits.max_pixels = 1 << 12;
  options.limits.max_memory = choices.below(4) == 0 ? choices.below(2000) : 1 << 18;
  options.edition = choices.edition();
  options.frames = static_cast<DecodeOptions::Frames>(choices.below(3));
  options.frame = choices.below(4);
  if (options.frames == DecodeOptions::Frames::static_image && choices.below(2) == 0) {
    options.pass = choices.below(9);
  }
  if (choices.below(4) == 0) {
    options.display_gamma = 2.2;
    options.file_background = choices.below(2) == 0;
    options.depth = 8 << choices.below(2);
  }
  const Decoded decoded =
      choices.below(4) == 0 ? decode_by_rows(input, options) : decode(input, options);
  require(decoded.images.empty() == (decoded.status != Decoded::Status::ok),
          "images come exactly with success");
  require(decoded.status != Decoded::Status::damaged || decoded.report.verdict == Verdict::invalid,
          "only an invalid file is damaged");
  require(decoded.status != Decoded::Status::no_such_frame ||
              (options.frames == DecodeOptions::Frames::one &&
               options.frame >= decoded.report.image->frames),
          "every frame that exists is found");
  require(decoded.status != Decoded::Status::ok || options.frames != DecodeOptions::Frames::all ||
              decoded.images.size() == decoded.report.image->frames,
          "all frames are delivered");
}

}  // namespace

void decoder(Bytes input) {
  Choices choices(input);
  decode_with_options(input, choices);

  DecodeOptions options;
  options.limits = kFuzzLimits;
  options.limits.max_pixels = 1 << 14;
  const Decoded ours = decode(input, options);
  if (ours.report.verdict != Verdict::valid) {
    return;
  }
  require(ours.status == Decoded::Status::ok, "a valid file decodes");
  // The intended difference: the zlib under libpng refuses 31 and 32 distance codes.
  if (has_finding(ours.report, "deflate.many-distance-codes")) {
    return;
  }
  const corpus::LibpngResult theirs = corpus::read_with_libpng(as_text(input));
  require(theirs.pixels.has_value(), "libpng reads a valid file: " + theirs.error);
  const Image& image = ours.images.front();
  require(corpus::pam_of(*theirs.pixels) == pam_header(image) + std::string(as_text(image.samples)),
          "the pixels are libpng's");
}

}  // namespace pngvet::fuzz
