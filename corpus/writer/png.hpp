#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "writer/compress.hpp"
#include "writer/picture.hpp"
#include "writer/rows.hpp"

namespace corpus {

struct Chunk {
  std::string type;
  Data data{};
  std::optional<std::uint32_t> false_length{};
  bool false_crc = false;

  /// A copy with other bytes at `offset`.
  [[nodiscard]] Chunk with(std::size_t offset, const Data& replacement) const;
  /// A copy that is cut short, or padded with zeros.
  [[nodiscard]] Chunk resized(std::size_t size) const;
  [[nodiscard]] Chunk with_false_crc() const { return {type, data, false_length, true}; }
  /// Length, type, data and CRC.
  [[nodiscard]] Data bytes() const;
  void append_to(Data& file) const;
};

inline constexpr std::string_view kSignature = "\x89PNG\r\n\x1A\n";

/// Cuts all that follows the signature into chunks by their lengths, and judges nothing.
std::vector<Chunk> chunks_of(std::string_view file);

/// A file as a list of chunks, to be changed by a recipe. Each change returns the file, and moves
/// the focus, where a finding is expected, to the chunk that it touched.
class Png {
 public:
  enum class Layout : std::uint8_t { published, draft7 };

  explicit Png(const Picture& picture, const RowFormat& rows = {},
               const Compression& compression = {});
  /// An 8 x 8 test card.
  explicit Png(Kind kind) : Png(test_card(kind)) {}
  explicit Png(std::vector<Chunk> list, Layout layout = Layout::published)
      : chunks(std::move(list)), layout_(layout) {}

  /// At the last place before IDAT that is legal for the type.
  Png& add(Chunk chunk);
  Png& before(std::string_view type, Chunk chunk, std::size_t nth = 0);
  /// After the first chunk of the type.
  Png& after(std::string_view type, Chunk chunk);
  /// Before the last chunk.
  Png& append(Chunk chunk);
  Png& insert(std::size_t index, Chunk chunk);
  /// In place of a chunk of its type.
  Png& set(Chunk chunk, std::size_t nth = 0);
  Png& patch(std::string_view type, std::size_t offset, const Data& data, std::size_t nth = 0);
  /// The focus goes to the chunk that followed.
  Png& remove(std::string_view type, std::size_t nth = 0);
  Png& spoil_crc(std::string_view type, std::size_t nth = 0);
  Png& focus_on(std::string_view type, std::size_t nth = 0);

  /// Makes the first IDAT inflate to `rows`.
  Png& set_rows(const Data& rows) { return set({"IDAT", compress(rows)}); }
  /// Cuts pieces of these sizes off the front of an IDAT or fdAT chunk.
  Png& split(std::string_view type, const std::vector<std::size_t>& sizes, std::size_t nth = 0);
  /// Cuts every IDAT and fdAT chunk into pieces of one size.
  Png& split_all(std::size_t size);
  /// Gives fcTL and fdAT chunks their right sequence numbers.
  Png& renumber();
  /// Bytes after the last chunk.
  Png& trail(const Data& data);

  [[nodiscard]] const Chunk& get(std::string_view type, std::size_t nth = 0) const {
    return chunks[index_of(type, nth)];
  }
  [[nodiscard]] bool has(std::string_view type) const;
  [[nodiscard]] std::size_t index_of(std::string_view type, std::size_t nth = 0) const;
  [[nodiscard]] std::uint64_t offset_of(std::size_t index) const;
  [[nodiscard]] std::uint64_t focus_offset() const { return offset_of(focus_); }
  /// Empty if the focus is after the last chunk.
  [[nodiscard]] std::string focus_type() const;
  [[nodiscard]] Layout layout() const { return layout_; }
  [[nodiscard]] Data bytes() const;

  std::vector<Chunk> chunks;
  std::optional<Pixels> still;  ///< The static image, from the source picture.
  std::vector<Pixels> frames;   ///< The composed frames of an animation.

 private:
  Layout layout_ = Layout::published;
  Data trailer_;
  std::size_t focus_ = 0;
};

}  // namespace corpus
