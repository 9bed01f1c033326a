#include <gmock/gmock.h>

#include "support.hpp"

namespace pngvet::test {
namespace {

Report judged(std::string_view name, const std::string& settings, std::string_view path = "") {
  Validator validator(parse_policy("version = 1\n" + settings));
  validator.feed(case_bytes(name));
  return validator.finish(path);
}

/// The rules that fail the file.
Rules failing(std::string_view name, const std::string& settings, std::string_view path = "") {
  Report report = judged(name, settings, path);
  std::erase_if(report.findings, [](const Finding& finding) { return !finding.fails_policy; });
  EXPECT_EQ(report.pass, report.findings.empty()) << name;
  return rules_of(report);
}

TEST(Policy, UploadToleratesMetadataAndFailsHiddenData) {
  const std::string upload = "extends = 'upload'";
  EXPECT_EQ(failing("trailer/4096-nuls", upload), Rules{});
  EXPECT_EQ(failing("zlib/zTXt-no-wrapper", upload), Rules{});
  EXPECT_EQ(failing("exif/gps", upload), Rules{});
  EXPECT_EQ(failing("trailer/4097-nuls", upload), Rules{"trailer.hidden-data"});
  EXPECT_EQ(failing("idat/spare-text", upload), Rules{"image.hidden-data"});
  EXPECT_EQ(failing("actl/missing", upload), Rules{"actl.missing"});
  EXPECT_EQ(failing("idat/spare-text", ""), Rules{});
}

TEST(Policy, FailOnWarningSparesOnlyNotes) {
  const std::string settings = "extends = 'upload'\nfail_on = 'warning'";
  EXPECT_EQ(failing("gama/zero", settings), Rules{"gama.zero"});
  EXPECT_EQ(failing("srgb/intent-4", settings), Rules{"srgb.bad-intent"});
  EXPECT_EQ(failing("exif/gps", settings), Rules{});
}

TEST(Policy, IgnoringChangesThePassButNotTheVerdict) {
  const Report report = judged("window/256-exceeded", "[rules]\n'deflate.*' = 'ignore'");
  EXPECT_TRUE(report.pass);
  EXPECT_EQ(report.verdict, Verdict::invalid);
  EXPECT_EQ(report.ignored, 1U);
  EXPECT_EQ(rules_of(report), Rules{});
}

TEST(Policy, NoSettingButALimitChangesAVerdictOrPassesAnUnfinishedCheck) {
  for (const char* settings :
       {"[rules]\n'*' = 'ignore'", "[rules]\n'*' = 'fail'",
        "fail_on = 'warning'\n[image]\nmax_width = 1\nallow_animation = false\n"
        "[chunks]\nallow = []"}) {
    Validator validator(parse_policy(std::string("version = 1\n") + settings));
    for (const corpus::Case& test : corpus::all_cases()) {
      if (!test.resource) {
        validator.feed(as_bytes(test.bytes));
        const Report& report = validator.finish();
        EXPECT_EQ(report.verdict, check(as_bytes(test.bytes)).verdict) << test.name;
        EXPECT_TRUE(report.complete || !report.pass) << test.name;
      }
    }
  }
}

TEST(Policy, NothingPassesAnUnfinishedCheck) {
  for (const char* name :
       {"signature/is-gif", "truncated/at-30", "layout/type-byte-00", "crc/IDAT", "crc/PLTE",
        "ihdr/width-0", "plte/missing", "plte/length-49", "plte/after-idat",
        "zlib/IDAT-block-type-3", "filters/last-row-type-5-indexed8", "sequence/gap",
        "fctl/width-0", "resources/largest-size"}) {
    const Rules rules = rules_of(check(case_bytes(name)));
    EXPECT_EQ(failing(name, "[rules]\n'*' = 'ignore'"), rules) << name;
  }
}

TEST(Policy, RulesOutrankImpactsAndTheLastLineWins) {
  const std::string privacy = "[impacts]\nprivacy = 'fail'\n[rules]\n";
  EXPECT_EQ(failing("exif/gps", privacy), Rules{"exif.gps-location"});
  EXPECT_EQ(failing("exif/gps", privacy + "'exif.gps-*' = 'fail'\n'exif.*' = 'allow'"), Rules{});
  EXPECT_EQ(failing("exif/gps", privacy + "'exif.*' = 'allow'\n'exif.gps-*' = 'fail'"),
            Rules{"exif.gps-location"});
}

TEST(Policy, RestrictionsFailAValidFile) {
  EXPECT_EQ(failing("sizes/rgb8-3x5-plain",
                    "[image]\nmax_width = 3\nmax_height = 5\nallow_animation = false"),
            Rules{});
  EXPECT_EQ(failing("sizes/rgb8-3x5-plain", "[image]\nmax_width = 2"), Rules{"policy.too-wide"});
  EXPECT_EQ(failing("sizes/rgb8-3x5-plain", "[image]\nmax_height = 4"), Rules{"policy.too-tall"});
  EXPECT_EQ(failing("apng/three-frames", "[image]\nallow_animation = false"),
            Rules{"policy.forbidden-animation"});
  EXPECT_EQ(judged("apng/three-frames", "[image]\nallow_animation = false").verdict,
            Verdict::valid);
}

TEST(Policy, ChunkListsTakeGlobs) {
  const Rules forbidden{"policy.forbidden-chunk"};
  EXPECT_EQ(failing("pairs/tEXt-then-zTXt", "[chunks]\nallow = ['tEXt', '?TXt']"), Rules{});
  EXPECT_EQ(failing("pairs/tEXt-then-zTXt", "[chunks]\nallow = ['tEXt']"), forbidden);
  EXPECT_EQ(failing("pairs/tEXt-then-zTXt", "extends = 'upload'\n[chunks]\nforbid = ['z*']"),
            forbidden);
  EXPECT_EQ(failing("pairs/tEXt-then-zTXt", "[chunks]\nforbid = ['iTXt']"), Rules{});
  EXPECT_EQ(failing("crc/tEXt", "extends = 'upload'\n[chunks]\nforbid = ['tEXt']"), forbidden);
}

TEST(Policy, ExemptionsGoByPath) {
  const std::string settings =
      "[[exemptions]]\npaths = ['legacy/*', '../old/*']\nrules = ['srgb.*']";
  for (const char* path : {"legacy/a.png", "./legacy/deep/a.png", "../old/a.png"}) {
    EXPECT_EQ(failing("srgb/intent-4", settings, path), Rules{}) << path;
  }
  for (const char* path : {"", "new/a.png", "x/legacy/a.png", "legacy/../a.png"}) {
    EXPECT_EQ(failing("srgb/intent-4", settings, path), Rules{"srgb.bad-intent"}) << path;
  }
  EXPECT_EQ(failing("phys/unit-2", settings, "legacy/a.png"), Rules{"phys.bad-unit"});
}

TEST(Policy, AFileWhoseOneFrameIsTheStaticImageIsNoAnimation) {
  Policy still;
  still.restrictions.allow_animation = false;
  const corpus::Picture card = corpus::test_card(corpus::kRgb8);
  EXPECT_TRUE(check_png(corpus::animation({{card}}), still).pass);
  EXPECT_EQ(rules_of(check_png(corpus::animation({{card}}, {}, card), still)),
            (Rules{"ambiguous.static-image", "policy.forbidden-animation"}));
}

TEST(Policy, WhatItForbidsIsForbiddenUnderEveryEdition) {
  Policy policy = upload_policy();
  policy.impacts[Impact::privacy] = Action::fail;
  policy.restrictions.allow_animation = false;
  Policy few_frames;
  few_frames.limits.max_frames = 2;
  Policy little_metadata;
  little_metadata.limits.max_metadata = 5;
  const auto with_spare_bytes = [](Png png, const char* type) {
    return png.set({type, png.get(type).data + "spare"}).bytes();
  };
  const corpus::Frame frame{corpus::test_card(corpus::kRgb8)};
  const Png profiled = Png(corpus::kRgb8).add(corpus::iccp());
  const Png with_text = Png(corpus::kRgb8).add(corpus::itxt({.compressed = true}));
  const std::vector<std::tuple<Data, Policy, std::string>> files{
      {corpus::case_named("apng/three-frames").bytes, policy, "policy.forbidden-animation"},
      {corpus::case_named("apng/three-frames").bytes, few_frames, "limit.frames"},
      {corpus::case_named("exif/gps").bytes, policy, "exif.gps-location"},
      {profiled.bytes(), little_metadata, "limit.metadata"},
      {with_spare_bytes(profiled, "iCCP"), policy, "zlib.hidden-data"},
      {with_spare_bytes(with_text, "iTXt"), policy, "zlib.hidden-data"},
      {with_spare_bytes(corpus::animation({frame, frame}), "fdAT"), upload_policy(),
       "image.hidden-data"}};
  for (const auto& [file, gate, rule] : files) {
    for (const Edition edition : {Edition::png3, Edition::png2, Edition::png1, Edition::draft10}) {
      Report report = check(as_bytes(file), gate, edition);
      std::erase_if(report.findings, [](const Finding& finding) { return !finding.fails_policy; });
      EXPECT_EQ(rules_of(report), Rules{rule}) << name_of(edition);
    }
  }
}

}  // namespace
}  // namespace pngvet::test
