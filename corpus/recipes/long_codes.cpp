#include "recipes/recipes.hpp"
#include "writer/scene.hpp"

namespace corpus {
namespace {

/// The longest that a match can be: codes of 15 bits, with 5 and 13 extra bits.
DynamicHeader longest_codes() {
  Lengths literals(256, 9);
  literals.resize(286);
  for (unsigned length = 2; length <= 14; ++length) {
    literals[254 + length] = length;
  }
  literals[283] = literals[284] = 15;
  Lengths distances(30);
  for (unsigned length = 1; length <= 14; ++length) {
    distances[length - 1] = length;
  }
  distances[28] = distances[29] = 15;
  return {literals, distances};
}

/// Each literal has nine bits, and so moves all that follows along by one.
Png with_longest_matches(unsigned alignment) {
  Dice dice(alignment);
  DeflateWriter writer;
  writer.stored(plain_bytes(0, 33 * kPlainRow, dice), Last::no).dynamic(longest_codes());
  writer.literals(plain_bytes(0, 8 + alignment, dice));
  for (unsigned count = 0; count < 64; ++count) {
    writer.literals(plain_bytes(writer.content().size(), count % 4, dice));
    const unsigned length = dice.between(195, 257);
    make_room(writer, length, dice);
    writer.match(length, count % 8 == 0 ? 32'768 : dice.between(16'385, 32'768));
  }
  // The last one ends the data, where a decoder has the fewest bytes to read ahead.
  make_room(writer, 257, dice);
  const std::size_t done = writer.content().size();
  writer.literals(plain_bytes(done, kPlainRow - done % kPlainRow - 257, dice));
  return plain_image(writer.match(257, 32'767).end());
}

}  // namespace

void add_long_codes(Cases& cases) {
  cases.section("long-codes", "deflate-lengths");
  for (unsigned alignment = 0; alignment < 8; ++alignment) {
    cases.add_large(format("alignment-{}", alignment),
                    "Matches of 48 bits, whose distances have 15-bit codes and 13 extra bits",
                    [=] { return with_longest_matches(alignment); });
  }
}

}  // namespace corpus
