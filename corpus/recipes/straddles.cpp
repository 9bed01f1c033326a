// Everything that can lie across the end of a decoder's buffer, at the usual sizes of buffers.

#include "recipes/recipes.hpp"
#include "writer/animation.hpp"
#include "writer/scene.hpp"

namespace corpus {
namespace {

/// Puts a private chunk after IHDR, so that byte `within` of a chunk lies at `boundary`.
Png shifted(Png png, std::string_view type, std::size_t within, std::size_t boundary) {
  const std::size_t size = boundary - within - png.offset_of(png.index_of(type)) - 12;
  return png.after("IHDR", {"paDd", Dice(boundary).noise(size)});
}

/// Stored blocks, up to exactly `size` bytes of zlib stream.
DeflateWriter stored_up_to(std::size_t size, Dice& dice) {
  DeflateWriter writer;
  for (std::size_t left = size - 2; left > 0; left = size - 2 - writer.stream().size()) {
    writer.stored(plain_bytes(writer.content().size(), left > 60'005 ? 50'000 : left - 5, dice),
                  Last::no);
  }
  return writer;
}

Data rest_of_row(const DeflateWriter& writer, Dice& dice) {
  const std::size_t done = writer.content().size();
  return plain_bytes(done, kPlainRow - done % kPlainRow, dice);
}

/// A dynamic block of long matches. Its header has some 90 bytes.
Png with_codes_from(std::size_t offset) {
  Dice dice(offset);
  DeflateWriter writer = stored_up_to(offset, dice);
  DynamicHeader header(even_lengths(286), even_lengths(30));
  header.description.clear();
  for (const Lengths* lengths : {&header.literals, &header.distances}) {
    std::ranges::transform(*lengths, std::back_inserter(header.description),
                           [](unsigned length) { return Symbol{length}; });
  }
  header.header_code = lengths_of(19, {{4, 2}, {5, 2}, {8, 2}, {9, 2}});
  writer.dynamic(header);
  for (int count = 0; count < 100; ++count) {
    make_room(writer, 5, dice);
    writer.match(5, dice.between(2049, 3000));
  }
  return plain_image(writer.literals(rest_of_row(writer, dice)).end());
}

void add_framing_straddles(Cases& cases, std::string_view size, std::size_t boundary) {
  const auto add = [&](std::string_view name, const Png& png, const char* type,
                       std::size_t within) -> Case& {
    Case& added =
        cases.add_large(format("{}-{}", name, size),
                        format("Byte {} of {} is byte {} of the file", within, type, boundary),
                        [=] { return shifted(png, type, within, boundary); });
    added.incidental_findings = {{"chunk.unknown-private", 33}};
    return added;
  };
  const Png card(kRgb8);
  add("chunk-length", card, "IDAT", 2);
  add("chunk-type", card, "IDAT", 6);
  add("zlib-header", card, "IDAT", 9);
  add("chunk-crc", card, "IDAT", 10 + card.get("IDAT").data.size());
  add("palette-entry", Png(kIndexed4), "PLTE", 12);
  add("sequence-number", animation({{test_card(kRgb8)}, {test_card(kRgb8, 8, 8, 1)}}), "fdAT", 10)
      .animated = true;
  add("text", card_with(itxt()), "iTXt", 28);
  add("compressed-text", card_with(ztxt()), "zTXt", 22);
  add("profile", card_with(iccp()), "iCCP", 100);
}

// A decoder may count its buffers from the start of the stream or of the file, 41 bytes earlier.
void add_stream_straddles(Cases& cases, std::string_view size, std::size_t boundary) {
  cases.add_large(format("dynamic-header-{}", size),
                  "A dynamic block's header lies across the boundary",
                  [=] { return with_codes_from(boundary - 60); });
  cases.add_large(format("codes-{}", size),
                  "Matches with extra bits lie across the boundary, where an IDAT also ends",
                  [=] { return with_codes_from(boundary - 220).split("IDAT", {boundary}); });
  for (const auto& [name, start] : {std::pair{"stream", 0U}, {"file", 41U}}) {
    cases.add_large(format("stored-header-{}-{}", name, size),
                    "A stored block's length lies across the boundary",
                    [offset = boundary - start - 2] {
                      Dice dice(offset);
                      DeflateWriter writer = stored_up_to(offset, dice);
                      return plain_image(writer.stored(rest_of_row(writer, dice)));
                    });
  }
  for (const auto& [name, stride] :
       {std::pair{"filter-byte", boundary / 256}, {"row", boundary / 256 + 3}}) {
    cases.add_large(format("{}-{}", name, size),
                    "A filtered row starts at, or runs across, that many inflated bytes",
                    [width = stride - 1] {
                      return Png(scene(kGrey8, static_cast<std::uint32_t>(width), 260),
                                 {Filter::paeth}, {Blocks::dynamic});
                    });
  }
  cases.add_large(format("long-row-{}", size), "Each filtered row is a little longer than that",
                  [=] {
                    return Png(scene(kRgba16, static_cast<std::uint32_t>(boundary / 8 + 1), 2),
                               {Filter::paeth}, {Blocks::dynamic});
                  });
}

}  // namespace

void add_straddles(Cases& cases) {
  for (const auto& [size, kibibytes] :
       {std::pair{"4k", 4U}, {"8k", 8U}, {"32k", 32U}, {"64k", 64U}, {"1m", 1024U}}) {
    cases.section("straddle", "layout");
    add_framing_straddles(cases, size, std::size_t{1024} * kibibytes);
    cases.section("straddle", "compression");
    add_stream_straddles(cases, size, std::size_t{1024} * kibibytes);
  }
}

}  // namespace corpus
