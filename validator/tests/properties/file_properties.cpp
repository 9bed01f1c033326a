#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators.hpp"
#include "oracles/oracles.hpp"
#include "pngvet/clean.hpp"
#include "writer/draft7.hpp"

namespace pngvet::test {
namespace {

struct Fault {
  const char* rule;
  void (*inject)(Png& png);
};

Data with_flipped_bit(Data file, std::size_t bit) {
  return file.replace(bit / 8, 1, corpus::u8(corpus::byte_at(file, bit / 8) ^ 1U << bit % 8));
}

/// Changes what the only IDAT chunk inflates to.
void change_rows(Png& png, Data (*change)(Data rows)) {
  png.set_rows(change(corpus::inflate_with_zlib(png.get("IDAT").data, 1 << 20).content));
}

constexpr auto kHarmlessToPixels = std::to_array<Fault>({
    {"trailer.padding", [](Png& png) { png.trail(corpus::zeros(any_number(1, 4096))); }},
    {"trailer.hidden-data", [](Png& png) { png.trail(any_content(99) + 'x'); }},
    {"iend.hidden-data",
     [](Png& png) {
       png.set({"IEND", any_content(99) + 'x'});
     }},
    {"image.hidden-data",
     [](Png& png) {
       png.set({"IDAT", png.get("IDAT").data + any_content(99) + 'x'});
     }},
    {"image.too-much-data",
     [](Png& png) {
       change_rows(png, [](Data rows) { return rows.append(any_number(1, 999), 'x'); });
     }},
    {"order.after-idat",
     [](Png& png) { png.append(any_flag() ? corpus::gama() : corpus::exif()); }},
    {"chunk.duplicate",
     [](Png& png) { png.add(corpus::time_stamp()).append(corpus::time_stamp()); }},
    {"chunk.crc-mismatch",
     [](Png& png) { png.append(corpus::text(any_content(3000)).with_false_crc()); }},
    {"chunk.wrong-length", [](Png& png) { png.add(corpus::phys().resized(any_number(10, 3000))); }},
    {"text.nul", [](Png& png) { png.add(corpus::ztxt(Data(any_number(0, 3000), 'a') + '\0')); }},
    {"itxt.bad-utf8",
     [](Png& png) {
       png.add(corpus::itxt(
           {.text = Data(any_number(0, 3000), 'a') + '\xFF', .compressed = any_flag()}));
     }},
});

constexpr auto kHarmful = std::to_array<Fault>({
    {"chunk.crc-mismatch", [](Png& png) { png.spoil_crc(any_of(png.chunks).type); }},
    {"image.too-little-data",
     [](Png& png) {
       change_rows(png, [](Data rows) {
         return rows.erase(any_number(0, static_cast<unsigned>(rows.size() - 1)));
       });
     }},
    {"image.bad-filter-type",
     [](Png& png) {
       change_rows(png,
                   [](Data rows) { return rows.replace(0, 1, corpus::u8(any_number(5, 255))); });
     }},
    {"zlib.adler-mismatch",
     [](Png& png) {
       png.patch("IDAT", png.get("IDAT").data.size() - 2, corpus::u16(any_number(65521, 65535)));
     }},
    {"ihdr.bad-interlace-method",
     [](Png& png) { png.patch("IHDR", 12, corpus::u8(any_number(2, 255))); }},
    {"chunk.unknown-critical",
     [](Png& png) {
       png.insert(any_number(1, static_cast<unsigned>(png.chunks.size() - 1)), {"CRIT"});
     }},
    {"idat.not-consecutive",
     [](Png& png) { png.split("IDAT", {any_number(0, 99)}).after("IDAT", corpus::text()); }},
});

RC_GTEST_PROP(Properties, AnyImageValidatesAndComesBack, ()) {
  const Png png = any_image();
  const Data file = png.bytes();
  RC_ASSERT(rules_of(check(as_bytes(file))) == Rules{});
  RC_ASSERT(decode_frames(as_bytes(file)) == expected_frames(png));
  RC_ASSERT(corpus::pam_of(corpus::read_with_libpng(file).pixels.value()) ==
            corpus::pam_of(*png.still));
}

RC_GTEST_PROP(Properties, AnyDraft7ImageValidatesAndComesBack, ()) {
  const corpus::Kind kind = any_of(corpus::kKinds);
  RC_PRE(kind.color_type != corpus::kGreyAlpha8.color_type);
  const unsigned width = any_number(1, 40);
  corpus::Picture picture = any_picture(kind, width, any_number(1, 20));
  picture.alpha.resize(std::min<std::size_t>(picture.alpha.size(), 1));
  const auto filter = static_cast<corpus::draft7::Filter>(kind.indexed() ? 0 : any_number(0, 2));
  Png png = corpus::draft7::file_of(picture, filter, any_flag());
  const Data file = png.split("IDAT", {any_number(0, 60)}).bytes();
  const Report report = check_in_pieces(as_bytes(file), any_number(1, 99), {}, Edition::draft7);
  RC_ASSERT(rules_of(report) == Rules{});
  RC_ASSERT(decode_frames(as_bytes(file), Edition::draft7) == expected_frames(png));

  const Data flipped =
      with_flipped_bit(file, any_number(0, static_cast<unsigned>(8 * file.size() - 1)));
  RC_ASSERT(!check(as_bytes(flipped), {}, Edition::draft7).pass);
}

RC_GTEST_PROP(Properties, LegalRearrangementChangesNothing, ()) {
  Png png = any_image();
  const Report before = check_png(png);
  rearrange(png);
  const Data file = png.bytes();
  RC_ASSERT(check_in_pieces(as_bytes(file), any_number(1, 200)) == before);
  RC_ASSERT(decode_frames(as_bytes(file)) == expected_frames(png));
}

RC_GTEST_PROP(Properties, AnInjectedFaultGivesItsRule, ()) {
  Png png = any_image();
  const Fault fault = any_flag() ? any_of(kHarmful) : any_of(kHarmlessToPixels);
  fault.inject(png);
  const Report report = check_in_pieces(as_bytes(png.bytes()), any_number(1, 200));
  RC_ASSERT(rules_of(report) == Rules{fault.rule});
  RC_ASSERT(report == check_png(png));
}

RC_GTEST_PROP(Properties, NoPrefixAndNoFlippedBitIsValid, ()) {
  const corpus::Kind kind = any_of(corpus::kKinds);
  const unsigned width = any_number(1, 4);
  Png png(any_picture(kind, width, any_number(1, 3)));
  const Data file =
      png.append(any_of(std::array{corpus::ztxt(), corpus::time_stamp(), corpus::Chunk{"prVt"}}))
          .bytes();
  Validator validator;
  const auto verdict_of = [&](Bytes bytes) {
    validator.feed(bytes);
    return validator.finish().verdict;
  };
  RC_ASSERT(verdict_of(as_bytes(file)) == Verdict::valid);
  for (std::size_t at = 0; at < file.size(); ++at) {
    RC_ASSERT(verdict_of(as_bytes(file).first(at)) == Verdict::invalid);
  }
  for (std::size_t bit = 0; bit < 8 * file.size(); ++bit) {
    RC_ASSERT(verdict_of(as_bytes(with_flipped_bit(file, bit))) == Verdict::invalid);
  }
}

RC_GTEST_PROP(Properties, CleanLeavesASoundFileByteForByte, ()) {
  Png png = any_image();
  rearrange(png);
  RC_ASSERT(Data(as_text(clean(as_bytes(png.bytes())).file)) == png.bytes());
}

RC_GTEST_PROP(Properties, CleanKeepsThePixelsAndIsIdempotent, ()) {
  Png png = any_image();
  for (unsigned count = any_number(1, 4); count > 0; --count) {
    any_of(kHarmlessToPixels).inject(png);
  }
  CleanOptions options;
  options.strip = any_flag();
  const Cleaned cleaned = clean(as_bytes(png.bytes()), options);
  RC_ASSERT(rules_of(check(cleaned.file)) == Rules{});
  RC_ASSERT(decode_frames(cleaned.file) == expected_frames(png));
  RC_ASSERT(clean(cleaned.file, options).file == cleaned.file);
}

}  // namespace
}  // namespace pngvet::test
