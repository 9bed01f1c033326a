#include "generator/choices.hpp"

#include <algorithm>
#include <bit>

#include "writer/dice.hpp"

namespace corpus {
namespace {

/// Small values are likelier, and so are those around a power of two.
std::uint32_t draw_amount(Dice& dice, std::uint32_t most) {
  const std::uint32_t scale = 1U << dice.below(static_cast<unsigned>(std::bit_width(most)) + 1);
  return std::min(most, dice.one_in(4) ? std::max(scale + dice.below(3), 2U) - 2
                                       : scale / 2 + dice.below(scale / 2 + 1));
}

/// Most files are quick to try, and one in a few hundred has megabytes.
void draw_size(Choices& choices, Dice& dice) {
  const unsigned lot = dice.below(1000);
  const std::uint32_t pixels = lot < 3 ? 1'000'000 : lot < 60 ? 80'000 : lot < 250 ? 8000 : 1200;
  const bool is_thin = dice.one_in(8);
  const auto side = static_cast<std::uint32_t>(std::bit_ceil(pixels) >> std::bit_width(pixels) / 2);
  std::uint32_t first =
      is_thin ? draw_amount(dice, std::min(pixels, 99'999U)) : dice.below(2 * side);
  std::uint32_t second = std::min(pixels / (first + 1), is_thin ? 99'999U : 2 * side);
  second = dice.one_in(2) ? dice.below(second + 1) : draw_amount(dice, second);
  if (dice.one_in(2)) {
    std::swap(first, second);
  }
  choices[Choice::width] = first;
  choices[Choice::height] = second;
  choices[Choice::frames] =
      pixels <= 8000 && dice.one_in(8) ? draw_amount(dice, pixels < 8000 ? 40 : 4) : 0;
}

}  // namespace

Choices draw_choices(std::uint64_t seed, std::uint64_t index) {
  Dice dice(std::uint64_t{Dice(seed).below(UINT32_MAX)} << 32 ^ index * 0x1'0001'0001);
  Choices choices;
  for (std::size_t at = 0; at < kChoices.size(); ++at) {
    const ChoiceSpec& spec = kChoices.at(at);
    choices.values.at(at) =
        spec.is_amount ? draw_amount(dice, spec.most) : dice.between(0, spec.most);
  }
  for (const auto& [choice, odds] : {std::pair{Choice::damage, 8U},
                                     {Choice::chunks, 3U},
                                     {Choice::idat_size, 2U},
                                     {Choice::empty_idat, 4U},
                                     {Choice::block_size, 2U},
                                     {Choice::window, 4U},
                                     {Choice::longest_match, 4U},
                                     {Choice::flushes, 2U},
                                     {Choice::palette_size, 2U}}) {
    choices[choice] = dice.one_in(odds) ? choices[choice] : 0;
  }
  choices[Choice::chunks] &= dice.below(4096);
  choices[Choice::top] = choices[Choice::left] = 0;
  choices[Choice::seed] = dice.below(1U << 24);
  draw_size(choices, dice);
  return choices;
}

Choices choices_from_bytes(std::string_view bytes) {
  Choices choices;
  for (std::size_t at = 0; at < kChoices.size() && bytes.size() >= 2;
       ++at, bytes.remove_prefix(2)) {
    choices.values.at(at) =
        (byte_at(bytes, 0) | byte_at(bytes, 1) << 8) % (kChoices.at(at).most + 1);
  }
  choices.samples = bytes;
  choices[Choice::damage] = choices[Choice::frames] = 0;
  choices[Choice::chunk_size] %= 1024;
  choices[Choice::width] %= 300;
  choices[Choice::height] %= 1 + 2000 / (choices[Choice::width] + 1);
  return choices;
}

}  // namespace corpus
