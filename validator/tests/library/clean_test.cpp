#include <gmock/gmock.h>

#include "pngvet/clean.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

using testing::ElementsAre;

Cleaned clean_png(const Png& png, bool strip = false) {
  CleanOptions options;
  options.strip = strip;
  return clean(as_bytes(png.bytes()), options);
}

std::string types_in(const Cleaned& cleaned) {
  std::string types;
  for (const corpus::Chunk& chunk : corpus::chunks_of(as_text(cleaned.file))) {
    types += (types.empty() ? "" : " ") + chunk.type;
  }
  return types;
}

auto is_change(const char* words, std::uint64_t count = 1) {
  return testing::FieldsAre(testing::HasSubstr(words), count);
}

TEST(Clean, DropsFaultyChunksAndListsThem) {
  const Png base(corpus::kRgb8);
  const Cleaned cleaned = clean_png(Png(base)
                                        .add(corpus::text("", ""))
                                        .add(corpus::text("", ""))
                                        .add(corpus::gama(0))
                                        .trail("hidden"));
  EXPECT_EQ(as_text(cleaned.file), base.bytes());
  EXPECT_THAT(cleaned.changes,
              ElementsAre(is_change("tEXt (keyword.empty)", 2), is_change("gAMA (gama.zero)"),
                          is_change("6 bytes after IEND")));
}

TEST(Clean, DropsADamagedFdatWhereTheEditionHasNoAnimation) {
  const Cleaned cleaned = clean(case_bytes("sequence/crc-fdAT"), {Edition::png2, {}, false});
  EXPECT_THAT(cleaned.changes, ElementsAre(is_change("fdAT (chunk.crc-mismatch)")));
}

TEST(Clean, KeepsChunksThatOnlyGoAgainstAdvice) {
  EXPECT_THAT(clean(case_bytes("text/tEXt-utf8")).changes, ElementsAre());
  EXPECT_THAT(clean(case_bytes("srgb/with-iccp")).changes, ElementsAre());
}

TEST(Clean, MovesSoundChunksUnlessThatBringsThemToLife) {
  const Png png = Png(corpus::kIndexed8)
                      .before("PLTE", {"bKGD", corpus::u8(1)})
                      .add(corpus::text())
                      .append(corpus::gama())
                      .append(corpus::exif());
  EXPECT_EQ(types_in(clean_png(png)), "IHDR PLTE tEXt eXIf bKGD IDAT IEND");
}

TEST(Clean, DropsAMisplacedChunkThatIsFaultyOrWouldChangePixels) {
  const Png base(corpus::kIndexed8);
  for (const corpus::Chunk& chunk : {corpus::srgb(4), corpus::hist(std::vector<unsigned>(16, 0)),
                                     corpus::Chunk{"tRNS", corpus::zeros(16)}}) {
    EXPECT_EQ(as_text(clean_png(Png(base).append(chunk)).file), base.bytes()) << chunk.type;
  }
}

TEST(Clean, DropsWhatDependedOnADroppedChunk) {
  EXPECT_EQ(types_in(clean_png(Png(corpus::kRgb8).add(corpus::cicp(1, 1, 1)).add(corpus::mdcv()))),
            "IHDR IDAT IEND");
}

TEST(Clean, KeepsUnsafeChunksOnlyWhileCriticalOnesAreUntouched) {
  const Png png = Png(corpus::kRgb8).add({"prVT"}).append({"prVt"});
  EXPECT_EQ(types_in(clean_png(Png(png).add(corpus::srgb(4)).trail("x"))),
            "IHDR prVT IDAT prVt IEND");
  EXPECT_EQ(types_in(clean_png(Png(png).after("IDAT", {"IDAT", "spare"}))), "IHDR IDAT prVt IEND");
  EXPECT_EQ(types_in(clean_png(Png(png).set({"IEND", "spare"}))), "IHDR IDAT prVt IEND");
}

TEST(Clean, DropsSignaturesAndSegmentTablesThatAnEditOutdates) {
  const Png png = Png(corpus::kRgb8).after("IHDR", {"dSIG"}).append({"dSIG"});
  EXPECT_EQ(types_in(clean_png(Png(png).trail("x"))), "IHDR dSIG IDAT dSIG IEND");
  EXPECT_EQ(types_in(clean_png(Png(png).add(corpus::srgb(4)))), "IHDR IDAT IEND");
  const corpus::Chunk idot{"iDOT",
                           corpus::u32(1) + corpus::u32(0) + corpus::u32(8) + corpus::u32(28 + 13)};
  EXPECT_EQ(types_in(clean_png(Png(corpus::kRgb8).add(idot).add(corpus::srgb(4)))),
            "IHDR IDAT IEND");
}

TEST(Clean, CutsTheStreamAcrossChunksAndWindows) {
  const corpus::Picture card = corpus::test_card(corpus::kRgb8, 300, 200);
  const Png png =
      Png(card).set_rows(corpus::rows_of(card) + "cropped away").split("IDAT", {1, 0, 500});
  const Cleaned cleaned = clean_png(png);
  EXPECT_EQ(rules_of(check(cleaned.file)), Rules{});
  EXPECT_TRUE(decode_frames(cleaned.file) == corpus::pam_of(*png.still));
}

