#include <gmock/gmock.h>

#include "policy/judge.hpp"
#include "policy/settings.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

/// `needed` is exactly enough for the file, and one less stops the check, however it is fed.
void expect_limit(const Data& file, std::string_view flag, std::uint64_t needed, const char* rule) {
  const auto member = std::ranges::find(kLimitSettings, flag, &LimitSetting::flag)->member;
  Policy policy;
  policy.rules.push_back({"*", Action::ignore, {}});
  policy.limits.*member = needed;
  EXPECT_EQ(check(as_bytes(file), policy).verdict, Verdict::valid);

  policy.limits.*member = needed - 1;
  const Report report = check(as_bytes(file), policy);
  ASSERT_EQ(rules_of(report), Rules{rule});
  EXPECT_EQ(report.verdict, Verdict::undecided);
  EXPECT_FALSE(report.pass);
  EXPECT_THAT(report.findings[0].message.c_str(), testing::HasSubstr(std::string(flag)));
  EXPECT_EQ(check_in_pieces(as_bytes(file), 1, policy), report);
}

TEST(Limits, AnUnfinishedCheckNeverPasses) {
  Report report;
  report.complete = false;
  judge(report, upload_policy(), {});
  EXPECT_EQ(report.verdict, Verdict::undecided);
  EXPECT_FALSE(report.pass);
}

TEST(Limits, Pixels) {
  expect_limit(Png(corpus::kRgb8).bytes(), "--max-pixels", 64, "limit.pixels");
}

TEST(Limits, InflatedDataOfAllFrames) {
  expect_limit(corpus::case_named("apng/three-frames").bytes, "--max-inflated",
               12 * 49 + 5 * 29 + 8 * 29, "limit.inflated");
}

TEST(Limits, MetadataOfAllChunks) {
  expect_limit(Png(corpus::kRgb8).add(corpus::ztxt("12345")).append(corpus::ztxt("678")).bytes(),
               "--max-metadata", 8, "limit.metadata");
}

TEST(Limits, FileSize) {
  const Data file = Png(corpus::kRgb8).bytes();
  expect_limit(file, "--max-file-size", file.size(), "limit.file-size");
}

TEST(Limits, Frames) {
  expect_limit(corpus::case_named("apng/three-frames").bytes, "--max-frames", 3, "limit.frames");
}

TEST(Limits, MemoryForRows) {
  expect_limit(Png(corpus::test_card(corpus::kIndexed8, 5000, 3)).bytes(), "--max-memory", 10'000,
               "limit.memory");
  // While a row grows from 8,192 bytes, its old and its new storage both count.
  expect_limit(Png(corpus::test_card(corpus::kIndexed8, 9000, 1)).bytes(), "--max-memory",
               8192 + 9000, "limit.memory");
  // Storage that a row has outgrown no longer counts.
  expect_limit(Png(corpus::test_card(corpus::kIndexed8, 20'000, 1)).bytes(), "--max-memory",
               16'384 + 20'000, "limit.memory");
}

TEST(Limits, MemoryForPaletteNames) {
  expect_limit(Png(corpus::kRgb8).add(corpus::splt("A")).add(corpus::splt("B")).bytes(),
               "--max-memory", 256, "limit.memory");
}

TEST(Limits, AFullPaletteNeedsNoRows) {
  Policy policy;
  policy.limits.max_memory = 0;
  EXPECT_TRUE(check_png(Png(corpus::test_card(corpus::kIndexed8, 5000, 3, 0, 256)), policy).pass);
}

TEST(Limits, AHugeCanvasIsRefusedAtItsHeader) {
  Validator validator;
  EXPECT_FALSE(validator.feed(case_bytes("resources/largest-size").first(33)));
  EXPECT_EQ(validator.finish().verdict, Verdict::undecided);
}

TEST(Limits, AnEarlierErrorDecidesTheVerdictButNotThePass) {
  Policy policy = upload_policy();
  policy.limits.max_inflated = 10;
  const Report report = check_png(Png(corpus::kRgb8).add(corpus::srgb(4)), policy);
  EXPECT_EQ(rules_of(report), (Rules{"srgb.bad-intent", "limit.inflated"}));
  EXPECT_EQ(report.verdict, Verdict::invalid);
  EXPECT_FALSE(report.pass);
}

TEST(Limits, WhatWasSeenBeforeTheFileSizeLimitCounts) {
  Policy policy;
  policy.limits.max_file_size = 1000;
  EXPECT_EQ(rules_of(check(case_bytes("trailer/4097-nuls"), policy)),
            (Rules{"trailer.padding", "limit.file-size"}));
  EXPECT_EQ(rules_of(check(as_bytes("GIF89a" + corpus::zeros(1000)), policy)),
            (Rules{"signature.other-format", "limit.file-size"}));
}

TEST(Limits, TheBuiltInValuesAreTheDocumentedOnes) {
  EXPECT_THAT(strict_policy().limits,
              testing::FieldsAre(1ULL << 34, 1ULL << 36, 1 << 30, 1ULL << 36, 1'000'000, 1 << 28));
  EXPECT_THAT(upload_policy().limits,
              testing::FieldsAre(1 << 29, 1ULL << 32, 1 << 26, 1 << 29, 10'000, 1 << 26));
}

}  // namespace
}  // namespace pngvet::test
