#pragma once

#include <array>

#include "icc/field_reader.hpp"

namespace pngvet {

/// Reads a curve of a profile (ICC.1, curveType and parametricCurveType), and keeps up to 256
/// evenly spaced values of it.
class SampledCurve {
 public:
  // Only values that were stored are ever read.
  SampledCurve() {}  // NOLINT(modernize-use-equals-default)

  /// Makes it the identity.
  void clear();
  /// For a curve that starts with its type.
  void start(std::uint64_t offset);
  /// For a bare table, whose entries have `width` bytes.
  void start_table(std::uint64_t offset, std::uint64_t entries, unsigned width);
  void feed(std::uint64_t position, Bytes data);

  [[nodiscard]] bool has_started() const { return stage_ != Stage::absent; }
  [[nodiscard]] bool is_whole() const { return stage_ == Stage::absent || stage_ == Stage::whole; }
  /// Where the curve ends. It is 0 until its header has come.
  [[nodiscard]] std::uint64_t end() const { return end_; }

  /// Both the argument and the result run from 0 to 1.
  [[nodiscard]] float operator()(float x) const;

 private:
  enum class Stage : std::uint8_t { absent, header, exponent, parameters, table, whole };

  void read_header(Bytes field);
  void sample_function(std::array<float, 7> parameters);
  void want_entry();

  Stage stage_ = Stage::absent;
  FieldReader reader_;
  unsigned function_ = 0;
  std::uint64_t table_ = 0;
  std::uint64_t entries_ = 0;
  unsigned width_ = 0;
  std::uint64_t end_ = 0;
  std::size_t count_ = 0;
  std::array<std::uint16_t, 256> values_;
};

/// Reads an s15Fixed16Number.
inline float as_fixed_point(std::uint32_t bits) {
  return static_cast<float>(static_cast<std::int32_t>(bits)) / 65536;
}

/// Not a number counts as 0.
inline float clamped(float value) {
  return value > 0 ? std::min(value, 1.0F) : 0;
}

}  // namespace pngvet
