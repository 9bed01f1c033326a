#include <gmock/gmock.h>

#include "compare.hpp"
#include "known_failures.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

using corpus::Pixels;
using reports::Cause;

Pixels row(unsigned max, const std::vector<std::uint16_t>& rgba) {
  return {static_cast<std::uint32_t>(rgba.size() / 4), 1, max, rgba};
}

/// The allowances that the comparison needed, or "fails".
std::string outcome(const Pixels& expected, const Pixels& actual,
                    const Leeway& leeway = {.may_reduce_depth = true}) {
  const Judgement judgement = compare(expected, actual, leeway);
  return judgement.cause                ? "fails"
         : judgement.allowances.empty() ? "exact"
                                        : std::string(*judgement.allowances.begin());
}

TEST(Compare, AnyMaxvalThatScalesExactlyIsExact) {
  const Pixels expected = row(255, {0, 85, 170, 255});
  EXPECT_EQ(outcome(expected, row(3, {0, 1, 2, 3})), "exact");
  EXPECT_EQ(outcome(expected, row(65535, {0, 21845, 43690, 65535})), "exact");
  EXPECT_EQ(outcome(expected, row(65535, {1, 21845, 43690, 65535})), "fails");
  EXPECT_EQ(outcome(expected, row(255, {0, 85, 170, 254})), "fails");
}

TEST(Compare, SixteenBitsAreReducedOneWayThroughout) {
  const Pixels expected = row(65535, {0x00FF, 0x00FF, 0, 65535});
  EXPECT_EQ(outcome(expected, row(255, {0, 0, 0, 255})), allowance::kTruncated);
  EXPECT_EQ(outcome(expected, row(255, {1, 1, 0, 255})), allowance::kRounded);
  EXPECT_EQ(outcome(expected, row(255, {0, 1, 0, 255})), "fails");
  EXPECT_EQ(outcome(expected, row(255, {0, 0, 0, 255}), {}), "fails");
}

TEST(Compare, SignificantBitsNeedAnSbitChunk) {
  const Pixels expected = row(255, {0x0F, 0x80, 0xFF, 255});
  const Leeway five{.significant_bits = {{5, 5, 5, 8}}};
  EXPECT_EQ(outcome(expected, row(31, {1, 16, 31, 31}), five), allowance::kSignificant);
  EXPECT_EQ(outcome(expected, row(255, {8, 132, 255, 255}), five), allowance::kSignificant);
  EXPECT_EQ(outcome(expected, row(31, {2, 16, 31, 31}), five), "fails");
  EXPECT_EQ(outcome(expected, row(31, {1, 16, 31, 31})), "fails");
}

TEST(Compare, ColourIsFreeOnlyUnderZeroAlpha) {
  EXPECT_EQ(outcome(row(255, {9, 9, 9, 0}), row(255, {0, 0, 0, 0})), allowance::kHiddenColor);
  EXPECT_EQ(outcome(row(255, {9, 9, 9, 1}), row(255, {0, 0, 0, 1})), "fails");
  EXPECT_EQ(outcome(row(255, {9, 9, 9, 1}), row(255, {0, 0, 0, 0})), "fails");
  EXPECT_EQ(outcome(row(255, {9, 9, 9, 1}), row(255, {9, 9, 9, 255}), {.ignore_alpha = true}),
            "exact");
}

TEST(Compare, RoundingIsAllowedOnlyWherePixelsWereBlended) {
  Pixels expected = row(255, {9, 9, 9, 255, 9, 9, 9, 255});
  expected.blends = {0, 1};
  EXPECT_EQ(outcome(expected, row(255, {9, 9, 9, 255, 11, 7, 9, 255})), allowance::kBlending);
  EXPECT_EQ(outcome(expected, row(255, {9, 9, 9, 255, 12, 9, 9, 255})), "fails");
  EXPECT_EQ(outcome(expected, row(255, {10, 9, 9, 255, 9, 9, 9, 255})), "fails");
}

TEST(Compare, AnOddDepthKeepsItsHighBitsAndItsFullAlpha) {
  const Pixels expected = row(31, {27, 0, 31, 31});
  EXPECT_EQ(outcome(expected, row(255, {222, 7, 248, 255})), allowance::kScaledUp);
  EXPECT_EQ(outcome(expected, row(255, {224, 0, 255, 255})), "fails");
  EXPECT_EQ(outcome(expected, row(255, {216, 0, 248, 248})), "fails");
}

std::optional<Cause> editing(std::string_view name, const std::function<void(corpus::Png&)>& edit) {
  static const std::vector<Task> tasks = editor_tasks({});
  corpus::Png png(corpus::test_card(corpus::kIndexed8, 32, 32), {}, {corpus::Blocks::stored});
  edit(png);
  return std::ranges::find(tasks, "editing/" + std::string(name), &Task::name)
      ->judge(png.bytes())
      .cause;
}

TEST(EditorRole, HoldsAnEditorToTheRulesForUnknownChunks) {
  const corpus::Chunk safe{"prVt", "private"};
  const corpus::Chunk unsafe{"prVT", "private"};
  using Png = corpus::Png;
  EXPECT_EQ(
      editing("safe-before-IDAT", [&](Png& png) { png.before("PLTE", safe).split("IDAT", {9}); }),
      std::nullopt);
  EXPECT_EQ(editing("safe-before-IDAT", [&](Png& png) { png.append(safe); }), Cause::chunk_rules);
  EXPECT_EQ(editing("safe-before-IDAT", [](Png&) {}), Cause::chunk_rules);
  EXPECT_EQ(editing("unsafe-before-IDAT", [&](Png& png) { png.add(unsafe); }), std::nullopt);
  EXPECT_EQ(editing("unsafe-before-IDAT", [](Png& png) { png.split("IDAT", {9}); }), std::nullopt);
  EXPECT_EQ(editing("unsafe-before-IDAT", [&](Png& png) { png.add(unsafe).split("IDAT", {9}); }),
            Cause::chunk_rules);
  EXPECT_EQ(editing("unsafe-before-IDAT", [&](Png& png) { png.before("PLTE", unsafe); }),
            Cause::chunk_rules);
  EXPECT_EQ(editing("safe-before-IDAT", [&](Png& png) { png.add(safe).trail("x"); }),
            Cause::invalid_png);
  EXPECT_EQ(editing("safe-before-IDAT", [&](Png& png) { png.add(safe).patch("PLTE", 45, "?"); }),
            Cause::wrong_pixels);
}

TEST(KnownFailures, ReadsWhatWindowsSavesAndNamesATypo) {
  const std::vector<std::string_view> names{"a/one", "a/two"};
  EXPECT_THAT(parse_known_failures("\xEF\xBB\xBFversion 1\r\n# why\r\n a/one.png # x\r\n\r\na/two",
                                   "k", names)
                  .names,
              testing::ElementsAre("a/one", "a/two"));
  for (const auto& [text, error] :
       {std::pair{"a/one\na/tow", "k:2: unknown case 'a/tow'; did you mean 'a/two'?"},
        {"version 2", "k:1: version '2' is not supported"},
        {"a/one a/two", "k:1: expected one case"}}) {
    EXPECT_THAT(([&, file = text] { parse_known_failures(file, "k", names); }),
                testing::ThrowsMessage<std::invalid_argument>(testing::StartsWith(error)));
  }
}

}  // namespace
}  // namespace pngvet::suite
