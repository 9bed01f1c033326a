#include "mutator/input.hpp"

#include "pngvet/choices.h"

namespace pngvet::fuzz {
namespace {

constexpr std::size_t kMarkSize = PNGVET_CHOICES_MARK_SIZE;
constexpr std::size_t kPrefixSize = kMarkSize + PNGVET_MOST_CHOICES;

std::string_view prefix_of(std::string_view input) {
  const bool has_one = input.size() >= kPrefixSize && input.starts_with(PNGVET_CHOICES_MARK);
  return input.substr(0, has_one ? kPrefixSize : 0);
}

/// Most harnesses draw only the first few choices, so the early ones change most often.
void change_choices(corpus::Data& prefix, Mutation& dice) {
  for (bool more = true; more; more = !dice.one_in(3)) {
    const std::size_t at = kMarkSize + dice.below(dice.between(1, PNGVET_MOST_CHOICES));
    prefix[at] = static_cast<char>(dice.one_in(3) ? 0 : dice.below(256));
  }
}

}  // namespace

corpus::Data mutate_input(std::string_view input, std::string_view partner, Mutation& dice) {
  corpus::Data prefix(prefix_of(input));
  const std::string_view partners_prefix = prefix_of(partner);
  input.remove_prefix(prefix.size());
  partner.remove_prefix(partners_prefix.size());
  if (!partners_prefix.empty() && dice.one_in(2)) {
    return corpus::Data(partners_prefix).append(input);
  }
  if (!prefix.empty() && dice.one_in(3)) {
    change_choices(prefix, dice);
    return prefix.append(input);
  }
  return prefix + mutate_png(input, partner, dice);
}

}  // namespace pngvet::fuzz
