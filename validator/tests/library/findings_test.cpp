#include <gmock/gmock.h>

#include "support.hpp"

namespace pngvet::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

std::string message_of(std::string_view name, Edition edition = Edition::png3) {
  return std::string(check(case_bytes(name), {}, edition).findings.at(0).message.view());
}

TEST(Findings, MessagesNameTheCause) {
  for (const auto& [name, words] : std::vector<std::pair<const char*, const char*>>{
           {"signature/is-jpeg", "JPEG"},
           {"signature/is-gif", "GIF"},
           {"signature/is-webp", "WebP"},
           {"signature/is-avif", "AVIF"},
           {"signature/is-heic", "HEIC"},
           {"signature/is-bmp", "BMP"},
           {"signature/is-tiff", "TIFF"},
           {"signature/is-svg", "SVG"},
           {"signature/is-html", "HTML"},
           {"signature/is-pdf", "PDF"},
           {"signature/is-mng", "MNG"},
           {"signature/is-jng", "JNG"},
           {"signature/is-icon", "Windows icon"},
           {"signature/apple-cgbi", "CgBI"},
           {"signature/crlf-to-lf", "line endings (CR LF to LF)"},
           {"signature/lf-to-crlf", "(LF to CR LF)"},
           {"signature/latin1-to-utf8", "UTF-8"},
           {"signature/utf16-big-endian", "UTF-16"},
           {"signature/data-uri", "data URI"},
           {"signature/http-headers-first", "HTTP/1.1"},
           {"trailer/white-space", "4 bytes of padding"},
           {"trailer/zip-archive", "ZIP"},
           {"trailer/zip-archive-behind-other-data", "ZIP"},
           {"trailer/script", "PHP script"},
           {"trailer/second-png", "a second PNG"},
           {"trailer/earlier-image", "earlier image"},
           {"trailer/second-iend", "a second IEND"},
           {"zlib/zTXt-gzip-wrapper", "gzip"},
           {"draft7/rgb8-none", "--spec draft7"},
           {"exif/header-jpeg-prefix", "JPEG's prefix"},
           {"names/draft-of-mdcv-early", "mDCV"}}) {
    EXPECT_THAT(message_of(name), HasSubstr(words)) << name;
  }
}

TEST(Findings, AGamutIsJudgedExactlyAtTheEndsOfTheRange) {
  const auto rules_for = [](const std::array<std::int32_t, 6>& primaries) {
    Data data = corpus::u32(31270) + corpus::u32(32900);
    for (const std::int32_t value : primaries) {
      data += corpus::u32(static_cast<std::uint32_t>(value));
    }
    return rules_of(check_png(Png(corpus::kRgb8).add({"cHRM", data}), {}, Edition::png4));
  };
  constexpr std::int32_t kLeast = INT32_MIN;
  constexpr std::int32_t kMost = INT32_MAX;
  EXPECT_EQ(rules_for({kLeast, kLeast, kMost, kLeast, kLeast, kMost}), Rules{});
  EXPECT_EQ(rules_for({0, 0, -1, 0, 0, -1}), Rules{});
  EXPECT_EQ(rules_for({kLeast, kLeast, kMost, kMost, 0, 0}), Rules{"chrm.no-gamut"});
  EXPECT_EQ(rules_for({-100, 100, 0, 0, 100, -100}), Rules{"chrm.no-gamut"});
}

TEST(Findings, MessagesGiveTheValueFoundAndTheValueAllowed) {
  EXPECT_EQ(message_of("ihdr/depth-rgb4"), "bit depth 4 is not allowed for truecolor (8 or 16)");
  EXPECT_EQ(message_of("trns/too-many-entries"), "3 alpha values, but the palette has 2 entries");
  EXPECT_EQ(message_of("index/indexed2-last-paeth-adam7"),
            "pixel (8, 8) has palette index 3, but the palette has 3 entries");
  EXPECT_EQ(message_of("filters/last-row-type-5-grey8-adam7"),
            "row 7 in pass 7 has filter type 5 (0 to 4)");
  EXPECT_EQ(message_of("window/256-exceeded"),
            "a match reaches back 257 bytes, but the zlib header declares a window of 256");
  EXPECT_EQ(message_of("truncated/at-30"),
            "the file is truncated 3 bytes before the end of \"IHDR\"; no rows survive");
  EXPECT_THAT(message_of("fdat/index-past-palette"), HasSubstr("pixel (6, 7) of frame 2 has"));
  EXPECT_THAT(message_of("fdat/byte-short"),
              HasSubstr("1 byte before the end of row 7 of frame 2"));
}

