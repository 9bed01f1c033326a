#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// A filter byte and three pixels.
Data opening() {
  return bytes({0, 255, 128, 64});
}

/// Some decoders refuse wider images, which is not what these cases are about.
constexpr std::size_t kWidest = 16000;

/// An image of one row: whatever the stream inflates to after the filter byte. A long row gets
/// larger pixels, and must come from `whole_pixels`.
Png row_of(const DeflateWriter& writer, unsigned window_bits = 15) {
  const Data row = writer.content().substr(1);
  const Kind kind = row.size() <= kWidest ? kGrey8 : row.size() <= 3 * kWidest ? kRgb8 : kRgb16;
  Picture picture{kind, 0, 1};
  for (std::size_t at = 0; at < row.size(); at += kind.depth / 8) {
    picture.samples.push_back(kind.depth == 8 ? byte_at(row, at)
                                              : byte_at(row, at) << 8 | byte_at(row, at + 1));
  }
  picture.width = static_cast<std::uint32_t>(picture.samples.size() / kind.channels());
  return Png(picture).set({"IDAT", zlib(writer, window_bits)});
}

/// Fills the row up to a multiple of six bytes, and ends the block.
DeflateWriter whole_pixels(DeflateWriter writer) {
  return writer.literals(Data((7 - writer.content().size() % 6) % 6, '\x60')).end();
}

/// Three bright pixels, a dark run, and a copy of the three from `distance` back.
DeflateWriter reaching(unsigned distance) {
  return whole_pixels(
      DeflateWriter().fixed().literals(opening() + '\x10').run(distance - 4).match(3, distance));
}

DynamicHeader plain_header() {
  return {even_lengths(286), even_lengths(30)};
}

DeflateWriter with_header(const DynamicHeader& header) {
  return DeflateWriter().dynamic(header).literals(opening()).end();
}

void add_blocks(Cases& cases) {
  const Picture card = test_card(kRgb8, 16, 16);
  cases.section("blocks", "deflate-block");
  for (const auto& [name, blocks] : {std::pair{"stored", Blocks::stored},
                                     {"fixed", Blocks::fixed},
                                     {"dynamic", Blocks::dynamic},
                                     {"mixed", Blocks::mixed}}) {
    for (const std::size_t size : {7U, 49U, 500U}) {
      cases.add(format("{}-of-{}", name, size),
                format("Blocks of {} bytes each, {}; matches cross their boundaries", size, name),
                Png(card, {Filter::sub}, {blocks, 15, size}));
    }
  }
  cases.add("empty-of-each-type", "Empty stored, fixed and dynamic blocks surround the data",
            row_of(DeflateWriter()
                       .stored("", Last::no)
                       .fixed(Last::no)
                       .end()
                       .dynamic(plain_header(), Last::no)
                       .end()
                       .stored(opening(), Last::no)
                       .fixed()
                       .end()));
  cases.add("stored-65535", "A stored block of the largest size",
            row_of(whole_pixels(
                DeflateWriter().stored(opening() + Data(65531, '\x60'), Last::no).fixed())));
  cases.add("stored-with-set-padding",
            "The bits before a stored block's length are ones, to be ignored",
            row_of(DeflateWriter().stored(opening(), Last::yes, 0xFF)));
  cases.add("final-byte-with-set-padding", "The bits after the last block are ones, to be ignored",
            row_of(DeflateWriter().fixed().literals(opening()).end().bits(0xFF, 5)));
  cases
      .add("type-3-after-data", "A block of the reserved type follows all the data",
           row_of(DeflateWriter().stored(opening(), Last::no).bits(7, 3)))
      .breaks("deflate.reserved-block-type");
  cases
      .add("stored-wrong-complement", "One bit of a stored block's NLEN is wrong",
           row_of(DeflateWriter().stored(opening())).patch("IDAT", 6, u8(0x7F)))
      .breaks("deflate.stored-length-mismatch");
  const DeflateWriter unfinished = DeflateWriter().stored(opening(), Last::no);
  cases
      .add("none-final", "All the data is there, but no block is marked final",
           row_of(unfinished).set({"IDAT", zlib_header() + unfinished.stream()}))
      .breaks("deflate.truncated");
}

