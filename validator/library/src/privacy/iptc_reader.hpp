#pragma once

#include "bytes/gather.hpp"
#include "privacy/disclosures.hpp"

namespace pngvet {

/// Picks places and names out of IPTC's datasets: 1C, a record, a number, a length and a value.
class IptcReader {
 public:
  static constexpr std::uint8_t kMarker = 0x1C;

  void feed(Bytes bytes, Disclosures& found);

 private:
  Gather<5> header_;
  std::size_t value_left_ = 0;
  std::optional<Property> property_;
  PropertyValue value_;
};

}  // namespace pngvet
