#pragma once

#include <array>
#include <cstdint>

#include "image/colors.hpp"
#include "image/frame.hpp"
#include "image/header.hpp"
#include "image/index_check.hpp"
#include "image/row_buffer.hpp"
#include "image/unfilter.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// Divides inflated bytes into the rows of a frame's passes, and checks them. Rows are kept and
/// unfiltered only while the index check or an observer needs pixel values.
class Scanlines {
 public:
  Scanlines(Reporter& reporter, Budget& budget) : reporter_(reporter), budget_(budget) {}

  /// Gives up the memory of the previous file.
  void release();

  /// Comes once for a file, before its first frame. Both arguments must outlive the frames.
  void start_image(const Header& header, const Colors& colors);
  /// `row_observer` may be null.
  void start_frame(const Frame& frame, Observer* row_observer);
  void feed(Bytes data, const Location& where);
  /// For a stream that was read to its end.
  void finish_frame(const Location& where);

  /// How much of the frame has come, as in "; 3 of 8 rows survive".
  [[nodiscard]] Message survivors() const;
  /// Whether the frame's first row has come, with a filter type that can be undone.
  [[nodiscard]] bool has_first_row() const;
  /// Whether all its rows have.
  [[nodiscard]] bool is_whole() const;

  [[nodiscard]] const FilterCounts& filters() const { return filters_; }

 private:
  [[nodiscard]] bool checks_indices() const {
    return indices_.needed() && (frame_.is_static || !frame_.is_foreign);
  }
  bool next_pass();
  void take_sound_rows(Bytes& data);
  bool begin_row(Bytes& data, const Location& where);
  void keep(Bytes piece, const Location& where);
  void report_bad_filter(unsigned filter, const Location& where);
  void report_excess(const Location& where);
  [[nodiscard]] std::uint32_t y_of_row(std::uint32_t row) const;
  [[nodiscard]] Message position(std::uint32_t row) const;

  Reporter& reporter_;
  Budget& budget_;
  const Header* header_ = nullptr;
  Observer* row_observer_ = nullptr;
  Frame frame_;
  unsigned passes_begun_ = 0;
  std::uint32_t pixels_ = 0;  // In a row of this pass.
  std::uint32_t rows_ = 0;    // In this pass.
  std::uint32_t rows_begun_ = 0;
  std::uint64_t row_size_ = 0;  // Without the filter byte.
  std::uint64_t row_left_ = 0;
  Filter filter_ = Filter::none;
  bool keeps_rows_ = false;
  bool saw_bad_filter_ = false;
  bool starts_badly_ = false;
  bool saw_excess_ = false;
  FilterCounts filters_{};
  IndexCheck indices_;
  unsigned current_ = 0;  // The other buffer holds the row above.
  std::array<RowBuffer, 2> buffers_;
};

}  // namespace pngvet
