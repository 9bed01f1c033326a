#pragma once

#include <cstdint>

#include "bytes/gather.hpp"

namespace pngvet {

/// Judges a number of any length in the notation of the PNG Extensions, section 2.2.
class FloatScan {
 public:
  void feed(Bytes bytes);

  [[nodiscard]] bool is_well_formed() const {
    return part_ == Part::integer || part_ == Part::fraction || part_ == Part::exponent;
  }
  [[nodiscard]] bool is_positive() const { return nonzero_ && !negative_; }
  [[nodiscard]] Bytes start() const { return start_.bytes(); }

 private:
  enum class Part : std::uint8_t {
    start,
    sign,
    integer,
    bare_point,
    fraction,
    exponent_mark,
    exponent_sign,
    exponent,
    malformed,
  };

  [[nodiscard]] Part after(char c) const;

  Gather<64> start_;
  Part part_ = Part::start;
  bool negative_ = false;
  bool nonzero_ = false;
};

}  // namespace pngvet
