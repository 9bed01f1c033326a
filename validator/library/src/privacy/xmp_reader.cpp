#include "privacy/xmp_reader.hpp"

#include "bytes/ascii.hpp"

namespace pngvet {

void XmpReader::feed(Bytes bytes, Disclosures& found) {
  while (!bytes.empty()) {
    if (stage_ == Stage::text && !element_) {
      take(bytes, as_text(bytes).find('<'));
    }
    // Passing over NULs makes UTF-16 readable too.
    if (const Bytes next = take(bytes, 1); !next.empty() && next[0] != 0) {
      read(as_text(next)[0], found);
    }
  }
}

void XmpReader::read(char c, Disclosures& found) {
  if (c == '<') {
    if (stage_ == Stage::text && element_) {
      found.note(*element_, value_);
    }
    stage_ = Stage::element_name;
    name_ = {};
  } else if (stage_ == Stage::value && c == quote_) {
    if (attribute_) {
      found.note(*attribute_, value_);
    }
    stage_ = Stage::attribute_name;
    name_ = {};
  } else if (stage_ == Stage::text || (stage_ == Stage::value && attribute_)) {
    value_.feed({&c, 1});
  } else if (stage_ != Stage::value) {
    read_in_tag(c);
  }
  previous_ = c;
}

void XmpReader::read_in_tag(char c) {
  if (stage_ == Stage::element_name && (is_space(c) || c == '>' || name_.view() == "![CDATA")) {
    const bool is_quoted_text = name_.view() == "![CDATA";
    end_element_name();
    c = is_quoted_text ? '>' : c;
  }
  if (c == '>') {
    if (previous_ == '/' && tag_opens_element_) {
      element_.reset();
    }
    stage_ = Stage::text;
    value_ = {};
  } else if (stage_ == Stage::before_value && (c == '"' || c == '\'')) {
    stage_ = Stage::value;
    quote_ = c;
    value_ = {};
  } else if (stage_ == Stage::attribute_name && c == '=') {
    stage_ = Stage::before_value;
    attribute_ = property_named(name_.view());
  } else if (!is_space(c)) {
    name_.append({&c, 1});
  }
}

void XmpReader::end_element_name() {
  const std::optional<Property> property = property_named(name_.view());
  const bool is_end_tag = name_.view().starts_with('/');
  tag_opens_element_ = property && !is_end_tag;
  if (tag_opens_element_) {
    element_ = property;
  } else if (is_end_tag && !name_.view().starts_with("/rdf:")) {
    element_.reset();
  }
  stage_ = Stage::attribute_name;
  name_ = {};
}

}  // namespace pngvet
