#pragma once

#include "icc/icc_layout.hpp"
#include "icc/sampled_table.hpp"

namespace pngvet {

/// How a profile spreads the samples' values over the range from black to white. Each figure is a
/// share of that range, as the square root of the light, which is close to how bright it looks.
struct Tones {
  float steepest = 0;  ///< The greatest change within an eighth of the values, but for the darkest.
  float sharpest = 0;  ///< The same within a 32nd.
  float darkest = 0;   ///< The rise within the darkest 16th.
  float falls = 0;     ///< All that grey loses while the values rise.
  float range = 1;     ///< From the lowest grey to the highest.
  float gain = 0;      ///< The largest factor in the primaries, as a multiple of white.
};

/// Works out what a profile does to tones, in one pass and fixed memory.
///
/// It keeps samples of the curves, the primaries and the table that browsers use. It then follows
/// grey from black to white, each curve alone, and each channel of the table through middle grey.
class ToneResponse {
 public:
  void clear();
  /// Gets each row of the table of tags, before the bytes that the row points to.
  void note_tag(const IccTag& tag, const IccLayout& layout);
  void feed(Bytes data, const IccLayout& layout);

  /// The worst figures, of the curves and of the table. Empty if a tag hides in the header, where
  /// one pass cannot reach it.
  [[nodiscard]] std::optional<Tones> measure(const IccLayout& layout) const;

 private:
  void measure_curves(bool is_grey, Tones& tones) const;

  std::array<SampledCurve, 4> curves_;  // Red, green, blue and grey.
  std::array<std::uint32_t, 4> curve_offsets_{};
  std::array<std::size_t, 4> curve_of_{};  // Channels mostly share one curve.
  std::array<FieldReader, 3> primary_fields_;
  std::array<std::optional<Triple>, 3> primaries_;
  SampledTable table_;
  unsigned table_rank_ = 0;
  bool points_into_header_ = false;
  bool has_curve_in_header_ = false;
  std::uint32_t latest_ = 0;  // The latest four bytes of the header and the table.
};

}  // namespace pngvet