TEST(Findings, NameTheEditionsThatLackAllOfAFilesErrors) {
  EXPECT_THAT(message_of("order/eXIf-before-IEND"),
              EndsWith("not an error under --spec png2, png1, draft10"));
  EXPECT_THAT(message_of("chrm/aces-ap0"), EndsWith("--spec png4, png1, draft10"));
  EXPECT_THAT(message_of("trns/unused-bit-grey8", Edition::png1), EndsWith("--spec png3, png4"));
  EXPECT_THAT(message_of("crc/eXIf"), testing::Not(HasSubstr("--spec")));
  const Report both = check_png(Png(corpus::kRgb8).append(corpus::exif()).trail("x"));
  EXPECT_EQ(both.findings.at(0).message.view(), "eXIf must come before IDAT");
}

TEST(Findings, AThumbnailsFaultsAreNotCalledTheFiles) {
  for (const char* name : {"draft7/thumbnail-unfinished", "draft7/thumbnail-in-later-format"}) {
    EXPECT_THAT(message_of(name, Edition::draft7), testing::StartsWith("the thumbnail "));
  }
}

TEST(Findings, ImpactFollowsTheChunk) {
  for (const auto& [name, impact] : {std::pair{"crc/IDAT", Impact::image},
                                     {"crc/tEXt", Impact::metadata},
                                     {"sequence/crc-fcTL", Impact::image},
                                     {"zlib/IDAT-method-7", Impact::image},
                                     {"zlib/zTXt-method-7", Impact::metadata},
                                     {"zlib/zTXt-trailing-data", Impact::hidden},
                                     {"truncated/in-text-after-image", Impact::image},
                                     {"ihdr/after-gama", Impact::image},
                                     {"exif/gps", Impact::privacy}}) {
    EXPECT_EQ(check(case_bytes(name)).findings.at(0).impact, impact) << name;
  }
  EXPECT_EQ(check(case_bytes("draft7/thumbnail-without-palette"), {}, Edition::draft7)
                .findings.at(0)
                .impact,
            Impact::metadata);
}

TEST(Findings, RepeatsFoldAtTheFirstOffset) {
  const Report report = check_png(Png(corpus::kRgb8)
                                      .add(corpus::text("\t"))
                                      .add(corpus::ztxt("\t"))
                                      .append(corpus::text("\t")));
  ASSERT_EQ(rules_of(report), Rules(2, "text.control-character"));
  EXPECT_EQ(report.findings[0].offset, 33U);
  EXPECT_EQ(report.findings[0].length, 21U);
  EXPECT_EQ(report.findings[0].count, 2U);
  EXPECT_EQ(report.findings[1].chunk.view(), "zTXt");
}

TEST(Findings, AFloodOfChunkTypesHidesNothing) {
  Png png(corpus::kRgb8);
  for (int number = 0; number < 26 * 26; ++number) {
    png.add(corpus::Chunk{
        {'p', static_cast<char>('a' + number / 26), 'V', static_cast<char>('a' + number % 26)}}
                .with_false_crc());
  }
  const Report report = check_png(png.spoil_crc("IEND"), upload_policy());
  std::uint64_t total = 0;
  for (const Finding& finding : report.findings) {
    total += finding.count;
  }
  EXPECT_EQ(total, 26U * 26 + 1);
  EXPECT_LT(report.findings.size(), 40U);
  EXPECT_EQ(report.findings.back().impact, Impact::image);
  EXPECT_FALSE(report.pass);
}

TEST(Findings, ALongFileThatIsNotAPngIsJudgedByItsStart) {
  Validator validator;
  EXPECT_FALSE(validator.feed(as_bytes("GIF89a" + corpus::zeros(70'000))));
  EXPECT_EQ(rules_of(validator.finish()), Rules{"signature.other-format"});
}

TEST(Validator, DescribesTheImage) {
  EXPECT_EQ(check(case_bytes("compose/rgba16-adam7")).image, (ImageInfo{12, 12, 16, 6, true, 3}));
  EXPECT_EQ(check(case_bytes("apng/poster")).image->frames, 2U);
  EXPECT_EQ(check(case_bytes("ihdr/width-0")).image, std::nullopt);
}

TEST(Validator, ResetForgetsAFileThatWasBegun) {
  Validator first;
  first.feed(case_bytes("fdat/block-cut").first(150));
  Validator second = std::move(first);
  first = std::move(second);
  first.reset();
  first.feed(case_bytes("basic/simplest"));
  EXPECT_EQ(first.finish(), check(case_bytes("basic/simplest")));
  EXPECT_EQ(rules_of(first.finish()), Rules{"signature.empty"});
}

}  // namespace
}  // namespace pngvet::test
