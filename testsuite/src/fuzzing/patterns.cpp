#include "fuzzing/patterns.hpp"

#include <fmt/format.h>

#include "writer/compress.hpp"

namespace pngvet::suite {
namespace {

using corpus::Choice;

/// These only pick the content.
bool is_incidental(Choice choice) {
  return choice == Choice::pattern || choice >= Choice::top;
}

/// For these, smaller values are the harder ones, so it counts only whether they are set.
bool is_piece_size(Choice choice) {
  return choice == Choice::idat_size || choice == Choice::block_size;
}

}  // namespace

std::string name_for(reports::Cause cause, const corpus::Choices& shrunk) {
  std::string essence;
  for (std::size_t at = 0; at < corpus::kChoices.size(); ++at) {
    const auto choice = static_cast<Choice>(at);
    const std::uint32_t value = is_incidental(choice) ? 0 : shrunk[choice];
    const bool is_side = choice == Choice::width || choice == Choice::height;
    essence += corpus::u32(!corpus::kChoices.at(at).is_amount ? value
                           : value >= (is_side ? 32U : 1U)    ? 1
                                                              : 0);
  }
  return fmt::format("fuzz/{}-{:06x}", text_of(cause).id, corpus::crc_of(essence) >> 8);
}

// Shrinking may have swapped one filter or type for another, which has the same fault.
FailurePattern::FailurePattern(const corpus::Choices& original, const corpus::Choices& shrunk)
    : needed(shrunk) {
  for (std::size_t at = 0; at < corpus::kChoices.size(); ++at) {
    const auto choice = static_cast<Choice>(at);
    if (!corpus::kChoices.at(at).is_amount && choice != Choice::chunks &&
        (shrunk[choice] != 0 || choice == Choice::kind)) {
      needed[choice] = original[choice];
    }
  }
}

bool FailurePattern::matches(const corpus::Choices& choices) const {
  for (std::size_t at = 0; at < corpus::kChoices.size(); ++at) {
    const auto choice = static_cast<Choice>(at);
    const std::uint32_t wanted = needed[choice];
    const std::uint32_t found = choices[choice];
    const bool holds = choice == Choice::kind || choice == Choice::damage ? found == wanted
                       : wanted == 0 || is_incidental(choice)             ? true
                       : choice == Choice::chunks          ? (found & wanted) == wanted
                       : is_piece_size(choice)             ? found != 0
                       : corpus::kChoices.at(at).is_amount ? found >= wanted
                                                           : found == wanted;
    if (!holds) {
      return false;
    }
  }
  return true;
}

}  // namespace pngvet::suite
