#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <variant>

#include "bytes/bytes.hpp"
#include "pngvet/report.hpp"
#include "reporting/location.hpp"

namespace pngvet {

struct Colors;
struct Frame;
struct Header;
struct Row;

/// A number, or text in UTF-8 that has not been made safe to show.
using FieldValue = std::variant<std::int64_t, std::string_view>;

struct StreamSummary {
  unsigned window = 0;
  std::uint64_t compressed = 0;
  std::uint64_t leftover = 0;  ///< Bytes after the stream's end.
  std::uint64_t inflated = 0;
  std::uint64_t stored_blocks = 0;
  std::uint64_t fixed_blocks = 0;
  std::uint64_t dynamic_blocks = 0;
};

/// Rows by filter type.
using FilterCounts = std::array<std::uint64_t, 5>;

/// How `inspect`, `decode` and `clean` follow the one parser.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void on_chunk(const Location& /*where*/, std::uint32_t /*data_length*/) {}
  virtual void on_field(std::string_view /*name*/, FieldValue /*value*/) {}
  /// Converting a text field allocates, so an observer can do without.
  [[nodiscard]] virtual bool wants_text() const { return true; }
  /// The current chunk says, in Exif or XMP, that the image is to be turned or mirrored.
  virtual void on_orientation() {}
  /// The current chunk has a trait that some reader minds, and that no rule of its own tells.
  virtual void on_trait(std::string_view /*name*/) {}
  /// Every occurrence, before repeats are folded. It may concern an earlier chunk.
  virtual void on_finding(const Finding& /*finding*/) {}
  /// A compressed stream has had all its input. `last` is its last chunk.
  virtual void on_stream(const Location& /*last*/, const StreamSummary& /*summary*/) {}

  /// A frame's data begins. Returns whether `on_row` should get its rows.
  virtual bool on_frame(const Frame& /*frame*/, const Header& /*header*/,
                        const Colors& /*colors*/) {
    return false;
  }
  virtual void on_row(const Row& /*row*/) {}
  virtual void on_frame_end(const FilterCounts& /*filters*/) {}
};

}  // namespace pngvet
