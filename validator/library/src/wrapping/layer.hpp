#pragma once

#include <algorithm>
#include <optional>

#include "bytes/ascii.hpp"
#include "bytes/bytes.hpp"
#include "inflate/inflater.hpp"
#include "rules/registry.hpp"

namespace pngvet {

/// Takes what a layer holds. It stores as much as there is room for, and counts on up to `most`.
class Contents {
 public:
  Contents(std::span<std::uint8_t> room, std::uint64_t most, Inflater* inflater = nullptr)
      : room_(room), most_(most), inflater_(inflater) {}

  void put(unsigned byte) {
    if (size_ < room_.size()) {
      room_[as_size(size_)] = static_cast<std::uint8_t>(byte);
    }
    ++size_;
  }

  void put(std::string_view bytes) {
    const std::span<std::uint8_t> free = room_.subspan(text().size());
    std::copy_n(bytes.begin(), std::min(bytes.size(), free.size()), free.begin());
    size_ += bytes.size();
  }

  /// A layer stops once this is set.
  [[nodiscard]] bool is_over() const { return size_ > most_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::string_view text() const { return as_text(room_).substr(0, as_size(size_)); }
  [[nodiscard]] Inflater& inflater() const { return *inflater_; }

  /// The layer has turned bytes into a mark that does not tell which they were.
  bool has_lost_bytes = false;
  /// Of a form: the files beside the one that is taken, and the other fields.
  std::uint64_t other_files = 0;
  std::uint64_t other_fields = 0;

 private:
  std::span<std::uint8_t> room_;
  std::uint64_t most_;
  Inflater* inflater_;
  std::uint64_t size_ = 0;
};

/// One thing that can happen to a file on its way, and that can be undone.
///
/// Layers allocate nothing and accept a text that is cut short, so `check` can peel the start of a
/// file with the code that `repair` runs on all of it. They prove nothing: the PNG's CRCs do that.
struct Layer {
  /// Whether the layer starts here.
  using Fits = bool(std::string_view text);
  /// Returns the text that follows the layer.
  using Undo = std::string_view(std::string_view text, Contents& contents);

  std::string_view name;  ///< It goes after "in", as in "a PNG in gzip".
  RuleId rule;
  Fits* fits;
  Undo* undo;
  /// It can start within a text, as in a JSON object or an HTML tag. Then it only counts where its
  /// first bytes look like a file.
  bool is_quoted = false;
};

// In transport.cpp.
Layer::Fits fits_gzip, fits_http_head, fits_http_chunks, fits_form;
Layer::Undo undo_gzip, undo_http_head, undo_http_chunks, undo_form;
// In character_sets.cpp.
Layer::Fits fits_utf8, fits_utf16;
Layer::Undo undo_utf8, undo_utf16;
// In text_codings.cpp.
Layer::Fits fits_percents, fits_byte_list, fits_hexadecimal, fits_base64, fits_escapes;
Layer::Undo undo_percents, undo_byte_list, undo_hexadecimal, undo_base64, undo_escapes;

/// Text has no control characters other than white space and a terminal's escape.
bool is_text(std::string_view bytes);

}  // namespace pngvet
