#include <gmock/gmock.h>

#include "support.hpp"
#include "writer/animation.hpp"

namespace pngvet::test {
namespace {

using Frames = DecodeOptions::Frames;
using Status = Decoded::Status;

Decoded decode_frame(std::string_view name, std::uint64_t frame) {
  DecodeOptions options;
  options.frames = Frames::one;
  options.frame = frame;
  return decode(case_bytes(name), options);
}

TEST(Decoder, CanBeMovedInTheMiddleOfAFile) {
  const Bytes file = case_bytes("basic/simplest");
  Decoder first;
  first.feed(file.first(60));
  Decoder second = std::move(first);
  first = std::move(second);
  first.feed(file.subspan(60));
  EXPECT_EQ(std::move(first).finish().images.at(0), decode(file).images.at(0));
}

TEST(Decoder, DeliversThePixelsOfTheSourcePictures) {
  for (const corpus::Case& test : corpus::all_cases()) {
    DecodeOptions options;
    options.edition = edition_of(test);
    const Decoded decoded = test.resource ? Decoded{} : decode(as_bytes(test.bytes), options);
    const bool to_be_rejected = test.decoder == corpus::Expectation::must_reject ||
                                test.decoder == corpus::Expectation::should_reject;
    if (test.decoder == corpus::Expectation::must_accept ||
        (test.still && decoded.status == Status::ok)) {
      EXPECT_TRUE(pam_of(decoded.images) == corpus::pam_of(*test.still)) << test.name;
    } else if (to_be_rejected) {
      EXPECT_EQ(decoded.status, Status::damaged) << test.name;
    }
    if (test.animated && (to_be_rejected || test.decoder == corpus::Expectation::must_accept)) {
      EXPECT_TRUE(decode_frames(as_bytes(test.bytes)) == pam_of(test.frames)) << test.name;
    }
  }
}

TEST(Decoder, RecoversFromMetadataLeftoversAndStrayIndices) {
  for (const char* name :
       {"crc/gAMA", "trailer/one-letter", "idat/spare-text", "rows/cropped-by-height",
        "iend/holds-data", "index/indexed8-first-none"}) {
    const Decoded decoded = decode(case_bytes(name));
    EXPECT_EQ(decoded.status, Status::ok) << name;
    EXPECT_EQ(rules_of(decoded.report), Rules{corpus::case_named(name).findings.at(0).rule});
  }
}

TEST(Decoder, SkipsAFaultyOrMisplacedTransparencyChunk) {
  const corpus::Chunk letter{"tRNS",
                             corpus::pack(corpus::test_card(corpus::kRgb8).pixel(1, 1), 16)};
  const Png rgb(corpus::kRgb8);
  const Png indexed(corpus::kIndexed8);
  for (const Png& png :
       {Png(rgb).append(letter), Png(rgb).add(letter.with_false_crc()),
        Png(rgb).add(letter).add(corpus::plte(2)), Png(indexed).add({"tRNS", corpus::zeros(17)}),
        Png(indexed).append({"tRNS", corpus::zeros(16)})}) {
    EXPECT_TRUE(decode_frames(as_bytes(png.bytes())) == corpus::pam_of(*png.still));
  }
}

TEST(Decoder, FallsBackOnTheStaticImageOnlyForAFaultyAnimation) {
  EXPECT_EQ(decode(case_bytes("sequence/gap")).status, Status::ok);
  EXPECT_EQ(decode_frame("sequence/gap", 0).status, Status::damaged);
  const Bytes movie = case_bytes("apng/three-frames");
  EXPECT_EQ(decode(movie.first(movie.size() - 20)).status, Status::damaged);
}

TEST(Decoder, ADamagedFrameDoesNotHideTheFaultsOfTheStaticImage) {
  const corpus::Frame frame{corpus::test_card(corpus::kRgba8, 4, 4)};
  const Data file =
      corpus::animation({frame, frame}).set_rows(corpus::zeros(17)).spoil_crc("fdAT").bytes();
  const Decoded decoded = decode(as_bytes(file));
  EXPECT_EQ(rules_of(decoded.report), (Rules{"image.too-little-data", "chunk.crc-mismatch"}));
  EXPECT_EQ(decoded.status, Status::damaged);
}

TEST(Decoder, PicksOneFrame) {
  for (const char* name : {"compose/over-previous-then-over-background", "apng/poster"}) {
    const std::vector<corpus::Pixels>& frames = corpus::case_named(name).frames;
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
      EXPECT_TRUE(pam_of(decode_frame(name, frame).images) == corpus::pam_of(frames[frame]))
          << name << frame;
    }
    EXPECT_EQ(decode_frame(name, frames.size()).status, Status::no_such_frame);
  }
  EXPECT_EQ(decode_frame("basic/simplest", 0).status, Status::ok);
  EXPECT_EQ(decode_frame("basic/simplest", 1).status, Status::no_such_frame);
}

TEST(Decoder, CountsItsPixelsAgainstTheMemoryLimit) {
  const auto expect_needs = [](std::string_view name, DecodeOptions options, std::uint64_t bytes) {
    options.limits.max_memory = bytes;
    EXPECT_EQ(decode(case_bytes(name), options).status, Status::ok) << name;
    options.limits.max_memory = bytes - 1;
    const Decoded decoded = decode(case_bytes(name), options);
    EXPECT_EQ(decoded.status, Status::over_limit) << name;
    EXPECT_EQ(rules_of(decoded.report), Rules{"limit.memory"});
  };
  DecodeOptions options;
  expect_needs("basic/simplest", options, 256);
  options.frames = Frames::all;
  expect_needs("apng/three-frames", options, 2304 + 3 * (32 + 3 * sizeof(Image)));
  options.frames = Frames::one;
  options.frame = 1;
  expect_needs("compose/source-none-then-source-previous", options, (12 * 12 + 7 * 5) * 4);
  options.frame = 0;
  options.depth = 16;
  expect_needs("basic/simplest", options, 768);

  options = {};
  options.limits.max_pixels = UINT64_MAX;
  EXPECT_EQ(decode(case_bytes("resources/largest-size"), options).status, Status::over_limit);
}

TEST(Decoder, RefusesOptionsThatMakeNoSense) {
  const auto expect_refused = [](auto change) {
    DecodeOptions options;
    change(options);
    EXPECT_THROW(Decoder{options}, std::invalid_argument);
  };
  expect_refused([](DecodeOptions& options) { options.depth = 12; });
  expect_refused([](DecodeOptions& options) { options.display_gamma = 0; });
  expect_refused([](DecodeOptions& options) { options.display_gamma = -2.2; });
  expect_refused([](DecodeOptions& options) {
    options.pass = 1;
    options.frames = Frames::all;
  });
}

}  // namespace
}  // namespace pngvet::test
