// What other programs would run or open. Each script prints a word, and each archive is only a
// header.

#include "recipes/recipes.hpp"
#include "writer/animation.hpp"

namespace corpus {
namespace {

constexpr std::string_view kScript = "<?php echo 'card'; ?>";
constexpr std::uint64_t kDataOffset = 8;

/// The finding is expected where `mark` first occurs in the file.
Verdicts add_marked(Cases& cases, std::string_view name, std::string description, const Png& png,
                    std::string_view rule, std::string_view mark) {
  return cases.add(name, std::move(description), png)
      .at(png.bytes().find(mark))
      .draws(std::string(rule))
      .at(png.focus_offset());
}

void add_kinds(Cases& cases) {
  struct Payload {
    std::string_view name;
    std::string_view rule;
    Data data;
    std::size_t start = 0;
  };
  for (const Payload& payload : std::vector<Payload>{
           {"php", "php", Data(kScript)},
           {"php-in-capitals", "php", "<?PhP\tprint 1;"},
           {"php-echo-tag", "php", "<?='card'?>"},
           {"php-echo-tag-of-a-number", "php", "<?=7?>"},
           {"php-echo-tag-then-comment", "php", "<?=6*7+1;#"},
           {"php-echo-tag-behind-binary", "php", "<?=/*\xFF\xFE*/$_GET[0]?>"},
           {"php-short-tag", "php", "<? echo 1 ?>"},
           {"template-expression", "server-template", "<%=6*7%>"},
           {"template-statement", "server-template", "<% out.print(1); %>"},
           {"server-side-include", "server-template", "<!--#echo var=\"DATE_GMT\" -->"},
           {"script-element", "html-script", "<ScRiPt>1</script>"},
           {"svg-handler", "html-script", "<svg/onload=1>", 5},
           {"handler-behind-long-attribute", "html-script",
            "<img alt='>" + Data(400, 'a') + "' src=x onerror =1>", 419},
           {"script-url", "html-script", "<iframe src=' javascript:1'>", 8},
           {"zip", "zip", "PK\3\4" + bytes({20}) + zeros(21) + bytes({1, 0, 0, 0}) + "a"},
           {"zip-directory", "zip", "PK\1\2" + zeros(24) + bytes({1}) + zeros(17) + "a"},
           {"phar", "phar", "__HALT_COMPILER(); ?>"},
           {"7z", "7z", "7z" + bytes({0xBC, 0xAF, 0x27, 0x1C, 0, 4})},
           {"rar-4", "rar", "Rar!" + bytes({0x1A, 7, 0})},
           {"rar-5", "rar", "Rar!" + bytes({0x1A, 7, 1, 0})},
           {"tar", "tar", ended("ustar") + "00"},
           {"pdf", "pdf", "%PDF-1.4\n1 0 obj"},
           {"pdf-without-header", "pdf", "trailer<</Root 1 0 R>>", 9},
           {"elf", "executable", "\177ELF" + bytes({2, 1, 1})},
           {"windows-program", "executable",
            "PE" + bytes({0, 0, 0x64, 0x86}) + zeros(18) + bytes({0x0B, 2})},
           {"mach-o", "executable", bytes({0xCF, 0xFA, 0xED, 0xFE, 12, 0, 0, 1})},
       }) {
    const Png png = card_with({"prVt", payload.data});
    cases
        .add(payload.name, format("A private chunk holds the start of this: {}", payload.name), png)
        .draws("chunk.unknown-private")
        .at(png.focus_offset() + kDataOffset + payload.start)
        .draws(format("embedded.{}", payload.rule));
  }
}

void add_hiding_places(Cases& cases) {
  const Data script(kScript);
  const auto add = [&](const char* name, const char* description, const Png& png) {
    return add_marked(cases, name, description, png, "embedded.php", "<?p");
  };
  add("in-text", "tEXt holds a script", card_with(text(script)));
  Picture indexed = test_card(kIndexed8);
  indexed.palette.replace(0, script.size(), script);
  add("in-palette", "The palette's colours spell a script", Png(indexed));
  Picture spelt = test_card(kGrey8, static_cast<std::uint32_t>(script.size()), 1);
  spelt.samples.assign(script.begin(), script.end());
  const Compression stored{Blocks::stored};
  add("in-stored-pixels", "The pixels of a stored block spell a script", Png(spelt, {}, stored));
  Png animated = animation({{test_card(kGrey8, spelt.width, 1)}, {spelt}});
  add("in-frame", "The stored pixels of a later frame spell a script",
      animated.set({"fdAT", u32(2) + compress(rows_of(spelt), stored)}));
  add("in-damaged-chunk", "tEXt with a wrong CRC holds a script",
      card_with(text(script).with_false_crc()))
      .breaks("chunk.crc-mismatch")
      .invalid_everywhere();
  add("in-second-copy", "A second tIME holds a script",
      card_with(time_stamp()).add({"tIME", script}))
      .breaks("chunk.duplicate");

  const Data padded = script + Data(100, ' ');
  const auto add_inflated = [&](const char* name, const char* description, const Png& png) {
    return cases.add(name, description, png).draws("embedded.php");
  };
  add_inflated("in-ztxt", "zTXt inflates to a script", card_with(ztxt(padded)));
  add_inflated("in-itxt", "iTXt inflates to a script",
               card_with(itxt({.text = padded, .compressed = true})));
  add_inflated("in-damaged-ztxt", "zTXt with a wrong CRC inflates to a script",
               card_with(ztxt(padded).with_false_crc()))
      .breaks("chunk.crc-mismatch");
  add_inflated("behind-long-keyword", "zTXt with a keyword of 80 bytes inflates to a script",
               card_with(ztxt(padded, Data(80, 'K'))))
      .breaks("keyword.too-long");
  add_inflated("in-raw-profile", "A raw profile spells a script in hexadecimal",
               card_with(raw_profile("APP12", script)));
  Data profile = icc_profile();
  profile.replace(profile.find("Card") + 8, script.size(), script);
  add_inflated("in-profile", "The ICC profile holds a script", card_with(iccp(profile)));
}

void add_lookalikes(Cases& cases) {
  for (const Sample& sample : std::to_array<Sample>({
           {"link", "https://example.org/a.php?b=<%20c%3E&onload=1#script"},
           {"markup",
            "<b class='x'>bold</b> <a href='https://example.org' online=\"yes\">link</a>"},
           {"escaped-markup",
            "<cell value=\"&lt;img onerror=1&gt;\">&lt;script&gt;&lt;?php echo 1;</cell>"},
           {"prompt", "{{best}} (sharp:1.2), <lora:ink-style:0.8> <hypernet:a:1>, 50% <? maybe"},
           {"xml-instructions",
            "<?xml version='1.0'?><?xpacket begin='' id='W5M0'?><?plantuml 1.2?>"},
           {"prose", "Saved from %PDF-1.7 by a scripted PK tool; <?= prints a value"},
       })) {
    cases.add(format("harmless-{}", sample.name),
              format("Text that nothing would run: {}", sample.name),
              card_with(text(sample.value)));
  }
  cases
      .add("harmless-magic-numbers", "Magic numbers with the wrong fields after them",
           card_with({"prVt", "PK\3\4" + Data(30, '\xEE') + "\177ELF\7<?=\x80;?>" + ended("PE") +
                                  zeros(30)}))
      .draws("chunk.unknown-private");
}

}  // namespace

void add_embedded_content(Cases& cases) {
  cases.section("embedded", "naming");
  add_kinds(cases);
  add_hiding_places(cases);
  add_lookalikes(cases);
}

}  // namespace corpus
