#pragma once

#include "bytes/bytes.hpp"
#include "privacy/disclosures.hpp"

namespace pngvet {

/// Picks properties out of XMP, whether they are attributes or elements.
///
/// It is not an XML parser, which would give up where lenient readers go on. Every "<" starts
/// afresh, so it also finds a packet within binary data.
class XmpReader {
 public:
  void feed(Bytes bytes, Disclosures& found);

 private:
  enum class Stage : std::uint8_t { text, element_name, attribute_name, before_value, value };

  void read(char c, Disclosures& found);
  void read_in_tag(char c);
  void end_element_name();

  Stage stage_ = Stage::text;
  ShortText<64> name_;
  char quote_ = 0;
  char previous_ = 0;
  std::optional<Property> element_;  // Its value may lie in a list nested within it.
  bool tag_opens_element_ = false;
  std::optional<Property> attribute_;
  PropertyValue value_;
};

}  // namespace pngvet
