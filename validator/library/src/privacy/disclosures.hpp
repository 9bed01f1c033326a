#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "pngvet/report.hpp"

namespace pngvet {

/// What metadata can say that matters to privacy, or that `inspect` shows.
enum class Property : std::uint8_t {
  latitude,
  longitude,
  place,
  owner,
  serial_number,
  thumbnail,
  camera_make,
  camera_model,
  orientation,
};

inline constexpr auto kPropertyNames =
    std::to_array<std::string_view>({"latitude", "longitude", "place", "owner", "serial number",
                                     "thumbnail", "camera make", "camera model", "orientation"});

/// The property that an XMP name, or a text key such as "exif:GPSLatitude", stands for.
std::optional<Property> property_named(std::string_view name);

/// A value that arrives in pieces, and whether it says anything.
class PropertyValue {
 public:
  void feed(std::string_view piece);

  /// Programs blank a value with spaces or NULs, and a number with zeros such as "0/1, 0/1, 0/1".
  [[nodiscard]] bool is_blank(Property property) const;
  /// The start of the value, without the white space around it.
  [[nodiscard]] std::string_view text() const;

 private:
  ShortText<80> start_;
  bool in_denominator_ = false;
  bool has_magnitude_ = false;
};

/// The first value that one chunk gives for each property.
class Disclosures {
 public:
  /// Ignores a blank value.
  void note(Property property, const PropertyValue& value);
  void note(Property property, std::string_view text);

  /// Empty if the chunk gave none.
  [[nodiscard]] std::string_view operator[](Property property) const {
    return values_.at(static_cast<std::size_t>(property)).view();
  }

 private:
  std::array<ShortText<80>, kPropertyNames.size()> values_;
};

}  // namespace pngvet
