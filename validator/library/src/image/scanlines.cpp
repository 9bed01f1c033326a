#include "image/scanlines.hpp"

#include <utility>

#include "image/row_batch.hpp"

namespace pngvet {

void Scanlines::release() {
  for (RowBuffer& buffer : buffers_) {
    buffer.release();
  }
}

void Scanlines::start_image(const Header& header, const Colors& colors) {
  header_ = &header;
  indices_.start(header, colors);
}

void Scanlines::start_frame(const Frame& frame, Observer* row_observer) {
  frame_ = frame;
  row_observer_ = row_observer;
  passes_begun_ = 0;
  rows_ = 0;
  rows_begun_ = 0;
  row_left_ = 0;
  keeps_rows_ = row_observer != nullptr || checks_indices();
  saw_bad_filter_ = false;
  starts_badly_ = false;
  saw_excess_ = false;
  filters_ = {};
  for (RowBuffer& buffer : buffers_) {
    buffer.clear();
  }
}

void Scanlines::feed(Bytes data, const Location& where) {
  while (!data.empty()) {
    if (row_left_ == 0 && !begin_row(data, where)) {
      report_excess(where);
      return;
    }
    const Bytes piece = take(data, row_left_);
    row_left_ -= piece.size();
    if (keeps_rows_) {
      keep(piece, where);
    }
    if (data.size() > row_size_ && header_->image_filter == nullptr) {
      take_sound_rows(data);
    }
  }
}

// It follows a row of the same pass, and leaves any row that may give a finding to the caller.
void Scanlines::take_sound_rows(Bytes& data) {
  constexpr std::size_t kFewestRows = 16;
  if (keeps_rows_ &&
      (row_observer_ != nullptr || row_size_ > kNarrowRow || rows_ - rows_begun_ < kFewestRows)) {
    return;
  }
  const std::size_t size = as_size(row_size_ + 1);
  Bytes rows = data.first(size * std::min<std::size_t>(rows_ - rows_begun_, data.size() / size));
  if (keeps_rows_) {
    rows = rows.first(indices_.pass_sound(rows, buffers_[current_ ^ 1U].bytes(), pixels_));
  }
  const std::size_t passed = count_filters(rows, size, saw_bad_filter_, filters_);
  rows_begun_ += static_cast<std::uint32_t>(passed / size);
  data = data.subspan(passed);
}

// An empty pass has no rows, and so no filter bytes either.
bool Scanlines::next_pass() {
  while (passes_begun_ < header_->passes.size()) {
    const Pass& pass = header_->passes[passes_begun_++];
    pixels_ = pass.columns(frame_.width);
    rows_ = pixels_ == 0 ? 0 : pass.rows(frame_.height);
    rows_begun_ = 0;
    row_size_ = header_->row_bytes(pixels_);
    if (rows_ > 0) {
      return true;
    }
  }
  return false;
}

inline bool Scanlines::begin_row(Bytes& data, const Location& where) {
  if (rows_begun_ == rows_ && !next_pass()) {
    return false;
  }
  ++rows_begun_;
  row_left_ = row_size_;
  if (header_->image_filter == nullptr) {
    const std::uint8_t filter = ByteReader(take(data, 1)).u8();
    if (filter < filters_.size()) [[likely]] {
      ++filters_[filter];
      filter_ = static_cast<Filter>(filter);
    } else {
      report_bad_filter(filter, where);
    }
  }
  return true;
}

void Scanlines::keep(Bytes piece, const Location& where) {
  RowBuffer& buffer = buffers_[current_];
  keeps_rows_ = buffer.append(piece, row_size_, budget_, where);
  if (!keeps_rows_ || row_left_ > 0) {
    return;
  }
  current_ ^= 1U;
  const Bytes above = buffers_[current_].bytes();
  if (header_->image_filter != nullptr) {
    header_->image_filter(*header_, buffer.bytes(), above);
  } else {
    unfilter(filter_, buffer.bytes(), rows_begun_ == 1 ? Bytes{} : above, header_->stride());
  }
  buffers_[current_].clear();

  const unsigned pass = passes_begun_ - 1;
  const Row row{buffer.bytes(), pass, header_->passes[pass], y_of_row(rows_begun_ - 1), pixels_};
  if (checks_indices()) {
    indices_.check(row, frame_, reporter_, where);
  }
  if (row_observer_ != nullptr) {
    row_observer_->on_row(row);
  }
  keeps_rows_ = row_observer_ != nullptr || checks_indices();
}

void Scanlines::report_bad_filter(unsigned filter, const Location& where) {
  if (!std::exchange(saw_bad_filter_, true)) {
    starts_badly_ = filters_ == FilterCounts{};
    reporter_.report("image.bad-filter-type", where, "{} has filter type {} (0 to 4)",
                     position(rows_begun_ - 1), filter);
  }
  if (std::exchange(keeps_rows_, false)) {
    reporter_.leave_unchecked(where);
  }
}

void Scanlines::report_excess(const Location& where) {
  if (!std::exchange(saw_excess_, true)) {
    reporter_.report("image.too-much-data", where,
                     "{} inflates to more data than the {} x {} pixels need", where.chunk.name(),
                     frame_.width, frame_.height);
  }
}

void Scanlines::finish_frame(const Location& where) {
  if (row_left_ > 0) {
    reporter_.report("image.too-little-data", where, "{} ends {} before the end of {}",
                     where.chunk.name(), counted(row_left_, "byte"), position(rows_begun_ - 1));
  } else if (rows_begun_ < rows_ || next_pass()) {
    reporter_.report("image.too-little-data", where, "{} ends before {}; the height is {}",
                     where.chunk.name(), position(rows_begun_), frame_.height);
  }
}

bool Scanlines::has_first_row() const {
  return !starts_badly_ && (passes_begun_ > 1 || rows_begun_ > (row_left_ > 0 ? 1 : 0));
}

bool Scanlines::is_whole() const {
  const auto is_empty = [this](const Pass& pass) {
    return pass.columns(frame_.width) == 0 || pass.rows(frame_.height) == 0;
  };
  return !saw_bad_filter_ && row_left_ == 0 && rows_begun_ == rows_ &&
         std::ranges::all_of(header_->passes.subspan(passes_begun_), is_empty);
}

Message Scanlines::survivors() const {
  const std::uint32_t whole = rows_begun_ - (row_left_ > 0 ? 1 : 0);
  if (saw_bad_filter_ || (frame_.is_foreign && !frame_.is_static)) {
    return {};
  }
  if (header_->passes.size() == 1 || passes_begun_ == 0) {
    return message("; {} of {} rows{} survive", whole, frame_.height, frame_.mention());
  }
  return message("; {} of {} rows in pass {} of {}{} survive, and the passes before", whole, rows_,
                 passes_begun_, header_->passes.size(), frame_.mention());
}

std::uint32_t Scanlines::y_of_row(std::uint32_t row) const {
  const Pass& pass = header_->passes[passes_begun_ - 1];
  return pass.y + row * pass.dy;
}

Message Scanlines::position(std::uint32_t row) const {
  Message text = message("row {}", y_of_row(row));
  if (header_->passes.size() > 1) {
    text.append(message(" in pass {}", passes_begun_).view());
  }
  text.append(frame_.mention().view());
  return text;
}

}  // namespace pngvet
