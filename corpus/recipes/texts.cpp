#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// `chunk` starts with a keyword or name.
void add_keywords(Cases& cases, const Chunk& chunk) {
  const Data rest = chunk.data.substr(chunk.data.find('\0'));
  for (const Sample& sample : std::to_array<Sample>({
           {"1-byte", "K"},
           {"79-bytes", Data(79, 'K')},
           {"edges-of-latin1", "! ~\xA1\xFF"},
           {"empty", "", "empty"},
           {"80-bytes", Data(80, 'K'), "too-long"},
           {"byte-31", "A\x1F", "bad-character"},
           {"byte-127", "A\x7F", "bad-character"},
           {"byte-159", "A\x9F", "bad-character"},
           {"byte-160", "A\xA0Z", "non-breaking-space"},
           {"leading-space", " A", "bad-spacing"},
           {"trailing-space", "A ", "bad-spacing"},
           {"double-space", "A  Z", "bad-spacing"},
       })) {
    Verdicts verdicts = cases.add(format("{}-{}", chunk.type, sample.name),
                                  format("The keyword or name in {}: {}", chunk.type, sample.name),
                                  card_with({chunk.type, sample.value + rest}));
    if (!sample.rule.empty()) {
      verdicts.breaks(format("keyword.{}", sample.rule));
    }
    if (sample.rule == "non-breaking-space" || sample.rule == "bad-spacing") {
      verdicts.valid_in({Edition::draft10});
    }
  }
  cases
      .add(format("{}-unterminated", chunk.type),
           format("{} ends inside its keyword or name", chunk.type),
           card_with({chunk.type, "Title"}))
      .breaks("chunk.missing-field");
}

void add_latin1_texts(Cases& cases, Chunk (*make)(const Data&, std::string_view)) {
  const std::string type = make("", "K").type;
  for (const Sample& sample : std::to_array<Sample>({
           {"empty", ""},
           {"lines", "One\nTwo\n"},
           {"edges-of-latin1", " ~\xA0\xFF"},
           {"long", repeated("A line of a long text\n", 100)},
           {"final-nul", ended("C string"), "nul"},
           {"nul-far-in", Data(2000, 'a') + '\0' + Data(40, 'a'), "nul"},
           {"tab", "a\tb", "control-character"},
           {"crlf", "One\r\nTwo", "control-character"},
           {"escape", "\x1B[31mred", "control-character"},
           {"byte-31", Data(40, 'a') + '\x1F' + Data(40, 'a'), "control-character"},
           {"byte-127", Data(40, 'a') + '\x7F' + Data(40, 'a'), "control-character"},
           {"byte-128", "\x80", "control-character"},
           {"byte-159", "\x9F", "control-character"},
           {"utf8", "\xE3\x83\x86\xE3\x82\xB9\xE3\x83\x88", "utf8-in-latin1"},
       })) {
    Verdicts verdicts = cases.add(format("{}-{}", type, sample.name),
                                  format("The text in {}: {}", type, sample.name),
                                  card_with(make(sample.value, "Comment")));
    if (sample.rule == "nul") {
      verdicts.breaks("text.nul");
    } else if (!sample.rule.empty()) {
      verdicts.draws(format("text.{}", sample.rule));
    }
  }
}

void add_predefined_keywords(Cases& cases) {
  for (const Sample& sample : std::to_array<Sample>({
           {"rfc3339", "2024-06-15T12:30:45Z"},
           {"rfc3339-with-offset", "2024-06-15t12:30:45.25-07:00"},
           {"rfc1123", "Sat, 15 Jun 2024 12:30:45 +0200"},
           {"rfc1123-shortest", "5 Jun 24 12:30 GMT"},
           {"rfc1123-military-zone", "5 Jun 2024 12:30 Z"},
           {"rfc1123-with-comment", "5 Jun 2024 12:30 +0000 (UTC)"},
           {"no-such-day", "2023-02-29T12:30:45Z", "text.bad-creation-time"},
           {"without-zone", "2024-06-15T12:30:45", "text.bad-creation-time"},
           {"exif-style", "2024:06:15 12:30:45", "text.bad-creation-time"},
           {"unknown-zone", "5 Jun 2024 12:30 CEST", "text.bad-creation-time"},
       })) {
    Verdicts verdicts = cases.add(format("creation-time-{}", sample.name),
                                  format("The Creation Time is {}", sample.value),
                                  card_with(text(sample.value, "Creation Time")));
    if (!sample.rule.empty()) {
      verdicts.draws(std::string(sample.rule));
    }
  }
  const std::string xmp = "XML:com.adobe.xmp";
  const Data packet = "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"/>";
  cases.add("xmp", "XMP in the recommended form", card_with(itxt({packet, xmp})));
  cases
      .add("xmp-compressed", "XMP in a compressed iTXt",
           card_with(itxt({.text = packet, .keyword = xmp, .compressed = true})))
      .draws("text.bad-xmp-layout");
  cases.add("xmp-with-language", "XMP with a language tag", card_with(itxt({packet, xmp, "en"})))
      .draws("text.bad-xmp-layout");
  cases.add("xmp-in-text", "XMP in tEXt", card_with(text(packet, xmp)))
      .draws("text.bad-xmp-layout");
}

}  // namespace

void add_texts(Cases& cases) {
  cases.section("keywords", "keywords");
  for (const Chunk& chunk : {text(), ztxt(), itxt(), iccp(), splt(), pcal()}) {
    add_keywords(cases, chunk);
  }
  cases.add("tEXt-2000-bytes", "A keyword of 2,000 bytes", card_with(text("", Data(2000, 'K'))))
      .breaks("keyword.too-long");
  cases.add("tEXt-no-data", "tEXt is empty", card_with({"tEXt"})).breaks("chunk.missing-field");
  add_predefined_keywords(cases);
  cases.section("text", "text");
  const Png hostile =
      card_with(text("</pre><script>alert(1)</script>]]>\n::error::x\n##[error]\x1B[2J\x9B",
                     " <img src=x> ##[group] {0} [a](b) \"%0A\x1B"));
  cases
      .add("markup-and-commands",
           "Markup, escape codes and CI commands, which must stay text wherever they are shown",
           hostile)
      .breaks("keyword.bad-character")
      .breaks("keyword.bad-spacing")
      .draws("text.control-character")
      .at(hostile.bytes().find("<script"))
      .draws("embedded.html-script");
  add_latin1_texts(cases, text);
  add_latin1_texts(cases, ztxt);
}

}  // namespace corpus
