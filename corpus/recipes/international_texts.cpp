#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_language_tags(Cases& cases) {
  unsigned number = 0;
  const auto add = [&](const char* tag, std::string_view what) {
    return cases.add(format("language-{:02}", ++number),
                     format("The language tag \"{}\" {}", tag, what),
                     card_with(itxt({.language = tag})));
  };
  for (const char* tag :
       {"en", "EN-gb", "es-419", "zh-Hans-CN", "tlh-Cyrl-AQ", "zh-yue-HK", "de-CH-1996",
        "sl-rozaj-biske", "ar-AE-u-nu-latn", "en-a-bb-b-cc-x-d", "x-private", "x-a-12345678",
        "qaa-Qaaa-QM", "i-klingon", "en-GB-oed", "art-lojban"}) {
    add(tag, "is well-formed and registered");
  }
  for (const char* tag :
       {"cn", "zzx", "english", "en-UK", "en-999", "en-Abcd", "en-foobar", "zh-aaa-bbb-ccc"}) {
    add(tag, "has a subtag that is not registered").draws("itxt.unregistered-subtag");
  }
  for (const char* tag : {"e", "12", "e1", "en-a", "en-x", "x", "en-a-b-cc", "i-unknown",
                          "en-GB-US", "en-GB-Latn", "en-Latn-Latn", "en-1", "en-12", "en-a1b",
                          "en-ab1c", "en-GB-yue", "zh-aaa-bbb-ccc-ddd", "english-yue"}) {
    add(tag, "suits the Second Edition, but is not BCP 47")
        .breaks("itxt.language-tag-not-bcp47")
        .valid_in({Edition::png2});
  }
  for (const char* tag : {"en_GB", "en GB", "-en", "en-", "en--GB", "abcdefghi", "x-123456789"}) {
    add(tag, "is not words of 1 to 8 letters or digits").breaks("itxt.bad-language-tag");
  }
}

void add_encodings(Cases& cases) {
  for (const Sample& sample : std::to_array<Sample>({
           {"empty", ""},
           {"two-byte-edges", "\xC2\xA0\xDF\xBF"},
           {"three-byte-edges", "\xE0\xA0\x80\xED\x9F\xBF\xEE\x80\x80\xEF\xBF\xBF"},
           {"four-byte-edges", "\xF0\x90\x80\x80\xF4\x8F\xBF\xBF"},
           {"latin1", "caf\xE9 au lait", "itxt.bad-utf8"},
           {"lone-continuation", "\x80", "itxt.bad-utf8"},
           {"overlong-two", "\xC1\xBF", "itxt.bad-utf8"},
           {"overlong-three", "\xE0\x9F\xBF", "itxt.bad-utf8"},
           {"overlong-four", "\xF0\x8F\xBF\xBF", "itxt.bad-utf8"},
           {"surrogate", "\xED\xA0\x80", "itxt.bad-utf8"},
           {"above-10ffff", "\xF4\x90\x80\x80", "itxt.bad-utf8"},
           {"lead-f5", "\xF5\x80\x80\x80", "itxt.bad-utf8"},
           {"cut-at-end", "a\xE2\x82", "itxt.bad-utf8"},
           {"cut-by-ascii", Data(31, 'a') + '\xC3' + Data(32, 'a') + '\xA9', "itxt.bad-utf8"},
           {"control-9f", "\xC2\x9F", "text.control-character"},
           {"control-1b", "\x1B", "text.control-character"},
       })) {
    for (const auto& [place, chunk] :
         {std::pair{"text", itxt({.text = sample.value})},
          {"compressed", itxt({.text = sample.value, .compressed = true})},
          {"translation", itxt({.language = "de", .translation = sample.value})}}) {
      Verdicts verdicts =
          cases.add(format("{}-{}", place, sample.name),
                    format("UTF-8 in iTXt ({}): {}", place, sample.name), card_with(chunk));
      if (sample.rule == "itxt.bad-utf8") {
        verdicts.breaks("itxt.bad-utf8");
      } else if (!sample.rule.empty()) {
        verdicts.draws(std::string(sample.rule));
      }
    }
  }
}

}  // namespace

void add_international_texts(Cases& cases) {
  cases.section("itxt", "iTXt");
  add_language_tags(cases);
  add_encodings(cases);
  const Chunk plain = itxt({.language = "de", .translation = "Kommentar"});
  cases.add("long-fields", "The language tag and translated keyword have no length limit",
            card_with(itxt({.language = "x" + repeated("-abcdefgh", 150),
                            .translation = repeated("\xC3\xA4", 700)})));
  cases.add("text-nul", "The text ends in a NUL", card_with(itxt({.text = ended("a")})))
      .breaks("text.nul");
  cases
      .add("compressed-nul", "The compressed text holds a NUL",
           card_with(itxt({.text = ended("a") + 'b', .compressed = true})))
      .breaks("text.nul");
  cases
      .add("translation-line-feed", "The translated keyword has a line break",
           card_with(itxt({.translation = "a\nb"})))
      .draws("text.control-character");
  cases.add("flag-2", "The compression flag is 2", card_with(plain.with(8, u8(2))))
      .breaks("itxt.bad-compression-flag");
  cases
      .add("plain-with-method-1",
           "Uncompressed text has method 1, which encoders must not write and decoders must ignore",
           card_with(plain.with(9, u8(1))))
      .breaks("chunk.bad-compression-method")
      .must_accept();
  for (const auto& [field, size] :
       {std::pair{"flag", 8U}, {"language-nul", 12U}, {"translation-nul", 22U}}) {
    cases
        .add(format("ends-before-{}", field), format("iTXt ends after {} bytes", size),
             card_with(plain.resized(size)))
        .breaks("chunk.missing-field");
  }
}

}  // namespace corpus
