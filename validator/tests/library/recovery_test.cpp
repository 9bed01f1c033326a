// Each fault is reported once, and hides no other.

#include <gmock/gmock.h>

#include "pngvet/clean.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

TEST(Recovery, TheCheckGoesOnAfterAFaultAndListsInFileOrder) {
  const Png png = Png(corpus::kIndexed8)
                      .add(corpus::mdcv())
                      .add(corpus::phys(1, 1, 2).with_false_crc())
                      .append(corpus::time_stamp(2024, 13))
                      .trail("x");
  EXPECT_EQ(rules_of(check_png(png)), (Rules{"mdcv.without-cicp", "chunk.crc-mismatch",
                                             "time.out-of-range", "trailer.hidden-data"}));
}

TEST(Recovery, ADamagedByteOfImageDataIsOnlyACrcMismatch) {
  const Png png = Png(corpus::test_card(corpus::kIndexed8, 16, 16)).split("IDAT", {40});
  const std::size_t first = png.offset_of(png.index_of("IDAT")) + 8;
  for (std::size_t at = first; at < first + 40; ++at) {
    Data file = png.bytes();
    file[at] ^= 0x55;
    EXPECT_EQ(rules_of(check(as_bytes(file))), Rules{"chunk.crc-mismatch"}) << at;
  }
}

Png four_frames() {
  const corpus::Frame frame{corpus::test_card(corpus::kGrey8, 2, 2)};
  return corpus::animation({frame, frame, frame, frame});
}

/// `nth` counts the frames after the static one.
Png& set_frame_rows(Png& png, std::size_t nth, const Data& rows) {
  return png.set({"fdAT", png.get("fdAT", nth).data.substr(0, 4) + corpus::compress(rows)}, nth);
}

TEST(Recovery, ADamagedFrameHidesNothingInTheFramesAroundIt) {
  Png faulty = four_frames().set(corpus::actl(5));
  set_frame_rows(faulty, 0, corpus::zeros(5));
  set_frame_rows(faulty, 2, corpus::zeros(7));
  const auto around = [](const char* rule) {
    return Rules{"actl.wrong-frame-count", "image.too-little-data", rule, "image.too-much-data"};
  };
  EXPECT_EQ(rules_of(check_png(Png(faulty).spoil_crc("fcTL", 2))), around("chunk.crc-mismatch"));
  EXPECT_EQ(rules_of(check_png(Png(faulty).spoil_crc("fdAT", 1))), around("chunk.crc-mismatch"));
  EXPECT_EQ(rules_of(check_png(Png(faulty).set({"fcTL"}, 2))), around("chunk.wrong-length"));
  EXPECT_EQ(rules_of(check_png(Png(faulty).set({"fdAT"}, 1))), around("chunk.missing-field"));

  const Report report = check_png(faulty.spoil_crc("IDAT").spoil_crc("fcTL", 2));
  EXPECT_FALSE(report.complete);
  EXPECT_EQ(report.findings.back().rule->id, "image.too-much-data");
  EXPECT_EQ(report.image->frames, 4U);
}

TEST(Recovery, TheSequenceIsFollowedAgainAfterADamagedFrame) {
  const Png png = four_frames().spoil_crc("fcTL", 1).patch("fdAT", 0, corpus::u32(9), 1);
  EXPECT_EQ(rules_of(check_png(png)), (Rules{"chunk.crc-mismatch", "apng.out-of-sequence"}));
}

TEST(Recovery, ALengthThatRunsPastTheEndIsOnlyATruncation) {
  const Data sound = corpus::case_named("apng/split-frame").bytes;
  const Png png(corpus::chunks_of(sound));
  for (std::size_t index = 0; index < png.chunks.size(); ++index) {
    Data file = sound;
    file[png.offset_of(index) + 1] = 1;
    EXPECT_EQ(rules_of(check(as_bytes(file))), Rules{"file.truncated"}) << index;
  }
}

TEST(Recovery, PlainInternationalTextIsReadWhateverItsMethod) {
  const Data fields = corpus::ended("K") + corpus::u8(0) + corpus::u8(1) + corpus::zeros(2);
  EXPECT_THAT(rules_of(check_png(Png(corpus::kGrey8).add({"iTXt", fields + "\xFF"}))),
              testing::UnorderedElementsAre("chunk.bad-compression-method", "itxt.bad-utf8"));
}

