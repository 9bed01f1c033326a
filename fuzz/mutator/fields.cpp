#include <array>

#include "mutator/mutator.hpp"

namespace pngvet::fuzz {
namespace {

/// Words of one length that can stand in each other's place.
struct Family {
  std::size_t word_size;
  std::string_view words;
};

/// A profile's classes, colour spaces and types of tag, and the characters of a number.
constexpr std::array kFamilies{
    Family{4, "mntrscnrprtrlinkspacabstnmcl"}, Family{4, "RGB GRAYCMYKXYZ Lab YCbr"},
    Family{4, "curvparamft1mft2mAB mlucdesctext"}, Family{1, "0123456789+-.eE"}};

/// Chance would take millions of tries to turn one such word into another.
bool swap_word(corpus::Data& data, Mutation& dice) {
  const Family& family = dice.pick(kFamilies);
  const std::size_t size = family.word_size;
  const std::string_view words = family.words;
  const auto any_word = [&] { return words.substr(dice.below(words.size() / size) * size, size); };
  for (std::size_t attempt = 0; attempt < words.size() / size; ++attempt) {
    if (const std::size_t at = data.find(any_word()); at != corpus::Data::npos) {
      data.replace(at, size == 1 ? dice.below(2) : size, any_word());
      return true;
    }
  }
  return false;
}

}  // namespace

void Mutation::mutate(corpus::Data& data) {
  constexpr std::array kEdges{
      0U,  1U,  2U,   3U,   4U,   5U,   7U,   8U,      16U,          32U,          61U,
      79U, 80U, 127U, 128U, 160U, 255U, 256U, 0xFFFFU, 0x7FFF'FFFFU, 0x8000'0000U, 0xFFFF'FFFFU};
  if (engine_ != nullptr && !data.empty() && one_in(2)) {
    const std::size_t size = data.size();
    data.resize(size + 64);
    data.resize(engine_(reinterpret_cast<std::uint8_t*>(data.data()), size, data.size()));
    return;
  }
  if (one_in(6) && swap_word(data, *this)) {
    return;
  }
  // Headers and tables come first in most chunks and streams.
  const std::size_t at = below(one_in(2) ? data.size() : std::min<std::size_t>(data.size(), 160));
  const std::size_t width = std::size_t{1} << below(3);
  switch (data.empty() ? 0 : below(7)) {
    case 0:
      data.insert(below(data.size() + 1), corpus::u32(pick(kEdges)).substr(4 - width));
      break;
    case 1:
      data.erase(at, one_in(4) ? data.size() : width);
      break;
    case 2:
      data.insert(at, data.substr(below(data.size()), 1 + below(96)));
      break;
    case 3:
      data[at] = static_cast<char>(corpus::byte_at(data, at) ^ 1U << below(8));
      break;
    case 4:
      data[at] = static_cast<char>(corpus::byte_at(data, at) + (one_in(2) ? 1 : 255));
      break;
    default:
      data.replace(at - at % width, width, corpus::u32(pick(kEdges)).substr(4 - width));
      break;
  }
}

}  // namespace pngvet::fuzz