void add_matches(Cases& cases) {
  cases.section("matches", "deflate-lengths");
  DeflateWriter lengths = DeflateWriter().fixed().literals(opening());
  for (unsigned length = 3; length <= 258; ++length) {
    lengths.literals(u8(length)).match(length, 3);
  }
  cases.add("every-length", "One match of each length from 3 to 258",
            row_of(whole_pixels(lengths)));
  const Data ramp = rows_of(test_card(kGrey8, 40, 1));
  for (unsigned distance = 1; distance <= 33; ++distance) {
    cases.add(format("overlap-{:02}", distance),
              format("Matches at distance {} overlap the bytes that they produce", distance),
              row_of(DeflateWriter()
                         .fixed()
                         .literals(ramp)
                         .match(258, distance)
                         .literals(ramp)
                         .match(distance + 2, distance)
                         .literals(ramp)
                         .end()));
  }
  for (unsigned distance = 5; distance < 32768; ++distance) {
    if (distance_symbol(distance).extra == 0) {
      const unsigned last = distance + (1U << distance_symbol(distance).extra_bits) - 1;
      cases.add(
          format("distances-{}-and-{}", distance, last),
          format("Both ends of the range of distance symbol {}", distance_symbol(distance).symbol),
          row_of(whole_pixels(DeflateWriter()
                                  .fixed()
                                  .literals(opening() + '\x10')
                                  .run(last - 4)
                                  .match(3, last)
                                  .literals("\x20")
                                  .run(distance - 4)
                                  .match(3, distance))));
    }
  }
  cases.add("back-to-first-byte", "A match copies the very first byte of the stream",
            row_of(DeflateWriter().fixed().literals(opening()).match(4, 4).end()));
  cases
      .add("before-first-byte", "A match starts one byte before the stream",
           row_of(DeflateWriter().fixed().literals(opening()).match(4, 5).end()))
      .breaks("deflate.distance-before-start");
  cases
      .add("before-first-byte-in-long-stream",
           "A match starts one byte before the stream, with much input still to come",
           row_of(DeflateWriter().fixed().literals(ramp).match(4, 42).literals(ramp).end()))
      .breaks("deflate.distance-before-start");
  const DeflateWriter longest = DeflateWriter()
                                    .fixed()
                                    .literals(opening())
                                    .length_code({284, 31, 5})
                                    .distance_code({0})
                                    .end();
  const DeflateWriter usual = DeflateWriter().fixed().literals(opening()).match(258, 1).end();
  cases
      .add("258-as-symbol-284",
           "Length 258 is spelled with symbol 284, one beyond that symbol's range",
           row_of(usual).set({"IDAT", zlib_header() + longest.stream() +
                                          zlib(usual).substr(2 + usual.stream().size())}))
      .draws("deflate.length-beyond-symbol")
      .may_recover();
  cases.section("matches", "deflate-fixed");
  for (const unsigned symbol : {286U, 287U}) {
    cases
        .add(format("length-symbol-{}", symbol),
             format("A fixed block uses length symbol {}", symbol),
             row_of(DeflateWriter()
                        .fixed()
                        .literals(ramp)
                        .length_code({symbol})
                        .distance_code({0})
                        .literals(ramp)
                        .end()))
        .breaks("deflate.bad-length-symbol");
  }
  for (const unsigned symbol : {30U, 31U}) {
    cases
        .add(format("distance-symbol-{}", symbol),
             format("A fixed block uses distance symbol {}", symbol),
             row_of(DeflateWriter()
                        .fixed()
                        .literals(ramp)
                        .length_code({257})
                        .distance_code({symbol})
                        .literals(ramp)
                        .end()))
        .breaks("deflate.bad-distance-symbol");
  }
}

void add_windows(Cases& cases) {
  cases.section("window", "compression");
  for (unsigned bits = 8; bits <= 15; ++bits) {
    const unsigned window = 1U << bits;
    cases.add(format("{}-filled", window),
              format("A match reaches exactly across a window of {} bytes", window),
              row_of(reaching(window), bits));
    if (bits < 15) {
      cases
          .add(format("{}-exceeded", window),
               format("A match reaches one byte beyond a window of {} bytes", window),
               row_of(reaching(window + 1), bits))
          .breaks("deflate.distance-beyond-window");
    }
  }
  cases
      .add("256-exceeded-in-long-stream",
           "A match reaches one byte beyond the window, with much input still to come",
           row_of(DeflateWriter()
                      .fixed()
                      .literals(opening())
                      .run(254)
                      .match(3, 257)
                      .literals(repeated(opening(), 16))
                      .end(),
                  8))
      .breaks("deflate.distance-beyond-window");
}

