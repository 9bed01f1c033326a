#include "privacy/iptc_reader.hpp"

#include "bytes/byte_reader.hpp"

namespace pngvet {
namespace {

constexpr unsigned kApplicationRecord = 2;

std::optional<Property> property_of_dataset(unsigned number) {
  switch (number) {
    case 26:   // Content location code
    case 27:   // Content location name
    case 90:   // City
    case 92:   // Sublocation
    case 95:   // Province or state
    case 100:  // Country code
    case 101:  // Country
      return Property::place;
    case 80:   // By-line
    case 118:  // Contact
    case 122:  // Writer or editor
      return Property::owner;
    case 202:  // Preview data
      return Property::thumbnail;
    default:
      return std::nullopt;
  }
}

}  // namespace

void IptcReader::feed(Bytes bytes, Disclosures& found) {
  while (!bytes.empty()) {
    if (value_left_ > 0) {
      const Bytes piece = take(bytes, value_left_);
      value_left_ -= piece.size();
      value_.feed(property_ ? as_text(piece) : "");
      if (value_left_ == 0 && property_) {
        found.note(*property_, value_);
      }
      continue;
    }
    // This also passes over a value of 32 KiB or more, whose length has another form.
    if (header_.size() == 0) {
      take(bytes, as_text(bytes).find(static_cast<char>(kMarker)));
    }
    if (const std::optional<Bytes> header = header_.record(bytes)) {
      ByteReader fields(header->subspan(1));
      const unsigned record = fields.u8();
      const unsigned number = fields.u8();
      const unsigned length = fields.u16();
      property_ = record == kApplicationRecord ? property_of_dataset(number) : std::nullopt;
      value_left_ = length < 0x8000 ? length : 0;
      value_ = {};
    }
  }
}

}  // namespace pngvet
