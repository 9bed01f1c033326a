#include <random>
#include <set>

#include <gmock/gmock.h>

#include "pngvet/repair.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

using testing::HasSubstr;

corpus::Picture noise_picture(std::uint32_t width, std::uint32_t height) {
  corpus::Picture picture = corpus::test_card(corpus::kGrey8, width, height);
  std::minstd_rand random(width);
  std::ranges::generate(picture.samples, [&] { return static_cast<unsigned>(random() % 256); });
  return picture;
}

Png noise_file(std::uint32_t width = 40, std::uint32_t height = 30, bool interlaced = false) {
  return Png(noise_picture(width, height), {.interlaced = interlaced}, {corpus::Blocks::stored});
}

Png three_frames() {
  return corpus::animation({{corpus::test_card(corpus::kRgb8)},
                            {corpus::test_card(corpus::kRgb8, 8, 8, 1)},
                            {corpus::test_card(corpus::kRgb8, 8, 8, 2)}});
}

Data repaired(const Data& file) {
  const Cleaned result = repair(as_bytes(file));
  return result.status == Cleaned::Status::ok ? Data(as_text(result.file))
                                              : "refused: " + result.warnings.at(0);
}

Cleaned salvaged(const Data& file) {
  return repair(as_bytes(file), {.limits = {}, .salvage = true});
}

Data converted(const Data& file, std::string_view from, std::string_view to) {
  Data result;
  for (std::size_t at = 0; at < file.size();) {
    const bool matches = file.compare(at, from.size(), from) == 0;
    result += matches ? Data(to) : Data(1, file[at]);
    at += matches ? from.size() : 1;
  }
  return result;
}

TEST(Repair, RestoresTheEnd) {
  const Data file = noise_file().bytes();
  for (std::size_t lost = 1; lost <= 16; ++lost) {
    EXPECT_EQ(repaired(file.substr(0, file.size() - lost)), file) << lost;
  }
  EXPECT_EQ(repaired(file.substr(0, file.size() - 12) + corpus::zeros(12)), file);
  EXPECT_THAT(repaired(file.substr(0, file.size() - 17)), HasSubstr("[zlib.truncated]"));
}

TEST(Repair, SaysThatAFileIsCutShort) {
  const Data file = noise_file().bytes();
  EXPECT_THAT(repaired(file.substr(0, file.size() / 2)),
              HasSubstr("the file is cut short within its image data [deflate.truncated]"));
}

TEST(Repair, RestoresACrcOnlyWhereTheImageVouchesForTheData) {
  for (const char* type : {"IHDR", "IDAT", "fdAT", "IEND"}) {
    EXPECT_EQ(repaired(three_frames().spoil_crc(type).bytes()), three_frames().bytes()) << type;
  }
  const Png indexed = Png(corpus::kIndexed8).add({"tRNS", "\1\2\3"});
  for (const char* type : {"PLTE", "tRNS", "IDAT"}) {
    Data file = indexed.bytes();
    file.replace(indexed.offset_of(indexed.index_of(type)) + 8, 3, "bad");
    EXPECT_THAT(repaired(file), HasSubstr("refused")) << type;
  }
}

TEST(Repair, DropsMetadataWhoseDamageItCannotLocate) {
  Data file = noise_file().add(corpus::text()).bytes();
  EXPECT_EQ(repaired(file.replace(file.find("card"), 4, "view")), noise_file().bytes());
}

