#pragma once

#include "icc/sampled_curve.hpp"

namespace pngvet {

using Triple = std::array<float, 3>;

/// Reads the table by which a profile turns a device's colours into its connection space (ICC.1,
/// lut8Type, lut16Type and lutAToBType). It keeps up to 9 points along each side of the grid.
class SampledTable {
 public:
  // Only points that were stored are ever read.
  SampledTable() {}  // NOLINT(modernize-use-equals-default)

  void clear();
  void start(std::uint64_t offset);
  void feed(std::uint64_t position, Bytes data);

  [[nodiscard]] bool is_whole() const;
  /// A grey device has only the first channel. The result is still encoded.
  [[nodiscard]] Triple operator()(Triple color) const;

 private:
  static constexpr unsigned kSide = 9;
  using Curves = std::array<SampledCurve, 3>;

  void read_header(Bytes field);
  void start_grid(std::uint64_t offset, Bytes sides, unsigned width);
  void want_point();
  [[nodiscard]] Triple interpolate(const Triple& color) const;

  bool has_header_ = false;
  unsigned inputs_ = 0;
  FieldReader header_;
  FieldReader grid_header_;
  FieldReader point_;
  FieldReader matrix_field_;
  std::array<Curves, 3> curves_;  // Before the grid, after it, and after the matrix.
  std::optional<std::array<float, 12>> matrix_;
  std::uint64_t grid_ = 0;
  unsigned width_ = 0;
  std::array<unsigned, 3> sides_{};
  std::array<unsigned, 3> kept_sides_{};
  std::size_t count_ = 0;
  std::array<std::array<std::uint16_t, 3>, kSide * kSide * kSide> points_;
};

}  // namespace pngvet
