// A fuzzer that looks for the files that take longest for each byte that they hold or inflate to.
// A candidate is a short pattern that fills one part of a file. A mutation stays if it is slower.
//
// Usage: pngvet-slowest SECONDS DIR. It prints a Markdown table, and leaves the files in DIR.

#include <chrono>
#include <exception>

#include <fmt/format.h>

#include "mutator/mutator.hpp"
#include "platform/output.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"
#include "writer/chunks.hpp"
#include "writer/shapes.hpp"
#include "writing/compress.hpp"

namespace pngvet::bench {
namespace {

using corpus::Chunk;
using corpus::Data;
using corpus::Png;
using Clock = std::chrono::steady_clock;

constexpr std::size_t kFilledSize = std::size_t{1} << 18;
constexpr std::size_t kLongestPattern = 96;

struct Candidate {
  Data pattern = Data(1, '\0');
  unsigned width = 1;
  unsigned variant = 0;  ///< Picks the pixel format or the chunk type.

  [[nodiscard]] Data filled(std::size_t size = kFilledSize) const {
    return corpus::repeated(pattern, size / pattern.size() + 1).substr(0, size);
  }
  [[nodiscard]] Data packed(std::size_t size = kFilledSize) const {
    return Data(as_text(compress(as_bytes(filled(size)), 1)));
  }
};

Data card_with(const Chunk& chunk) {
  return Png(corpus::kGrey8).add(chunk).bytes();
}

Data rows_of(const Candidate& one) {
  const corpus::Kind kind = corpus::kKinds.at(one.variant % corpus::kKinds.size());
  const std::size_t row = 1 + (std::size_t{one.width} * kind.channels() * kind.depth + 7) / 8;
  const auto height = static_cast<std::uint32_t>(kFilledSize / row);
  Png png({corpus::ihdr(one.width, height, kind), {"IDAT", one.packed(row * height)}, {"IEND"}});
  return kind.indexed() ? png.add(corpus::plte(kind.max())).bytes() : png.bytes();
}

Data chunks_of(const Candidate& one) {
  const std::vector<Chunk> known = corpus::specimens();
  const Data chunk = Chunk{known.at(one.variant % known.size()).type, one.pattern}.bytes();
  const Png png(corpus::kGrey8);
  return png.bytes().insert(png.offset_of(1), corpus::repeated(chunk, kFilledSize / chunk.size()));
}

Data text_of(const char* keyword, const Candidate& one) {
  return card_with({"zTXt", corpus::ended(keyword) + '\0' + one.packed()});
}

struct Place {
  const char* name;
  Data (*make)(const Candidate&);
};

constexpr auto kPlaces = std::to_array<Place>({
    {"rows", rows_of},
    {"chunks", chunks_of},
    {"private-chunk",
     [](const Candidate& one) {
       return card_with({"prVt", one.filled()});
     }},
    {"compressed-text", [](const Candidate& one) { return text_of("Comment", one); }},
    {"compressed-xmp", [](const Candidate& one) { return text_of("XML:com.adobe.xmp", one); }},
});

/// The least of several times, since a disturbance can only add to one.
double seconds_for(const Data& file, int rounds) {
  static Validator validator;
  Clock::duration least = Clock::duration::max();
  for (int round = 0; round < rounds; ++round) {
    const Clock::time_point start = Clock::now();
    validator.feed(as_bytes(file));
    validator.finish();
    least = std::min(least, Clock::now() - start);
  }
  return std::chrono::duration<double>(least).count();
}

Candidate mutant_of(Candidate one, fuzz::Mutation& dice) {
  constexpr auto kWords =
      std::to_array<std::string_view>({"<", "<a ", "<?", "<?=", "<%", " ", "=", "\"", "on", "PK\3",
                                       "%PD", "\4", "\3", "a", "exif:"});
  for (bool more = true; more; more = dice.one_in(2)) {
    switch (dice.below(5)) {
      case 0:
        one.width = dice.between(1, 1U << dice.below(10));
        break;
      case 1:
        one.variant = dice.between(0, 999);
        break;
      case 2:
        one.pattern.insert(dice.below(one.pattern.size() + 1), dice.pick(kWords));
        break;
      case 3:
        one.pattern = dice.pick(kWords);
        break;
      default:
        dice.mutate(one.pattern);
    }
  }
  one.pattern.resize(std::clamp<std::size_t>(one.pattern.size(), 1, kLongestPattern));
  return one;
}

Data slowest_in(const Place& place, std::chrono::duration<double> patience) {
  fuzz::Mutation dice(1, nullptr);
  Candidate best;
  double longest = 0;
  for (const Clock::time_point start = Clock::now(); Clock::now() - start < patience;) {
    const Candidate next = mutant_of(best, dice);
    const Data file = place.make(next);
    if (seconds_for(file, 1) > longest) {
      const double seconds = seconds_for(file, 4);
      best = seconds > longest ? next : best;
      longest = std::max(seconds, longest);
    }
  }
  return place.make(best);
}

void search(double seconds, const std::string& folder) {
  constexpr std::size_t kPlainRows = 4096;
  const double plain =
      seconds_for(corpus::shape_named("large-image").make(kPlainRows), 20) / (kPlainRows * 4097);
  platform::print("| Slowest | ns for each byte | Times a plain image |\n| --- | --- | --- |\n");
  for (const Place& place : kPlaces) {
    const Data file = slowest_in(place, std::chrono::duration<double>(seconds / kPlaces.size()));
    const double each = seconds_for(file, 20) / kFilledSize;
    platform::print(
        fmt::format("| {} | {:.1f} | {:.0f} |\n", place.name, 1e9 * each, each / plain));
    platform::write_below(folder, fmt::format("{}.png", place.name), file);
  }
}

}  // namespace
}  // namespace pngvet::bench

int main(int argc, char** argv) {
  try {
    if (argc != 3) {
      throw std::invalid_argument("usage: pngvet-slowest SECONDS DIR");
    }
    pngvet::bench::search(std::stod(argv[1]), argv[2]);
  } catch (const std::exception& error) {
    pngvet::platform::print_error(error.what());
    return 2;
  }
  return 0;
}