TEST(Repair, RestoresAByteInEachOfSeveralChunks) {
  const Data file = noise_file(600, 600).split("IDAT", {100'000, 100'000}).bytes();
  Data damaged = file;
  for (const std::size_t at : {20U, 5'000U, 150'000U, 300'000U}) {
    damaged[at] = static_cast<char>(damaged[at] ^ 0x5A);
  }
  EXPECT_TRUE(repaired(damaged) == file);
}

TEST(Repair, FindsAnEditedWidthAndHeight) {
  for (const bool interlaced : {false, true}) {
    const Data file = noise_file(300, 20, interlaced).bytes();
    for (const Data& size : {corpus::zeros(8), corpus::u32(20) + corpus::u32(300),
                             corpus::u32(300) + corpus::u32(70'000)}) {
      EXPECT_TRUE(repaired(Data(file).replace(16, 8, size)) == file);
    }
  }
}

TEST(Repair, DoesNotChooseBetweenASoundHeaderAndSoundData) {
  EXPECT_THAT(repaired(noise_file().patch("IHDR", 4, corpus::u32(20)).bytes()),
              HasSubstr("nothing proves"));
  EXPECT_THAT(repaired(noise_file().patch("IHDR", 4, corpus::u32(40)).bytes()),
              HasSubstr("[image.too-little-data]"));
}

TEST(Repair, UndoesConvertedLineEndings) {
  corpus::Picture picture = noise_picture(100, 100);
  for (const std::size_t at : {10U, 2'010U, 9'010U}) {
    picture.samples[at] = '\r';
    picture.samples[at + 1] = '\n';
  }
  const Data file = Png(picture, {}, {corpus::Blocks::stored})
                        .add(corpus::text(Data(0x0D0A - 8, 'a').replace(9, 2, "\r\n")))
                        .bytes();
  const Data without_returns = converted(file, "\r\n", "\n");
  for (const Data& damaged : {converted(file, "\n", "\r\n"), converted(file, "\r", "\r\n"),
                              without_returns, converted(without_returns, "\n", "\r\n")}) {
    EXPECT_TRUE(repaired(damaged) == file) << repaired(damaged).substr(0, 80);
  }
  EXPECT_THAT(repaired(converted(file, "\r", "\n")), HasSubstr("refused"));
}

TEST(Repair, FindsUpToEightLostReturnsInAChunk) {
  const auto with_line_ends = [](std::size_t count) {
    corpus::Picture picture = corpus::test_card(corpus::kGrey8, 40, 1);
    std::ranges::fill(picture.samples, 'a');
    for (std::size_t line = 0; line < count; ++line) {
      picture.samples[3 * line] = '\r';
      picture.samples[3 * line + 1] = '\n';
      picture.samples[3 * line + 2] = '\n';
    }
    return Png(picture, {}, {corpus::Blocks::stored}).bytes();
  };
  EXPECT_EQ(repaired(converted(with_line_ends(8), "\r\n", "\n")), with_line_ends(8));
  EXPECT_THAT(repaired(converted(with_line_ends(9), "\r\n", "\n")), HasSubstr("refused"));
}

TEST(Repair, NeedsFourTimesTheFilesSize) {
  const Data file = noise_file(400, 300).spoil_crc("IHDR").bytes();
  const auto status_within = [&](std::uint64_t memory) {
    return repair(as_bytes(file), {.limits = {.max_memory = memory}}).status;
  };
  EXPECT_EQ(status_within(4 * file.size() + 4096), Cleaned::Status::ok);
  EXPECT_EQ(status_within(4 * file.size() - 1), Cleaned::Status::over_limit);
}

TEST(Repair, TakesTheFileOutOfItsWrapping) {
  const Data file = noise_file().bytes();
  EXPECT_EQ(repaired("HTTP/1.1 200 OK\r\nContent-Type: image/png\r\n\r\n" + file + "\n"), file);
  EXPECT_EQ(repaired(file.substr(8)), file);
  EXPECT_THAT(repaired("\xFF\xD8" + corpus::zeros(200) + file), HasSubstr("unknown format"));
}

TEST(Repair, UndoesEncodersMistakesThatLoseNoPixel) {
  const Png sound(corpus::test_card(corpus::kRgb8), {corpus::Filter::none});
  const Data rows = corpus::inflate_with_zlib(sound.get("IDAT").data, 999).content;
  const Data stream = corpus::compress(rows);
  const Data bare = stream.substr(2, stream.size() - 6);
  for (const Png& faulty :
       {Png(sound).set({"IDAT", bare}),
        Png(sound).set({"IDAT", stream.substr(0, stream.size() - 4)}),
        Png(sound).set(
            {"IDAT", "\x78\x01" + Data(1, '\0') + corpus::bytes({200, 0, 55, 255}) + rows}),
        Png(sound).set({"IDAT", "\x1F\x8B\x08" + corpus::zeros(7) + bare + corpus::zeros(8)}),
        Png(sound)
            .set({"IDAT", corpus::compress(rows.substr(0, 75))})
            .after("IDAT", {"IDAT", corpus::compress(rows.substr(75))}),
        Png(sound).split("IDAT", {9}).after("IDAT", corpus::text()),
        Png(sound).add(corpus::actl(0)), Png(sound).add({"a1b2", "x"})}) {
    const Cleaned result = repair(as_bytes(faulty.bytes()));
    EXPECT_THAT(result.warnings, testing::IsEmpty()) << result.report;
    EXPECT_TRUE(decode_frames(result.file) == corpus::pam_of(*sound.still)) << result.report;
  }
  const Data frame = three_frames().get("fdAT").data;
  const Png bare_frame =
      three_frames().set({"fdAT", frame.substr(0, 4) + frame.substr(6, frame.size() - 10)});
  EXPECT_TRUE(decode_frames(as_bytes(repaired(bare_frame.bytes()))) ==
              pam_of(three_frames().frames));
}

TEST(Repair, TrustsNoLooseStreamWithoutItsCrc) {
  const Data stream = noise_file().get("IDAT").data;
  Data file = noise_file().set({"IDAT", stream.substr(2, stream.size() - 6)}).bytes();
  EXPECT_THAT(repaired(file.replace(200, 4, "four")), HasSubstr("refused"));
}

TEST(Repair, RestoresCountsAndSequenceNumbers) {
  const Data file = three_frames().bytes();
  for (const std::uint32_t count : {0U, 2U, 4U, 0xFFFF'FFFFU}) {
    EXPECT_EQ(repaired(three_frames().patch("acTL", 0, corpus::u32(count)).bytes()), file) << count;
  }
  EXPECT_EQ(repaired(three_frames().patch("fdAT", 0, corpus::u32(9)).bytes()), file);
  Png swapped = three_frames();
  std::swap(swapped.chunks[swapped.index_of("fdAT")], swapped.chunks[swapped.index_of("fcTL", 1)]);
  EXPECT_EQ(repaired(swapped.bytes()), file);
}

TEST(Repair, DoesNotHideALostOrMovedFrame) {
  EXPECT_THAT(repaired(three_frames().remove("fcTL", 1).remove("fdAT").bytes()),
              HasSubstr("frames are missing"));
  Png moved = three_frames();
  const auto second = moved.chunks.begin() + static_cast<std::ptrdiff_t>(moved.index_of("fcTL", 1));
  std::rotate(second, second + 2, second + 4);
  EXPECT_THAT(repaired(moved.bytes()), HasSubstr("numbered in another"));
}

TEST(Repair, ChangesOnlyInvalidCasesAndMakesThemValid) {
  std::set<std::string> cured;
  for (const corpus::Case& test : corpus::all_cases()) {
    if (edition_of(test) != Edition::png3) {
      continue;
    }
    const Cleaned result = repair(as_bytes(test.bytes));
    if (result.status == Cleaned::Status::ok) {
      EXPECT_EQ(check(result.file).verdict, Verdict::valid) << test.name;
      EXPECT_EQ(as_text(result.file) == test.bytes, result.report.verdict == Verdict::valid)
          << test.name;
      const Rules rules = rules_of(result.report);
      cured.insert(rules.begin(), rules.end());
    }
  }
  EXPECT_THAT(cured,
              testing::IsSupersetOf({"plte.too-many-entries", "deflate.distance-beyond-window",
                                     "actl.zero-frames", "signature.leading-data"}));
}

TEST(Salvage, KeepsTheRowsBeforeACut) {
  const Cleaned result = salvaged(noise_file().bytes().substr(0, 33 + 8 + 7 + 41 * 12 + 5));
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("the last 18 of 30 rows are lost")));
  EXPECT_TRUE(decode_frames(result.file) ==
              corpus::pam_of(corpus::pixels_of(noise_picture(40, 12))));
}

TEST(Salvage, TrustsNoRowOfADamagedChunkIfItHasOthers) {
  Data file = noise_file().split("IDAT", {7 + 41 * 10}).bytes();
  file.replace(file.size() - 200, 4, "four");
  EXPECT_TRUE(decode_frames(salvaged(file).file) ==
              corpus::pam_of(corpus::pixels_of(noise_picture(40, 10))));
  Data single = noise_file().bytes();
  single.replace(single.size() - 200, 4, "four");
  EXPECT_THAT(salvaged(single).warnings, testing::Contains(HasSubstr("may be wrong")));
}

TEST(Salvage, FillsAnInterlacedImageFromItsEarlyPasses) {
  const Cleaned result = salvaged(noise_file(40, 30, true).bytes().substr(0, 400));
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("pass 6 of 7")));
  const Image image = decode(result.file).images.at(0);
  EXPECT_EQ(image.height, 30U);
  EXPECT_EQ(image.pixel(21, 21)[0], noise_picture(40, 30).pixel(20, 20)[0]);
}

TEST(Salvage, KeepsWholeFrames) {
  Png png = three_frames();
  const Data cut = png.bytes().substr(0, png.offset_of(png.index_of("fdAT", 1)) + 30);
  EXPECT_THAT(repaired(cut), HasSubstr("refused"));
  const Cleaned result = salvaged(cut);
  EXPECT_THAT(result.warnings, testing::ElementsAre("the last 1 of 3 frames are lost"));
  png.frames.pop_back();
  EXPECT_TRUE(decode_frames(result.file) == pam_of(png.frames));
}

TEST(Repair, StopsAtItsLimits) {
  const Data file = noise_file().spoil_crc("IHDR").bytes();
  for (const auto& [limits, rule] : {std::pair{Limits{.max_memory = 1000}, "limit.memory"},
                                     {Limits{.max_pixels = 10}, "limit.pixels"}}) {
    const Cleaned result = repair(as_bytes(file), {.limits = limits});
    EXPECT_EQ(result.status, Cleaned::Status::over_limit);
    EXPECT_THAT(rules_of(result.report), testing::Contains(rule));
  }
}

}  // namespace
}  // namespace pngvet::test
