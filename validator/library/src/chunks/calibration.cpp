// The extensions that hold decimal numbers as text.

#include <algorithm>
#include <array>

#include "chunks/checkers.hpp"
#include "chunks/keyword.hpp"
#include "text/float_scan.hpp"

namespace pngvet {
namespace {

/// Numbers with a NUL between each and the next. Only the first `kJudged` are judged, which is
/// more than any chunk may have.
class Numbers {
 public:
  void feed(Bytes data) {
    while (!data.empty()) {
      const Field piece = take_field(data);
      if (separators_ < kJudged) {
        scans_[separators_].feed(piece.bytes);
      }
      separators_ += piece.terminated ? 1 : 0;
    }
  }

  [[nodiscard]] std::uint32_t count() const { return separators_ + 1; }

  /// Shows a number, and returns it if it is well-formed.
  const FloatScan* check(Chunk& chunk, std::size_t index, std::string_view name) const {
    const FloatScan& scan = scans_.at(index);
    chunk.show_text(name, scan.start());
    if (!scan.is_well_formed()) {
      chunk.report("float.malformed", "{} {} {} is not a decimal number", chunk.name(), name,
                   quote(scan.start()));
    }
    return scan.is_well_formed() ? &scan : nullptr;
  }

 private:
  static constexpr std::size_t kJudged = 4;

  std::array<FloatScan, kJudged> scans_;
  std::uint32_t separators_ = 0;
};

class UnitAndParameters final : public Tail {
 public:
  explicit UnitAndParameters(unsigned declared) : declared_(declared) {}

  void feed(Chunk& /*chunk*/, Bytes data) override {
    if (!unit_ended_) {
      const Field piece = take_field(data);
      const auto bad = std::ranges::find_if(
          piece.bytes, [](std::uint8_t c) { return !is_printable(c) && c < 0xA0; });
      if (bad != piece.bytes.end() && !bad_byte_) {
        bad_byte_ = *bad;
      }
      unit_.keep(piece.bytes);
      unit_ended_ = piece.terminated;
    }
    parameters_.feed(data);
  }

  void finish(Chunk& chunk) override {
    constexpr std::array<std::string_view, 4> kNames{"p0", "p1", "p2", "p3"};
    chunk.show_text("unit name", unit_.bytes());
    if (bad_byte_) {
      chunk.report("pcal.bad-unit-name", "pCAL unit name {} holds control character {:#04x}",
                   quote(unit_.bytes()), *bad_byte_);
    }
    const std::uint32_t present = unit_ended_ ? parameters_.count() : 0;
    if (present != declared_) {
      chunk.report("pcal.wrong-parameter-count", "pCAL declares {} parameters, but has {}",
                   declared_, present);
      return;
    }
    for (std::size_t index = 0; index < declared_; ++index) {
      parameters_.check(chunk, index, kNames.at(index));
    }
  }

 private:
  unsigned declared_;
  bool unit_ended_ = false;
  std::optional<unsigned> bad_byte_;
  Gather<64> unit_;
  Numbers parameters_;
};

class PixelSize final : public Tail {
 public:
  void feed(Chunk& /*chunk*/, Bytes data) override { numbers_.feed(data); }

  void finish(Chunk& chunk) override {
    if (numbers_.count() < 2) {
      chunk.report("chunk.missing-field", "sCAL ends without the NUL before its pixel height");
    } else if (numbers_.count() > 2) {
      chunk.report("float.malformed", "sCAL has a NUL in or after its pixel height");
    } else {
      check_extent(chunk, 0, "pixel width");
      check_extent(chunk, 1, "pixel height");
    }
  }

 private:
  void check_extent(Chunk& chunk, std::size_t index, std::string_view name) const {
    const FloatScan* number = numbers_.check(chunk, index, name);
    if (number != nullptr && !number->is_positive()) {
      chunk.report("scal.not-positive", "sCAL {} is {} (must be above 0)", name,
                   quote(number->start()));
    }
  }

  Numbers numbers_;
};

}  // namespace

// Clause: PNG Extensions, section 4.2.
void check_pcal(Chunk& chunk) {
  constexpr std::array<unsigned, 4> kParametersOfEquation{2, 3, 3, 4};
  if (!read_keyword(chunk, "calibration name") ||
      !chunk.has_room_for(10, "limits, equation type and parameter count")) {
    return;
  }
  const std::int32_t x0 = chunk.i32("x0");
  if (chunk.i32("x1") == x0) {
    chunk.report("pcal.equal-limits", "pCAL x0 and x1 are both {} (they must differ)", x0);
  }
  const unsigned equation = chunk.u8_up_to(3, "equation type", "pcal.bad-equation");
  const unsigned declared = chunk.u8("parameters");
  if (equation >= kParametersOfEquation.size()) {
    return;
  }
  if (declared != kParametersOfEquation[equation]) {
    chunk.report("pcal.wrong-parameter-count",
                 "pCAL declares {} parameters (must be {} for equation type {})", declared,
                 kParametersOfEquation[equation], equation);
    return;
  }
  chunk.stream_rest<UnitAndParameters>(declared);
}

// Clause: PNG Extensions, section 4.3.
void check_scal(Chunk& chunk) {
  if (!chunk.has_room_for(1, "unit")) {
    return;
  }
  if (const unsigned unit = chunk.u8("unit"); unit != 1 && unit != 2) {
    chunk.report("scal.bad-unit", "sCAL unit is {} (1 or 2)", unit);
  }
  chunk.stream_rest<PixelSize>();
}

}  // namespace pngvet
