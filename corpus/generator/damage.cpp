#include "generator/damage.hpp"

#include "writer/chunks.hpp"
#include "writer/dice.hpp"

namespace corpus {
namespace {

struct Harm {
  Expectation expectation;
  const char* rule;  ///< Null where it depends on what the change hits.
  Data (*apply)(Png& png, Dice& dice);
};

Data with_header_byte(Png& png, std::size_t offset, unsigned value) {
  return png.patch("IHDR", offset, u8(value)).bytes();
}

constexpr auto kHarms = std::to_array<Harm>({
    {Expectation::must_reject, "ihdr.bad-compression-method",
     [](Png& png, Dice& dice) { return with_header_byte(png, 10, dice.between(1, 255)); }},
    {Expectation::must_reject, "ihdr.bad-filter-method",
     [](Png& png, Dice& dice) { return with_header_byte(png, 11, dice.between(1, 255)); }},
    {Expectation::must_reject, "ihdr.bad-interlace-method",
     [](Png& png, Dice& dice) { return with_header_byte(png, 12, dice.between(2, 255)); }},
    {Expectation::must_reject, "ihdr.bad-color-type",
     [](Png& png, Dice& dice) {
       return with_header_byte(png, 9, dice.pick(std::array{1U, 5U, 7U, 8U + dice.below(248)}));
     }},
    {Expectation::must_reject, "ihdr.bad-bit-depth",
     [](Png& png, Dice& dice) {
       return with_header_byte(png, 8, dice.pick(std::array{0U, 3U, 12U, 17U + dice.below(239)}));
     }},
    {Expectation::must_reject, "chunk.unknown-critical",
     [](Png& png, Dice& dice) {
       const Chunk chunk{dice.one_in(2) ? "CRIT" : "CrIt", dice.noise(dice.below(20))};
       return (dice.one_in(2) ? png.add(chunk) : png.append(chunk)).bytes();
     }},
    {Expectation::should_reject, "chunk.crc-mismatch",
     [](Png& png, Dice& /*dice*/) { return png.spoil_crc("IDAT").bytes(); }},
    {Expectation::should_reject, nullptr,
     [](Png& png, Dice& dice) {
       const Data file = png.bytes();
       return file.substr(0, dice.below(file.size()));
     }},
    // With its CRC right, a changed chunk reaches the code behind the check. It may even be valid.
    {Expectation::may_recover, nullptr,
     [](Png& png, Dice& dice) {
       Data& data = png.chunks[png.index_of("IDAT")].data;
       data.replace(
           dice.below(dice.one_in(2) ? data.size() : std::min<std::size_t>(data.size(), 60)), 1,
           dice.noise(1));
       return png.bytes();
     }},
    {Expectation::may_recover, nullptr,
     [](Png& png, Dice& dice) {
       Data& data = png.chunks[1 + dice.below(png.chunks.size() - 1)].data;
       data.replace(dice.below(data.size()), dice.below(5), dice.noise(dice.below(5)));
       return png.bytes();
     }},
    {Expectation::may_recover, nullptr,
     [](Png& png, Dice& dice) {
       return png.patch("IHDR", dice.pick(std::array{3U, 7U}), u8(dice.between(1, 255))).bytes();
     }},
});

}  // namespace

void damage(Case& target, Png png, unsigned kind, std::uint64_t seed) {
  const Harm& harm = kHarms.at(kind);
  Dice dice(seed);
  target.bytes = harm.apply(png, dice);
  target.decoder = harm.expectation;
  target.valid_editions.clear();
  target.still.reset();
  target.frames.clear();
  target.animated = false;
  if (harm.rule != nullptr) {
    target.findings.push_back({harm.rule});
  }
}

}  // namespace corpus