TEST(Clean, StripKeepsWhatAffectsDisplay) {
  CleanOptions options;
  options.strip = true;
  EXPECT_EQ(types_in(clean(case_bytes("order/all-chunks"), options)),
            "IHDR cHRM gAMA sBIT sRGB cICP cLLI mDCV PLTE tRNS bKGD pHYs oFFs IDAT IEND");
  for (const char* name : {"apng/three-frames", "iccp/class-scnr", "ster/width-9"}) {
    EXPECT_THAT(clean(case_bytes(name), options).changes, ElementsAre()) << name;
  }
  EXPECT_THAT(clean(case_bytes("names/private-safe-early"), options).changes,
              ElementsAre(is_change("prVt")));
  const corpus::Chunk turned =
      corpus::exif(corpus::exif_directory({{0x0100, 4, 1, 8}, {0x0112, 3, 1, 6U << 16}}));
  EXPECT_EQ(as_text(clean_png(Png(corpus::kRgb8).add(turned), true).file),
            Png(corpus::kRgb8)
                .add(corpus::exif(corpus::exif_directory({{0x0112, 3, 1, 6U << 16}})))
                .bytes());
  EXPECT_THAT(clean(case_bytes("exif/little-endian"), options).changes,
              ElementsAre(testing::FieldsAre("dropped eXIf (--strip)", 1)));
}

TEST(Clean, KeepsTheFirstCopyThatBrowsersCanUseAndSaysSo) {
  const Png base(corpus::kRgb8);
  const corpus::Chunk key{"tRNS", corpus::zeros(6)};
  const Cleaned cleaned = clean_png(Png(base).add(key.resized(5)).add(key));
  EXPECT_EQ(as_text(cleaned.file), Png(base).add(key).bytes());
  EXPECT_THAT(cleaned.warnings, ElementsAre(testing::HasSubstr("pngvet decode")));
}

TEST(Clean, NamesWhatStripLosesAndKeepsItOnRequest) {
  for (const char* type : {"gmAP", "npTc", "grAb"}) {
    const Data file = Png(corpus::kRgb8).add({type, "data"}).bytes();
    for (const bool rebuild : {false, true}) {
      CleanOptions options{.limits = {}, .strip = !rebuild, .rebuild = rebuild};
      EXPECT_THAT(clean(as_bytes(file), options).warnings, ElementsAre(testing::HasSubstr(type)));
      options.keep = {type};
      EXPECT_THAT(types_in(clean(as_bytes(file), options)), testing::HasSubstr(type));
    }
  }
  EXPECT_THROW(clean({}, {.limits = {}, .keep = {"five!"}}), std::invalid_argument);
}

TEST(Clean, WarnsOfCredentialsOnlyIfItVoidsThem) {
  const Png png = Png(corpus::kRgb8).add({"caBX", "manifest"});
  EXPECT_THAT(clean_png(png).warnings, ElementsAre());
  EXPECT_THAT(clean_png(Png(png).add(corpus::text("", ""))).warnings,
              ElementsAre(testing::HasSubstr("voids the content credentials")));
}

TEST(Clean, RemovesOrRefusesAllEmbeddedContentAndRebuildRemovesTheRest) {
  unsigned refused = 0;
  for (const corpus::Case& test : corpus::all_cases()) {
    if (!test.name.starts_with("embedded/") || edition_of(test) != Edition::png3) {
      continue;
    }
    Cleaned cleaned = clean(as_bytes(test.bytes));
    if (cleaned.status == Cleaned::Status::needs_rebuild) {
      ++refused;
      EXPECT_TRUE(cleaned.file.empty());
      cleaned = clean(as_bytes(test.bytes), {.limits = {}, .rebuild = true});
    }
    EXPECT_TRUE(check(cleaned.file, upload_policy()).pass) << test.name;
  }
  EXPECT_GE(refused, 2U);
}

TEST(Clean, SaysThatPrivateDataStays) {
  const Cleaned cleaned = clean(case_bytes("privacy/raw-exif"));
  EXPECT_THAT(cleaned.changes, ElementsAre());
  EXPECT_THAT(cleaned.warnings, ElementsAre(testing::ContainsRegex("GPS.*stays.*--strip")));
}

TEST(Clean, ASecondExifLosesNoOrientation) {
  const corpus::Chunk turned = corpus::exif(corpus::exif_directory({{0x0112, 3, 1, 6U << 16}}));
  EXPECT_THAT(clean_png(Png(corpus::kRgb8).add(corpus::exif()).add(turned)).changes,
              ElementsAre(testing::FieldsAre("dropped eXIf (chunk.duplicate)", 1)));
}

TEST(Clean, ListsABoundedNumberOfChanges) {
  Png png(corpus::kRgb8);
  for (int number = 0; number < 200; ++number) {
    png.add(
        {{'p', static_cast<char>('a' + number / 26), 'V', static_cast<char>('a' + number % 26)}});
  }
  EXPECT_THAT(clean_png(png, true).changes.back(), is_change("a further chunk", 136));
}

TEST(Clean, RefusesADamagedImageAndAnUnfinishedCheck) {
  for (const char* name : {"index/indexed8-first-none", "names/critical-private-late",
                           "sequence/gap", "truncated/at-30"}) {
    const Cleaned cleaned = clean(case_bytes(name));
    EXPECT_EQ(cleaned.status, Cleaned::Status::damaged) << name;
    EXPECT_EQ(rules_of(cleaned.report), Rules{corpus::case_named(name).findings.at(0).rule});
    EXPECT_TRUE(cleaned.file.empty());
  }
  EXPECT_EQ(clean(case_bytes("resources/largest-size")).status, Cleaned::Status::over_limit);
  EXPECT_THROW(clean(case_bytes("draft7/rgb8-none"), {Edition::draft7, {}}), std::invalid_argument);
}

}  // namespace
}  // namespace pngvet::test