TEST(Recovery, ADamagedLetterOrCrcOfAnyChunkIsOnlyACrcMismatch) {
  const Png signed_file =
      Png(corpus::kIndexed8).split("IDAT", {9, 9}).after("IHDR", {"dSIG"}).append({"dSIG"});
  for (const Data& sound : {corpus::case_named("order/all-chunks").bytes,
                            corpus::case_named("apng/split-frame").bytes, signed_file.bytes()}) {
    const Png png(corpus::chunks_of(sound));
    for (std::size_t index = 0; index < png.chunks.size(); ++index) {
      const corpus::Chunk& chunk = png.chunks[index];
      const std::size_t type = png.offset_of(index) + 4;
      for (const std::size_t at : {type, type + 1, type + 3, type + 4 + chunk.data.size()}) {
        Data file = sound;
        file[at] ^= 0x20;
        const Report report = check(as_bytes(file));
        ASSERT_EQ(rules_of(report), Rules{"chunk.crc-mismatch"}) << report;
        EXPECT_EQ(report.findings[0].offset, png.offset_of(index));
        EXPECT_EQ(report.findings[0].chunk.view(), chunk.type);
      }
    }
  }
}

TEST(Recovery, ADamagedTypeIsNamedAndHarmsTheImageIfEitherReadingDoes) {
  const Png png = Png(corpus::kRgb8).add(corpus::text());
  const auto finding_with = [&](const char* type, const char* damaged) {
    Data file = png.bytes();
    return check(as_bytes(file.replace(file.find(type), 4, damaged))).findings.at(0);
  };
  EXPECT_THAT(std::string(finding_with("IDAT", "iDAT").message.view()),
              testing::HasSubstr("is right for IDAT"));
  EXPECT_EQ(finding_with("IDAT", "iDAT").impact, Impact::image);
  EXPECT_EQ(finding_with("tEXt", "TEXt").impact, Impact::image);
  EXPECT_EQ(finding_with("tEXt", "tEXu").impact, Impact::metadata);
}

TEST(Recovery, AForbiddenPaletteMisplacesNothing) {
  const Png png = Png(corpus::kGrey8)
                      .before("IDAT", {"tRNS", corpus::zeros(2)})
                      .before("IDAT", corpus::plte(2))
                      .before("IDAT", corpus::gama());
  EXPECT_EQ(rules_of(check_png(png)), Rules{"plte.forbidden"});
}

TEST(Recovery, AWholeFrameBeforeTheStaticImageIsOneFault) {
  Png png = corpus::animation(
      {{corpus::test_card(corpus::kRgb8)}, {corpus::test_card(corpus::kRgb8, 3, 3)}});
  const corpus::Chunk idat = png.get("IDAT");
  const Report report = check_png(png.remove("IDAT").append(idat));
  ASSERT_EQ(rules_of(report), Rules{"fctl.without-data"});
  EXPECT_THAT(std::string(report.findings[0].message.view()), testing::HasSubstr("only one fcTL"));
}

TEST(Recovery, ALongChunkWithAWrongCrcEstablishesNothing) {
  const corpus::Chunk long_palette = corpus::splt("Same", 8, std::vector<unsigned>(400, 1));
  const Png sound = Png(corpus::kRgb8).add(corpus::splt("Same"));
  const Png png = Png(sound).before("sPLT", long_palette.with_false_crc());
  EXPECT_EQ(rules_of(check_png(png)), Rules{"chunk.crc-mismatch"});
  EXPECT_EQ(as_text(clean(as_bytes(png.bytes())).file), sound.bytes());
  EXPECT_EQ(rules_of(check_png(Png(sound).before("sPLT", long_palette))),
            Rules{"splt.duplicate-name"});
}

TEST(Recovery, ADamagedSequenceNumberCostsOnlyItsOwnFrame) {
  Png png = four_frames();
  Data file = set_frame_rows(png, 2, corpus::zeros(7)).bytes();
  file[png.offset_of(png.index_of("fdAT")) + 11] ^= 0x40;
  EXPECT_EQ(rules_of(check(as_bytes(file))), (Rules{"chunk.crc-mismatch", "image.too-much-data"}));
}

TEST(Recovery, DamagedPixelsAreNotHeldAgainstTheHistogram) {
  Png png = Png(corpus::kIndexed8).add(corpus::hist(std::vector<unsigned>(16, 0)));
  EXPECT_EQ(rules_of(check_png(png)), Rules{"hist.zero-for-used-color"});
  EXPECT_EQ(rules_of(check_png(png.spoil_crc("IDAT"))), Rules{"chunk.crc-mismatch"});
}

}  // namespace
}  // namespace pngvet::test
