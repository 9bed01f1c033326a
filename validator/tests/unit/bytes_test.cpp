#include <gmock/gmock.h>

#include "bytes/byte_reader.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"
#include "strings/unicode.hpp"
#include "user_input/glob.hpp"
#include "user_input/text_file.hpp"

namespace pngvet {
namespace {

using namespace std::string_view_literals;

TEST(ByteReader, YieldsZerosPastTheEnd) {
  ByteReader reader(as_bytes("\1\2\3\4\5"));
  EXPECT_EQ(reader.u16(), 0x0102);
  EXPECT_EQ(reader.u32(), 0U);
  EXPECT_TRUE(reader.rest().empty());
  EXPECT_EQ(ByteReader(as_bytes("\1\2"), std::endian::little).u16(), 0x0201);
}

TEST(Glob, MatchesWholeTexts) {
  for (const auto& [glob, text] : {std::pair{"", ""},
                                   {"*", ""},
                                   {"a*c", "abbc"},
                                   {"a?c", "abc"},
                                   {"*.png", "a/b.png"},
                                   {"*a*a", "aaa"},
                                   {"**/i.png", "i.png"},
                                   {"**/i.png", "a/b/i.png"},
                                   {"a/**/c*", "a/c1"},
                                   {"a/**", "a/b/c"}}) {
    EXPECT_TRUE(glob_matches(glob, text)) << glob << " on " << text;
  }
  for (const auto& [glob, text] : {std::pair{"", "a"},
                                   {"a", ""},
                                   {"a?", "a"},
                                   {"a*c", "abcd"},
                                   {"A", "a"},
                                   {"**/i.png", "ai.png"}}) {
    EXPECT_FALSE(glob_matches(glob, text)) << glob << " on " << text;
  }
}

TEST(Quote, EscapesAndShortens) {
  EXPECT_EQ(quote(as_bytes("a\"\\\x1B\xFF")).view(), R"("a\x22\x5c\x1b\xff")");
  EXPECT_EQ(quote(as_bytes(std::string(100, 'a'))).view(), '"' + std::string(48, 'a') + "...\"");
}

TEST(Visible, KeepsTextAndBreaksUpCommands) {
  EXPECT_EQ(visible("caf\xC3\xA9 \xF0\x9F\x98\x80 a::b"), "caf\xC3\xA9 \xF0\x9F\x98\x80 a::b");
  EXPECT_EQ(visible("\x1B[2J\n\x7F\xFF\xE2\x82"), R"(\x1b[2J\x0a\x7f\xff\xe2\x82)");
  EXPECT_EQ(visible("\xC2\x9B\xE2\x80\xA8\xE2\x80\x8F\xD8\x9C\xEF\xBF\xBF"),
            R"(\u009b\u2028\u200f\u061c\uffff)");
  EXPECT_EQ(visible("\xE2\x80\x8E\xEF\xBF\xBE"), R"(\u200e\ufffe)");
  EXPECT_EQ(visible("\xE2\x81\xA6\xE2\x81\xA9\xE2\x81\xAA"), "\\u2066\\u2069\xE2\x81\xAA");
  EXPECT_EQ(visible(" ::error::x ##[y]"), R"( :\x3aerror::x ##\x5by])");
}

TEST(JsonString, IsAscii) {
  EXPECT_EQ(json_string("\"\\\n\xC3\xA9\xF0\x9F\x98\x80\xFF##["),
            R"("\"\\\u000a\u00e9\ud83d\ude00\\xff##\u005b")");
}

TEST(Markup, EscapesAllFiveCharacters) {
  EXPECT_EQ(markup("<&>\"'\x01"), R"(&#60;&#38;&#62;&#34;&#39;\x01)");
}

TEST(TextFile, FollowsItsByteOrderMark) {
  EXPECT_EQ(decode_text_file("\xEF\xBB\xBFz").or_throw(), "z");
  EXPECT_EQ(decode_text_file("\xFF\xFEz\0\xAC\x20\x3D\xD8\x00\xDE"sv).or_throw(),
            "z\xE2\x82\xAC\xF0\x9F\x98\x80");
  EXPECT_EQ(decode_text_file("\xFE\xFF\0z\0\xE9"sv).or_throw(), "z\xC3\xA9");
}

TEST(TextFile, NamesAnEncodingThatItCannotRead) {
  for (const auto& [file, cause] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32"},
                                    {"\0\0\xFE\xFF"sv, "UTF-32"},
                                    {"v\0e\0"sv, "UTF-16 without"},
                                    {"\0v\0e"sv, "UTF-16 without"},
                                    {"\xFF\xFEz"sv, "inside a character"},
                                    {"\xFF\xFE\x3D\xD8z\0"sv, "unpaired"},
                                    {"\xFF\xFE\x01\xDE\x01\xDE"sv, "unpaired"}}) {
    EXPECT_THAT([text = file] { decode_text_file(text).or_throw(); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace pngvet
