#include <gmock/gmock.h>

#include "cli/inputs.hpp"
#include "platform/input.hpp"
#include "pngvet/policy.hpp"
#include "policy/settings.hpp"
#include "user_input/choices.hpp"

namespace pngvet {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

std::string error_of(const std::string& text) {
  try {
    parse_policy(text, "p.toml");
  } catch (const PolicyError& error) {
    return error.what();
  }
  return "no error";
}

TEST(PolicyFile, ReadsEveryKey) {
  const Policy policy =
      parse_policy(platform::read_file(PNGVET_SOURCE_DIR "/fuzz/seeds/policy/every-key.toml"));
  EXPECT_TRUE(policy.tolerate_metadata_errors);
  EXPECT_EQ(policy.fail_on, Severity::warning);
  EXPECT_THAT(policy.limits,
              testing::FieldsAre(1'000'000, 1'000'000'000, 4 << 20, 20 << 20, 10, 65536));
  EXPECT_THAT(policy.restrictions,
              testing::FieldsAre(4096, 4096, false, testing::Optional(ElementsAre("t*", "sRGB")),
                                 ElementsAre("eXIf"), 1U << 30, 16, 32, ElementsAre(2, 6),
                                 ElementsAre(8), false, false, true, true));
  EXPECT_THAT(policy.readers, ElementsAre("libpng", "pillow"));
  EXPECT_THAT(policy.exclude, ElementsAre("fixtures/*"));
  EXPECT_EQ(policy.baseline, "accepted.txt");
  ASSERT_EQ(policy.overrides.size(), 1);
  EXPECT_EQ(policy.overrides[0].restrictions.min_width, 1024);
  EXPECT_THAT(policy.impacts, ElementsAre(std::pair{Impact::hidden, Action::fail},
                                          std::pair{Impact::privacy, Action::fail}));
  EXPECT_THAT(
      policy.rules,
      ElementsAre(testing::FieldsAre("ambiguous.tone-curve", Action::fail, ElementsAre()),
                  testing::FieldsAre("text.*", Action::ignore, ElementsAre()),
                  testing::FieldsAre("srgb.bad-intent", Action::allow, ElementsAre()),
                  testing::FieldsAre("*", Action::ignore, ElementsAre("legacy/*", "**/old.png"))));
}

TEST(PolicyFile, ExtendsStrictByDefault) {
  for (const char* text : {"version = 1", "version = 1\nextends = 'strict'\nfail_on = 'error'"}) {
    const Policy policy = parse_policy(text);
    EXPECT_FALSE(policy.tolerate_metadata_errors);
    EXPECT_EQ(policy.fail_on, Severity::error);
    EXPECT_EQ(policy.limits.max_pixels, 1ULL << 34);
  }
}

TEST(PolicyFile, ReadsWhatWindowsSaves) {
  const std::string text = "version = 1\r\n[image]\r\nmax_width = 7\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : text) {
    utf16 += {c, '\0'};
  }
  EXPECT_EQ(parse_policy("\xEF\xBB\xBF" + text).restrictions.max_width, 7U);
  EXPECT_EQ(parse_policy(utf16).restrictions.max_width, 7U);
  EXPECT_THAT(error_of(utf16.substr(2)), testing::HasSubstr("UTF-16"));
}

TEST(PolicyFile, ErrorsGiveTheLineAndTheNearestName) {
  for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
           {"extend = 'upload'", "2: unknown key 'extend'; did you mean 'extends'?"},
           {"extends = 'uplaod'", "2: unknown policy 'uplaod'; did you mean 'upload'?"},
           {"[limits]\n\nmax-pixels = 1",
            "4: unknown key 'max-pixels'; did you mean 'max_pixels'?"},
           {"[rules]\n'trns.emty' = 'ignore'",
            "3: unknown rule 'trns.emty'; did you mean 'trns.empty'?"},
           {"[rules]\n'trns.*' = 'alow'", "3: unknown action 'alow'; did you mean 'allow'?"},
           {"[impacts]\nprivate = 'fail'", "3: unknown key 'private'; did you mean 'privacy'?"},
           {"[image]\nmax_width = -1", "3: -1 is negative"},
           {"[image]\nmax_width = 1.5", "3: expected an integer"},
           {"[image]\nallow_animation = 'no'", "3: expected true or false"},
           {"[limits]\nmax_memory = 'lots'", "3: 'lots' is not a whole quantity"},
           {"[chunks]\ndeny = []", "3: unknown key 'deny'; the choices are allow, forbid"},
           {"[limits]\nmax_width = 1", "3: the key 'max_width' belongs under [image]"},
           {"max_pixels = 1", "2: the key 'max_pixels' belongs under [limits]"},
           {"[image]\nextends = 'upload'", "3: the key 'extends' belongs at the top"},
           {"[chunks]\nforbid = ['exif']", "3: case matters, so 'exif' does not forbid eXIf"},
           {"[chunks]\nforbid = ['tEXt',\n'EXIF!']", "4: 'EXIF!' is not a chunk type"},
           {"[chunks]\nallow = ['tEX']", "3: 'tEX' is not a chunk type"},
           {"limits = 3", "2: expected a table"},
           {"[[exemptions]]\nrules = ['*']", "2: an exemption needs both paths and rules"},
           {"[[exemptions]]\npaths = ['a']", "2: an exemption needs both paths and rules"},
           {"[[exemptions]]\npaths = ['old/']\nrules = ['*']", "3: 'old/' can match no path"},
           {"[[exemptions]]\npaths = ['old\\a']\nrules = ['*']", "3: 'old\\a' can match no path"},
           {"\n[image", "3: "},
           {"extends = \"\"\"\\\n \xC3\xA9\"\"\"", "3: a continued string must go on with ASCII"},
           {"[!image]", "2: Error while parsing key"},
           {"a" + std::string(600, '.'), "2: over 500 dots"},
       }) {
    EXPECT_THAT(error_of("version = 1\n" + text), StartsWith("p.toml:" + error));
  }
}