/// Lengths 1, 2, 3 and so on to 15, and 15 again: the most lopsided code there is.
Lengths lopsided(std::size_t count, const std::vector<unsigned>& symbols) {
  Lengths lengths(count);
  for (unsigned rank = 0; rank < symbols.size(); ++rank) {
    lengths.at(symbols[rank]) = std::min(rank + 1, 15U);
  }
  return lengths;
}

void add_sound_codes(Cases& cases) {
  const Lengths literals = even_lengths(286);
  const Data ramp = bytes({0, 16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192});
  cases.add(
      "15-bit-codes", "Both codes have every length up to 15, and the longest are used",
      row_of(DeflateWriter()
                 .dynamic({lopsided(286, {0, 16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 256,
                                          285, 192, 281}),
                           lopsided(30, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 17})})
                 .literals(ramp)
                 .match(258, 13)
                 .match(258, 130)
                 .match(162, 512)
                 .literals(repeated(ramp, 4))
                 .match(131, 385)
                 .literals(repeated(ramp, 4))
                 .end()));
  cases.add("one-distance-code", "The only distance code has one bit",
            row_of(DeflateWriter().dynamic({literals, {1}}).literals(opening()).run(20).end()));
  cases.add(
      "one-distance-code-not-first", "The only distance code is that of symbol 2",
      row_of(
          DeflateWriter().dynamic({literals, {0, 0, 1}}).literals(opening()).match(20, 3).end()));
  cases.add("no-distance-code", "One distance length of zero: the block is all literals",
            row_of(with_header({even_lengths(257), {0}})));
  cases.add("thirty-unused-distance-codes", "Thirty distance lengths, all zero",
            row_of(with_header({literals, Lengths(30)})));
  cases.add("only-end-of-block", "A block's only code is the one bit of end-of-block",
            row_of(DeflateWriter()
                       .dynamic({lengths_of(257, {{256, 1}}), {0}}, Last::no)
                       .end()
                       .stored(opening())));
  cases.add("all-symbols",
            "286 literal/length codes and 30 distance codes, the most that have a use",
            row_of(with_header(plain_header())));
  cases.add(
      "repeat-across-codes",
      "A repeat of the previous length runs from the literal lengths into the distance lengths",
      row_of(DeflateWriter()
                 .dynamic({lengths_of(258, {{0, 2}, {255, 2}, {256, 2}, {257, 2}}), {2, 2, 2, 2}})
                 .literals(bytes({0, 255, 0}))
                 .match(3, 2)
                 .end()));
  cases.add(
      "zeros-across-codes",
      "A run of zeros goes from the literal lengths into the distance lengths",
      row_of(DeflateWriter()
                 .dynamic({lengths_of(286, {{0, 2}, {255, 2}, {256, 2}, {257, 2}}), {0, 0, 1}})
                 .literals(bytes({0, 255, 0}))
                 .match(3, 3)
                 .end()));
  Lengths eights(257, 8);
  eights[1] = 0;
  DynamicHeader shortest(eights, {0});
  shortest.header_code = lengths_of(19, {{0, 2}, {8, 2}, {16, 1}});
  cases.add("five-header-lengths",
            "The code-length code is given by five lengths, the fewest that can describe a block",
            row_of(with_header(shortest)));
  for (const std::size_t count : {31U, 32U}) {
    Lengths distances = even_lengths(30);
    distances.resize(count);
    cases
        .add(format("{}-distance-codes", count),
             format("{} distance codes are declared, as RFC 1951 allows and zlib does not", count),
             row_of(with_header({literals, distances})))
        .draws("deflate.many-distance-codes");
  }
}

void add_cut_blocks(Cases& cases) {
  const DeflateWriter stored = DeflateWriter().stored(opening());
  const DeflateWriter dynamic = with_header(plain_header());
  for (const auto& [name, writer, size] : {std::tuple{"stored-length", stored, 3U},
                                           {"stored-data", stored, 7U},
                                           {"dynamic-counts", dynamic, 1U},
                                           {"dynamic-header-code", dynamic, 5U},
                                           {"dynamic-lengths", dynamic, 20U}}) {
    cases
        .add(format("cut-in-{}", name), "The stream ends early, within a whole IDAT",
             row_of(writer).set({"IDAT", zlib_header() + writer.stream().substr(0, size)}))
        .breaks("deflate.truncated");
  }
}

