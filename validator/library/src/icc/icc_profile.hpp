#pragma once

#include <optional>
#include <vector>

#include "writing/chunk_writer.hpp"

namespace pngvet {

/// An ICC profile that is whole: its tags lie within the size that it declares.
class IccProfile {
 public:
  /// Empty if the bytes do not start with such a profile. They must outlive the result.
  static std::optional<IccProfile> parse(Bytes bytes);

  /// Without any spare bytes after it.
  [[nodiscard]] Bytes bytes() const { return bytes_; }
  [[nodiscard]] std::string_view color_space() const { return as_text(bytes_.subspan(16, 4)); }
  /// Empty if there is no such tag.
  [[nodiscard]] Bytes tag(std::string_view name) const;

  /// A profile that converts colours in the same way, and says nothing else.
  [[nodiscard]] Buffer reduced() const;
  /// The same for the greys of an RGB profile, by its green curve.
  [[nodiscard]] Buffer reduced_to_grey() const;

  /// An RGB profile that shows greys as this grey one does.
  [[nodiscard]] Buffer expanded_to_color() const;

  /// Browsers ignore a profile with an unknown connection space, or a far too wrong illuminant.
  [[nodiscard]] bool is_usable() const;

 private:
  struct Tag {
    std::string_view name;
    Bytes data;
  };

  explicit IccProfile(Bytes bytes) : bytes_(bytes) {}

  [[nodiscard]] Buffer assemble(std::string_view space, std::vector<Tag> tags) const;

  Bytes bytes_;
  std::vector<Tag> tags_;
};

}  // namespace pngvet
