// What a file carries: embedded content, padding and decoded size.

#include <random>

#include <gmock/gmock.h>

#include "embedded/content.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

using testing::HasSubstr;

std::string first_message(const Data& file, const Policy& policy = {}) {
  return std::string(check(as_bytes(file), policy).findings.at(0).message.view());
}

TEST(Embedded, IsFoundAtEveryPositionAndInEverySplit) {
  for (std::size_t before = 0; before < 2 * kLookahead + 40; ++before) {
    const Data file =
        Png(corpus::kGrey1)
            .add(corpus::text(Data(before, 'a') + "<?='x'?>" + Data(before % 300, 'b')))
            .bytes();
    const Report report = check_in_pieces(as_bytes(file), 1 + before * 7 % 600, upload_policy());
    ASSERT_EQ(rules_of(report), Rules{"embedded.php"}) << before;
    EXPECT_EQ(report.findings[0].offset, file.find("<?="));
    EXPECT_EQ(report.findings[0].chunk.view(), "tEXt");
    EXPECT_EQ(std::pair(report.verdict, report.pass), std::pair(Verdict::valid, false));
  }
}

TEST(Embedded, IsFoundAcrossChunks) {
  const Png png =
      Png(corpus::kGrey1).add({"prVt", "<img src=x alt='"}).add({"prVt", "' onerror=1>"});
  EXPECT_THAT(rules_of(check_png(png)), testing::Contains("embedded.html-script"));
}

TEST(Embedded, IsCountedOnceForEachChunk) {
  const corpus::Chunk scripts = corpus::text(corpus::repeated("<?php ", 200));
  EXPECT_EQ(check_png(Png(corpus::kGrey1).add(scripts).add(scripts)).findings.at(0).count, 2U);
}

// Only after these tags is chance frequent enough to be sampled. The bounds are the derived rates,
// with room for the sampling error.
TEST(Embedded, ChanceAlarmsAfterATagAreAsRareAsDerived) {
  constexpr std::size_t kSamples = 2'000'000;
  std::mt19937_64 random(1995);
  Data noise(kSamples + kLookahead, '\0');
  std::ranges::generate(noise, [&] { return static_cast<char>(random()); });
  const auto alarms_in_a_terabyte = [&](std::string_view tag, double tags_in_a_terabyte) {
    double alarms = 0;
    Data bytes = noise;
    // Going forwards, each tag overwrites only bytes that have been used.
    for (std::size_t at = 0; at < kSamples; ++at) {
      tag.copy(&bytes[at], tag.size());
      alarms += recognise_script(std::string_view(bytes).substr(at, kLookahead)) ? 1 : 0;
    }
    return alarms / kSamples * tags_in_a_terabyte;
  };
  EXPECT_THAT(alarms_in_a_terabyte("<?=", 65536), testing::Lt(0.45));
  EXPECT_THAT(alarms_in_a_terabyte("<%=", 65536), testing::Lt(0.3));
  EXPECT_THAT(alarms_in_a_terabyte("<?php", 8), testing::DoubleNear(0.15, 0.01));
}

TEST(Padding, TheAllowanceIsForTheWholeFile) {
  const corpus::Frame frame{corpus::test_card(corpus::kGrey8)};
  const auto padded = [&](std::size_t trailer) {
    Png png = corpus::animation({frame, frame});
    for (const char* type : {"IDAT", "fdAT"}) {
      png.set({type, png.get(type).data + corpus::zeros(2000)});
    }
    return check_png(png.trail(corpus::zeros(trailer)), upload_policy());
  };
  EXPECT_TRUE(padded(96).pass);
  EXPECT_EQ(rules_of(padded(97)), (Rules{"image.padding", "image.padding", "trailer.hidden-data"}));
}

TEST(Messages, NameSamsungsTrailer) {
  EXPECT_THAT(first_message(Png(corpus::kGrey8).trail("MZ data SEFH and SEFT").bytes()),
              HasSubstr("Samsung's trailer"));
}

TEST(Messages, SayThatDataIsNotCompressed) {
  EXPECT_THAT(first_message(corpus::case_named("iccp/not-compressed").bytes),
              HasSubstr("profile in iCCP is not compressed"));
  EXPECT_THAT(
      first_message(
          Png(corpus::kGrey8).add({"zTXt", corpus::ended("K") + '\0' + "Plain words"}).bytes()),
      HasSubstr("text in zTXt is not compressed"));
}

TEST(Messages, GiveTheTrueNumberOfFrames) {
  const corpus::Frame frame{corpus::test_card(corpus::kGrey8)};
  for (const std::uint32_t declared : {0U, 7U, UINT32_MAX}) {
    EXPECT_THAT(
        first_message(corpus::animation({frame, frame}).set(corpus::actl(declared)).bytes()),
        HasSubstr("the file has 2 frames"));
  }
}

TEST(Messages, SayHowManyRowsSurviveACut) {
  const corpus::Picture card = corpus::test_card(corpus::kGrey8);
  const auto cut_after = [&](bool interlaced, std::size_t bytes_of_rows) {
    const Data file = Png(card, {.interlaced = interlaced}, {corpus::Blocks::stored}).bytes();
    return first_message(file.substr(0, file.find("IDAT") + 4 + 2 + 5 + bytes_of_rows));
  };
  EXPECT_THAT(cut_after(false, 3 * 9 - 1), HasSubstr("; 2 of 8 rows survive"));
  EXPECT_THAT(cut_after(false, 3 * 9), HasSubstr("; 3 of 8 rows survive"));
  EXPECT_THAT(cut_after(true, 2 + 2 + 3 + 3), HasSubstr("; 1 of 2 rows in pass 4 of 7 survive"));
  EXPECT_THAT(first_message(Png(card).bytes().substr(0, 33)), HasSubstr("no rows survive"));
}

TEST(DecodedSize, ANoteGivesBothSizes) {
  const Data& file = corpus::case_named("resources/gigabyte-decoded").bytes;
  EXPECT_THAT(first_message(file),
              HasSubstr(std::to_string(file.size()) + " bytes decodes to 1073741824"));
  EXPECT_TRUE(check(as_bytes(file), upload_policy()).pass);
}

TEST(DecodedSize, ThePolicyCountsAWholeCanvasForEachFrame) {
  const corpus::Picture card = corpus::test_card(corpus::kGrey16);
  const corpus::Frame dot{corpus::test_card(corpus::kGrey16, 1, 1)};
  const Png png = corpus::animation({dot, dot}, {}, card);
  for (const Edition edition : {Edition::png3, Edition::png1}) {
    const auto rules_within = [&](int size) {
      return rules_of(check_png(
          png, parse_policy("version = 1\nimage.max_decoded_size = " + std::to_string(size)),
          edition));
    };
    EXPECT_THAT(rules_within(3 * 8 * 8 * 8), testing::Not(testing::Contains("policy.too-large")));
    EXPECT_THAT(rules_within(3 * 8 * 8 * 8 - 1), testing::Contains("policy.too-large"));
  }
}

}  // namespace
}  // namespace pngvet::test