void add_faulty_codes(Cases& cases) {
  const auto add = [&](std::string_view name, const char* description, const DeflateWriter& writer,
                       std::string_view rule) {
    cases.add(name, description, row_of(writer)).breaks(format("deflate.{}", rule));
  };
  const auto changed = [](Lengths lengths, std::size_t symbol, unsigned length) {
    lengths.resize(std::max(lengths.size(), symbol + 1));
    lengths[symbol] = length;
    return lengths;
  };
  const Lengths literals = even_lengths(286);
  const Lengths distances = even_lengths(30);
  add("287-length-codes", "287 literal/length codes are declared",
      with_header({changed(literals, 286, 0), distances}), "too-many-length-codes");
  add("288-length-codes", "288 literal/length codes are declared",
      with_header({changed(literals, 287, 0), distances}), "too-many-length-codes");
  add("literals-oversubscribed", "One literal/length code is a bit too short",
      with_header({changed(literals, 285, 8), distances}), "literal-code-oversubscribed");
  // Every code in use has ten bits, so stale tables of the first block would decode the second.
  Lengths long_codes(255, 10);
  long_codes.insert(long_codes.end(), {0, 10, 1, 2});
  add("unused-code-oversubscribes",
      "A block repeats the sound code of the last, with one more length",
      DeflateWriter()
          .dynamic({long_codes, {0}}, Last::no)
          .literals(bytes({0, 200}))
          .end()
          .dynamic({changed(long_codes, 285, 15), {0}})
          .literals(bytes({100}))
          .end(),
      "literal-code-oversubscribed");
  add("literals-incomplete", "One literal/length code is a bit too long",
      with_header({changed(literals, 285, 10), distances}), "literal-code-incomplete");
  add("distances-oversubscribed", "Three distance codes have one bit",
      with_header({literals, {1, 1, 1}}), "distance-code-oversubscribed");
  add("distances-incomplete", "Two distance codes have two bits", with_header({literals, {2, 2}}),
      "distance-code-incomplete");
  add("one-distance-code-of-two-bits", "The only distance code has two bits",
      with_header({literals, {2}}), "distance-code-incomplete");
  add("no-end-of-block", "The literal/length code is complete without symbol 256",
      DeflateWriter().dynamic({changed(even_lengths(256), 256, 0), {0}}).literals(opening()),
      "no-end-of-block");
  add("match-without-distance-code", "A match in a block with no distance code",
      DeflateWriter()
          .dynamic({literals, {0}})
          .literals(opening())
          .length_code({257})
          .bits(0, 1)
          .end(),
      "no-distance-code");
  add("unassigned-distance-bit", "The only distance code is the bit 0, and a match has the bit 1",
      DeflateWriter()
          .dynamic({literals, {1}})
          .literals(opening())
          .length_code({257})
          .bits(1, 1)
          .end(),
      "unassigned-code");
  add("unassigned-literal-bit",
      "The only literal/length code is the bit 0, and the data has the bit 1",
      DeflateWriter()
          .stored(opening(), Last::no)
          .dynamic({lengths_of(257, {{256, 1}}), {0}})
          .bits(1, 1),
      "unassigned-code");

  DynamicHeader header = plain_header();
  header.header_code[18] = 4;
  add("header-oversubscribed", "One code of the code-length code is a bit too short",
      with_header(header), "header-code-oversubscribed");
  header.header_code[18] = 6;
  add("header-incomplete", "One code of the code-length code is a bit too long",
      with_header(header), "header-code-incomplete");
  header = plain_header();
  header.description.front() = {16, 0, 2};
  add("repeat-first", "The first code length repeats the one before it", with_header(header),
      "repeat-without-length");
  header = {literals, {1, 0, 0, 0}};
  ++header.description.back().extra;
  add("repeat-one-too-far", "The last run of zeros is one too long", with_header(header),
      "repeat-past-end");
  for (const auto& [symbol, lengths] :
       {std::pair{16, Lengths(4, 2)}, {18, lengths_of(14, {{0, 1}})}}) {
    header = {literals, lengths};
    ++header.description.back().extra;
    add(format("repeat-{}-one-too-far", symbol), "The last repeat of code lengths is one too long",
        with_header(header), "repeat-past-end");
  }
}

}  // namespace

void add_deflate_streams(Cases& cases) {
  add_blocks(cases);
  add_cut_blocks(cases);
  add_matches(cases);
  add_windows(cases);
  cases.section("codes", "deflate-dynamic");
  add_sound_codes(cases);
  add_faulty_codes(cases);
}

}  // namespace corpus
