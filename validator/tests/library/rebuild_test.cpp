#include <gmock/gmock.h>

#include "pngvet/clean.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

Cleaned rebuild_png(const Png& png, std::vector<std::string> keep = {}) {
  return clean(as_bytes(png.bytes()), {.limits = {}, .rebuild = true, .keep = std::move(keep)});
}

Data data_in(const Cleaned& cleaned, std::string_view type) {
  return Png(corpus::chunks_of(as_text(cleaned.file))).get(type).data;
}

TEST(Rebuild, WarnsOfNewIndicesAndKeepsThemOnRequest) {
  corpus::Picture mask = corpus::test_card(corpus::kIndexed8, 4, 1, 0, 256);
  mask.samples = {0, 7, 15, 255};
  const Png png(mask);
  EXPECT_THAT(rebuild_png(png).warnings, testing::ElementsAre(testing::HasSubstr("--keep PLTE")));

  const Cleaned kept = rebuild_png(png, {"PLTE"});
  EXPECT_THAT(kept.warnings, testing::IsEmpty());
  EXPECT_EQ(data_in(kept, "PLTE"), mask.palette);
  EXPECT_EQ(decode_frames(kept.file), corpus::pam_of(*png.still));
  EXPECT_EQ(corpus::inflate_with_zlib(data_in(kept, "IDAT"), 99).content,
            corpus::bytes({0, 0, 7, 15, 255}));
}

TEST(Rebuild, WarnsOnlyOfChunksThatSaySomething) {
  const auto warns = [](const corpus::Chunk& chunk) {
    return !rebuild_png(Png(corpus::kRgb8).add(chunk)).warnings.empty();
  };
  for (const corpus::Chunk& idle : {corpus::phys(1, 1, 0), corpus::phys(2835, 2835),
                                    corpus::phys(3780, 3780), corpus::offs(0, 0), corpus::text(),
                                    corpus::Chunk{"bKGD", corpus::repeated(corpus::u16(255), 3)}}) {
    EXPECT_FALSE(warns(idle)) << idle.type;
  }
  for (const corpus::Chunk& telling : {corpus::phys(1, 2, 0), corpus::phys(11811, 11811),
                                       corpus::offs(), corpus::Chunk{"bKGD", corpus::zeros(6)}}) {
    EXPECT_TRUE(warns(telling)) << telling.type;
  }
}

TEST(Rebuild, WarnsLikeStripOfALostSource) {
  for (const corpus::Chunk& source :
       {corpus::text("x", "mxfile"), corpus::ztxt("x", "mxGraphModel"),
        corpus::text("{}", "application/vnd.excalidraw+json"),
        corpus::itxt({.keyword = "workflow"})}) {
    const Data file = Png(corpus::kRgb8).add(source).bytes();
    for (const bool rebuilds : {false, true}) {
      EXPECT_THAT(
          clean(as_bytes(file), {.limits = {}, .strip = true, .rebuild = rebuilds}).warnings,
          testing::ElementsAre(testing::HasSubstr("edit")))
          << source.data;
    }
  }
}

TEST(Rebuild, KeepsTheTablesOfAProfileThatHoldFloatingPointNumbers) {
  for (const char* tag : {"D2B0", "D2B1", "B2D0", "B2D3"}) {
    Data profile = corpus::icc_profile();
    profile.replace(profile.find("cprt"), 4, tag);
    const Data chunk = data_in(rebuild_png(Png(corpus::kRgb8).add(corpus::iccp(profile))), "iCCP");
    EXPECT_THAT(corpus::inflate_with_zlib(chunk.substr(chunk.find('\0') + 2), 9999).content,
                testing::HasSubstr(tag));
  }
}

TEST(Rebuild, SaysWhatVeryLongRowsNeed) {
  const Data file = Png({corpus::ihdr(1U << 22, 1, corpus::kGrey8),
                         {"IDAT", corpus::compress_run(corpus::zeros(1), 1U << 22)},
                         {"IEND"}})
                        .bytes();
  const Cleaned refused = clean(as_bytes(file), {.limits = {.max_memory = 1}, .rebuild = true});
  EXPECT_EQ(refused.status, Cleaned::Status::over_limit);
  ASSERT_EQ(rules_of(refused.report), Rules{"limit.memory"});
  EXPECT_THAT(refused.report.findings[0].message.c_str(),
              testing::ContainsRegex("44 MiB.*max_memory"));
  EXPECT_EQ(clean(as_bytes(file), {.limits = {.max_memory = 44U << 20}, .rebuild = true}).status,
            Cleaned::Status::ok);
}

}  // namespace
}  // namespace pngvet::test
