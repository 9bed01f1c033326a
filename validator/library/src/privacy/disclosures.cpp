#include "privacy/disclosures.hpp"

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

struct NamedProperty {
  std::string_view name;  ///< In lower case, and without the prefix, which a writer may choose.
  Property property;
};

constexpr auto kNamedProperties = std::to_array<NamedProperty>({
    {"gpslatitude", Property::latitude},
    {"gpsdestlatitude", Property::latitude},
    {"latitude", Property::latitude},
    {"decimallatitude", Property::latitude},
    {"gpscoordinates", Property::latitude},
    {"gpslongitude", Property::longitude},
    {"gpsdestlongitude", Property::longitude},
    {"gpslongtitude", Property::longitude},  // DJI's drones spell it so.
    {"longitude", Property::longitude},
    {"decimallongitude", Property::longitude},
    {"city", Property::place},
    {"country", Property::place},
    {"countryname", Property::place},
    {"provincestate", Property::place},
    {"location", Property::place},
    {"locationname", Property::place},
    {"sublocation", Property::place},
    {"shotlocation", Property::place},
    {"artist", Property::owner},
    {"creator", Property::owner},
    {"ownername", Property::owner},
    {"cameraownername", Property::owner},
    {"serialnumber", Property::serial_number},
    {"bodyserialnumber", Property::serial_number},
    {"cameraserialnumber", Property::serial_number},
    {"lensserialnumber", Property::serial_number},
    {"make", Property::camera_make},
    {"model", Property::camera_model},
});

/// These names are too common to go without their usual prefixes.
constexpr auto kPrefixedProperties = std::to_array<NamedProperty>({
    {"photoshop:state", Property::place},
    {"xmpgimg:image", Property::thumbnail},
    {"xapgimg:image", Property::thumbnail},
    {"gimage:data", Property::thumbnail},
    {"tiff:orientation", Property::orientation},
});

bool is_filler(char c) {
  return c == '\0' || is_space(c);
}

}  // namespace

std::optional<Property> property_named(std::string_view name) {
  const std::size_t colon = name.rfind(':');
  if (colon == std::string_view::npos && !starts_in_any_case(name, "gps")) {
    return std::nullopt;
  }
  for (const NamedProperty& known : kNamedProperties) {
    if (equals_in_any_case(name.substr(colon + 1), known.name)) {
      return known.property;
    }
  }
  for (const NamedProperty& known : kPrefixedProperties) {
    if (equals_in_any_case(name, known.name)) {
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
