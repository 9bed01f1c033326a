#include "privacy/disclosures.hpp"

#include <algorithm>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

struct NamesOf {
  Property property;
  /// In lower case, with a space after each. A name that starts with a colon may have any prefix,
  /// since a writer chooses that. The others are too common for this, or are PNG's own keywords.
  std::string_view names;
};

// These follow ExifTool's tables for PNG and XMP. DJI's drones write "longtitude".
constexpr auto kNames = std::to_array<NamesOf>({
    {Property::latitude,
     ":gpslatitude :gpsdestlatitude :latitude :decimallatitude :verbatimlatitude :gpscoordinates "
     ":gpsposition :verbatimcoordinates "},
    {Property::longitude,
     ":gpslongitude :gpsdestlongitude :gpslongtitude :longitude :decimallongitude "
     ":verbatimlongitude "},
    {Property::place,
     ":city :country :countryname :countrycode :provincestate :stateprovince :county :municipality "
     ":worldregion :location :locationname :locationid :sublocation :shotlocation :locality "
     ":verbatimlocality :gpsareainformation photoshop:state mediapro:state cell:cellid cell:lac "},
    {Property::owner,
     "author artist :author :authors :artist :creator :contributor :photographer :imageeditor "
     ":captionwriter :xpauthor :owner :ownername :cameraownername :rightsowner :imagecreatorname "
     ":copyrightownername :licensorname :licensoremail :licensortelephone1 :licensortelephone2 "
     ":licensorstreetaddress :ciemailwork :citelwork :ciadrextadr :ciadrcity :ciadrpcode "
     ":personinimage :personname :persondisplayname mwg-rs:name mediapro:people "},
    {Property::serial_number,
     ":serialnumber :bodyserialnumber :cameraserialnumber :lensserialnumber :internalserialnumber "
     ":droneserialnumber :ownersdeviceid "},
    {Property::thumbnail, "xmpgimg:image xapgimg:image gimage:data "},
    {Property::camera_make, ":make "},
    {Property::camera_model, ":model "},
    {Property::orientation, "tiff:orientation "},
});

struct NamedProperty {
  std::string_view name;
  Property property{};
};

constexpr auto kNamedProperties = [] {
  constexpr std::size_t kCount = [] {
    std::size_t count = 0;
    for (const NamesOf& group : kNames) {
      count += static_cast<std::size_t>(std::ranges::count(group.names, ' '));
    }
    return count;
  }();
  std::array<NamedProperty, kCount> all;
  std::size_t next = 0;
  for (auto [property, names] : kNames) {
    for (; !names.empty(); names.remove_prefix(names.find(' ') + 1)) {
      all.at(next++) = {names.substr(0, names.find(' ')), property};
    }
  }
  return all;
}();

bool is_filler(char c) {
  return c == '\0' || is_space(c);
}

}  // namespace

std::optional<Property> property_named(std::string_view name) {
  const std::size_t colon = name.rfind(':');
  // A name such as "GPSLatitude" is plain enough without a prefix.
  const bool has_local_name = colon != std::string_view::npos || starts_in_any_case(name, "gps");
  for (const NamedProperty& known : kNamedProperties) {
    if (known.name[0] == ':'
            ? has_local_name && equals_in_any_case(name.substr(colon + 1), known.name.substr(1))
            : equals_in_any_case(name, known.name)) {
      return known.property;
    }
  }
  return std::nullopt;
}

void PropertyValue::feed(std::string_view piece) {
  for (const char c : piece) {
    if (c != '\0' && (!is_space(c) || !start_.view().empty())) {
      start_.append({&c, 1});
    }
    in_denominator_ = c == '/' || (in_denominator_ && is_digit(c));
    has_magnitude_ = has_magnitude_ || (c > '0' && c <= '9' && !in_denominator_);
  }
}

bool PropertyValue::is_blank(Property property) const {
  if (property == Property::latitude || property == Property::longitude) {
    return !has_magnitude_;
  }
  return text().find_first_not_of(property == Property::serial_number ? "0" : "") ==
         std::string_view::npos;
}

std::string_view PropertyValue::text() const {
  std::string_view text = start_.view();
  while (!text.empty() && is_filler(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

void Disclosures::note(Property property, const PropertyValue& value) {
  if ((*this)[property].empty() && !value.is_blank(property)) {
    values_.at(static_cast<std::size_t>(property)).append(value.text());
  }
}

void Disclosures::note(Property property, std::string_view text) {
  PropertyValue value;
  value.feed(text);
  note(property, value);
}

}  // namespace pngvet