TEST(PolicyFile, AdvisesQuotesOnlyWhereTheyAreMissing) {
  const auto advises_quotes = testing::HasSubstr("need quotes");
  for (const char* text : {"extends = upload", "max_file_size = 20MiB", "forbid = [eXIf]"}) {
    EXPECT_THAT(error_of(text), advises_quotes);
  }
  for (const char* text : {"a = 'b", "[image", "a = true\na = true", "a = 1 1 # one"}) {
    EXPECT_THAT(error_of(text), testing::AllOf(testing::HasSubstr("Error"), Not(advises_quotes)));
  }
}

TEST(PolicyFile, AnotherCaseMayBeForbiddenBesideTheKnownOne) {
  const Policy policy = parse_policy("version = 1\nchunks.forbid = ['exIf', 'eXI?', 'prVt']");
  EXPECT_THAT(policy.restrictions.forbidden_chunks, ElementsAre("exIf", "eXI?", "prVt"));
}

TEST(PolicyFile, StringsAndCommentsMayGoBeyondAscii) {
  const Policy policy = parse_policy(
      "version = 1 # caf\xC3\xA9\n[[exemptions]]\nrules = ['*']\n"
      "paths = [\"\\\"\xC3\xA9#\", '\xC3\xA9/*']");
  EXPECT_THAT(policy.rules.at(0).paths, ElementsAre("\"\xC3\xA9#", "\xC3\xA9/*"));
}

TEST(PolicyFile, NothingElseMayGoBeyondAscii) {
  for (const char* text : {"caf\xC3\xA9 = 1", "extends = \xE2\x80\x9Cupload\xE2\x80\x9D"}) {
    EXPECT_THAT(error_of(text), testing::HasSubstr("needs plain quotes"));
  }
  EXPECT_THAT(error_of("\nversion = 1\"\xC3\xA9\""), StartsWith("p.toml:2: Error while parsing"));
}

TEST(PolicyFile, NeedsAKnownVersion) {
  EXPECT_THAT(error_of(""), StartsWith("p.toml:1: the policy has no version"));
  EXPECT_THAT(error_of("version = 2\nnew_key = 1"),
              StartsWith("p.toml:1: policy version 2 is not supported"));
}

TEST(Quantity, TakesBinaryAndDecimalUnits) {
  EXPECT_EQ(parse_quantity("0").or_throw(), 0U);
  EXPECT_EQ(parse_quantity("7 B").or_throw(), 7U);
  EXPECT_EQ(parse_quantity("2k").or_throw(), 2048U);
  EXPECT_EQ(parse_quantity("2kB").or_throw(), 2000U);
  EXPECT_EQ(parse_quantity("1 TiB").or_throw(), 1ULL << 40);
  EXPECT_EQ(parse_quantity("18446744073709551615").or_throw(), UINT64_MAX);
  for (const char* text :
       {"", "-1", "1.5G", "1ib", "1 apples", "18446744073709551616", "16777216T"}) {
    EXPECT_THROW(parse_quantity(text).or_throw(), std::invalid_argument) << text;
  }
}

TEST(FileList, TakesLinesOrNulSeparators) {
  using namespace std::string_view_literals;
  EXPECT_THAT(cli::parse_file_list("\xEF\xBB\xBFx y.png \t\r\n \r\n-\rz.png"),
              ElementsAre("x y.png", "./-", "z.png"));
  EXPECT_THAT(cli::parse_file_list("x\ny.png\0 \0z.png\r\0"sv),
              ElementsAre("x\ny.png", " ", "z.png\r"));
  EXPECT_THAT(cli::parse_file_list("x\0y\0"sv), ElementsAre("x", "y"));
  EXPECT_THAT(cli::parse_file_list("x\0y\0z.png\0"sv), ElementsAre("x", "y", "z.png"));
  EXPECT_THAT(cli::parse_file_list("\xFF\xFEx\0\r\0\n\0y\0"sv), ElementsAre("x", "y"));
  EXPECT_THROW(cli::parse_file_list("x\0.\0p\0n\0g\0"sv), std::invalid_argument);
}

}  // namespace
}  // namespace pngvet
