#pragma once

#include <array>
#include <optional>
#include <vector>

#include "image/colors.hpp"
#include "image/frame.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// What stays as it is. A kept palette keeps its indices.
enum class Keeping : std::uint8_t { nothing, palette, all_samples };

/// Gives each colour one spelling, where an encoder has a choice: the order and the unused entries
/// of a palette, the colour that stands for transparency, and the colour under zero alpha.
class CanonicalColors {
 public:
  /// `transparency` is the data of the tRNS that browsers honour, or empty.
  CanonicalColors(const Header& header, const Colors& colors, Bytes transparency, Keeping keeping);

  /// Whether `count` must see every row before `choose`.
  [[nodiscard]] bool needs_census() const { return !used_.empty(); }
  void count(const Row& row);

  /// Settles the spelling. Each `variant` after 0 gives the palette another order.
  void choose(std::uint32_t variant);

  /// Whether some pixel gets another index.
  [[nodiscard]] bool renumbers() const { return renumbers_; }

  /// Respells a row of `pixels` packed pixels, and clears its padding bits.
  void respell(std::span<std::uint8_t> row, std::uint32_t pixels) const;

  /// The data of the new PLTE and tRNS. Either can be empty.
  [[nodiscard]] const Buffer& palette() const { return palette_; }
  [[nodiscard]] const Buffer& transparency() const { return transparency_; }

 private:
  using Entry = std::array<std::uint8_t, 4>;  // Alpha, red, green, blue.

  [[nodiscard]] bool is_indexed() const { return header_.color_type == ColorType::indexed; }
  void choose_palette(std::uint32_t variant);
  void choose_key();
  void set_byte_map(const std::array<std::uint8_t, 256>& samples);

  Header header_;
  Keeping keeping_;
  std::vector<Entry> entries_;
  /// A pixel counts as the number that its samples make together.
  std::optional<std::uint64_t> key_;
  std::uint64_t new_key_ = 0;
  bool uses_key_ = false;
  bool renumbers_ = false;
  std::vector<bool> used_;                    // By that number, for the lowest ones.
  std::array<std::uint8_t, 256> byte_map_{};  // For pixels of up to eight bits.
  Buffer palette_;
  Buffer transparency_;
};

}  // namespace pngvet
