#include "rebuild/canonical_colors.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <random>
#include <tuple>

namespace pngvet {
namespace {

/// An image would need 16 million distinct colours to leave none of these free.
constexpr unsigned kMostCountedBits = 24;

std::uint64_t number_of(Bytes pixel) {
  return std::accumulate(
      pixel.begin(), pixel.end(), std::uint64_t{0},
      [](std::uint64_t number, std::uint8_t byte) { return number << 8 | byte; });
}

void store_number(std::uint64_t number, std::span<std::uint8_t> pixel) {
  for (auto byte = pixel.rbegin(); byte != pixel.rend(); ++byte, number >>= 8) {
    *byte = static_cast<std::uint8_t>(number);
  }
}

/// A pixel is one word, so that the loop has no branch and becomes vector code.
template <class Pixel, unsigned AlphaBits>
void clear_under_zero_alpha(std::span<std::uint8_t> row) {
  for (std::uint8_t *at = row.data(), *const end = at + row.size(); at != end;
       at += sizeof(Pixel)) {
    Pixel pixel = 0;
    std::memcpy(&pixel, at, sizeof pixel);
    pixel = little_endian(pixel) >> (8 * sizeof pixel - AlphaBits) == 0 ? 0 : pixel;
    std::memcpy(at, &pixel, sizeof pixel);
  }
}

}  // namespace

CanonicalColors::CanonicalColors(const Header& header, const Colors& colors, Bytes transparency,
                                 Keeping keeping)
    : header_(header), keeping_(keeping) {
  if (keeping != Keeping::nothing) {
    append(palette_, Bytes(colors.palette).first(3 * std::size_t{colors.palette_size}));
    if (is_indexed() || keeping == Keeping::all_samples) {
      append(transparency_, transparency);
      return;
    }
  }
  for (unsigned index = 0; is_indexed() && index < colors.palette_size; ++index) {
    const std::uint8_t alpha = index < transparency.size() ? transparency[index] : 255;
    const Bytes color = Bytes(colors.palette).subspan(3 * std::size_t{index}, 3);
    entries_.push_back(alpha == 0 ? Entry{} : Entry{alpha, color[0], color[1], color[2]});
  }
  for (ByteReader samples(transparency); !is_indexed() && !samples.rest().empty();) {
    key_ = key_.value_or(0) << header.bit_depth | samples.u16();
  }
  if (is_indexed() || key_) {
    used_.resize(std::size_t{1} << std::min(header.bits_per_pixel(), kMostCountedBits));
  }
}

void CanonicalColors::count(const Row& row) {
  const std::size_t size = header_.bits_per_pixel() / 8;
  for (std::size_t column = 0; column < row.pixels; ++column) {
    const std::uint64_t pixel = size == 0 ? sample_at(row.bytes, column, header_.bit_depth)
                                          : number_of(row.bytes.subspan(column * size, size));
    if (pixel == key_) {
      uses_key_ = true;
    } else if (pixel < used_.size()) {
      used_[as_size(pixel)] = true;
    }
  }
}

void CanonicalColors::choose(std::uint32_t variant) {
  if (!entries_.empty()) {
    choose_palette(variant);
  } else if (uses_key_) {
    choose_key();
  }
}

void CanonicalColors::choose_palette(std::uint32_t variant) {
  palette_.clear();
  transparency_.clear();
  renumbers_ = false;
  std::vector<Entry> chosen;
  for (std::size_t index = 0; index < std::min(entries_.size(), used_.size()); ++index) {
    if (used_[index]) {
      chosen.push_back(entries_[index]);
    }
  }
  // Translucent entries go first, which keeps tRNS short, and the rest from dark to light.
  std::ranges::sort(chosen, {}, [](const Entry& entry) {
    return std::tuple(entry[0], 2 * entry[1] + 5 * entry[2] + entry[3], entry);
  });
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  std::minstd_rand random(variant);
  for (std::size_t index = 1; variant > 0 && index < chosen.size(); ++index) {
    std::swap(chosen[index], chosen[random() / 16 % (index + 1)]);
  }
  for (const Entry& entry : chosen) {
    append(palette_, Bytes(entry).subspan(1));
    transparency_.push_back(entry[0]);
  }
  while (!transparency_.empty() && transparency_.back() == 255) {
    transparency_.pop_back();
  }
  std::array<std::uint8_t, 256> samples{};
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    samples.at(index) =
        static_cast<std::uint8_t>(std::ranges::find(chosen, entries_[index]) - chosen.begin());
    renumbers_ = renumbers_ || (index < used_.size() && used_[index] && samples.at(index) != index);
  }
  set_byte_map(samples);
}

void CanonicalColors::choose_key() {
  const auto free = std::find(used_.begin(), used_.end(), false);
  new_key_ = free == used_.end() ? *key_ : static_cast<std::uint64_t>(free - used_.begin());
  const unsigned channels = channels_of(header_.color_type);
  transparency_.resize(2 * std::size_t{channels});
  for (std::size_t channel = 0; channel < channels; ++channel) {
    store_number(new_key_ >> ((channels - 1 - channel) * header_.bit_depth) & header_.max_sample(),
                 std::span(transparency_).subspan(2 * channel, 2));
  }
  if (header_.bits_per_pixel() <= 8) {
    std::array<std::uint8_t, 256> samples{};
    std::iota(samples.begin(), samples.end(), 0);
    samples.at(as_size(*key_)) = static_cast<std::uint8_t>(new_key_);
    set_byte_map(samples);
  }
}

void CanonicalColors::set_byte_map(const std::array<std::uint8_t, 256>& samples) {
  for (unsigned byte = 0; byte < byte_map_.size(); ++byte) {
    unsigned mapped = 0;
    for (unsigned shift = 0; shift < 8; shift += header_.bit_depth) {
      mapped |= (samples.at(byte >> shift & header_.max_sample()) & header_.max_sample()) << shift;
    }
    byte_map_.at(byte) = static_cast<std::uint8_t>(mapped);
  }
}

void CanonicalColors::respell(std::span<std::uint8_t> row, std::uint32_t pixels) const {
  const std::size_t size = header_.bits_per_pixel() / 8;
  const bool clears = keeping_ != Keeping::all_samples;
  if (clears && header_.color_type == ColorType::grey_alpha) {
    size == 2 ? clear_under_zero_alpha<std::uint16_t, 8>(row)
              : clear_under_zero_alpha<std::uint32_t, 16>(row);
  } else if (clears && header_.color_type == ColorType::truecolor_alpha) {
    size == 4 ? clear_under_zero_alpha<std::uint32_t, 8>(row)
              : clear_under_zero_alpha<std::uint64_t, 16>(row);
  } else if (size <= 1 && (renumbers_ || uses_key_)) {
    std::ranges::transform(row, row.begin(), [this](std::uint8_t byte) { return byte_map_[byte]; });
  } else if (uses_key_) {
    for (std::size_t at = 0; at < row.size(); at += size) {
      if (number_of(row.subspan(at, size)) == key_) {
        store_number(new_key_, row.subspan(at, size));
      }
    }
  }
  const std::uint64_t padding = 8 * row.size() - std::uint64_t{pixels} * header_.bits_per_pixel();
  row.back() = static_cast<std::uint8_t>(row.back() >> padding << padding);
}

}  // namespace pngvet
