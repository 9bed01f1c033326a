#pragma once

#include <optional>

#include "bytes/byte_reader.hpp"
#include "bytes/gather.hpp"

namespace pngvet {

/// A row of a profile's table of tags.
struct IccTag {
  std::uint64_t number = 0;
  std::string_view name;  ///< It is good only while the tag is being visited.
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
};

/// Reads the header and the table of tags of an ICC profile (ICC.1, section 7) as its bytes go by,
/// in fixed memory. The checker of iCCP and the edits both see a profile through it.
class IccLayout {
 public:
  static constexpr std::size_t kHeaderSize = 128;
  static constexpr std::size_t kTableStart = kHeaderSize + 4;
  static constexpr std::size_t kEntrySize = 12;

  template <class Visit>
  void feed(Bytes data, Visit visit) {
    size_ += data.size();
    while (header_.fill(data) && tags_read_ < tag_count() && !data.empty()) {
      if (const std::optional<Bytes> entry = entry_.record(data)) {
        ByteReader fields(*entry);
        const IccTag tag{tags_read_++, as_text(fields.bytes(4)), fields.u32(), fields.u32()};
        if (!out_of_bounds_ && std::uint64_t{tag.offset} + tag.size > declared_size()) {
          out_of_bounds_ = tag;
        }
        visit(tag);
      }
    }
  }

  [[nodiscard]] std::uint32_t number_at(std::size_t offset) const {
    return ByteReader(header_.bytes()).skip(offset).u32();
  }
  [[nodiscard]] Bytes signature_at(std::size_t offset) const {
    return ByteReader(header_.bytes()).skip(offset).bytes(4);
  }
  [[nodiscard]] bool has_signature() const { return as_text(signature_at(36)) == "acsp"; }
  /// The bytes that have been fed.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::uint32_t declared_size() const { return number_at(0); }
  [[nodiscard]] std::uint32_t tag_count() const { return number_at(kHeaderSize); }
  [[nodiscard]] std::uint64_t table_end() const {
    return kTableStart + std::uint64_t{tag_count()} * kEntrySize;
  }
  /// The first tag whose data lies beyond the declared size.
  [[nodiscard]] const std::optional<IccTag>& out_of_bounds() const { return out_of_bounds_; }

 private:
  std::uint64_t size_ = 0;
  std::uint64_t tags_read_ = 0;
  Gather<kTableStart> header_;
  Gather<kEntrySize> entry_;
  std::optional<IccTag> out_of_bounds_;
};

}  // namespace pngvet
