#include "metadata_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bytes/bytes.hpp"

namespace pngvet::suite {

Json value_json(const corpus::Metadata& metadata) {
  if (!metadata.bytes.empty()) {
    return fmt::format("{:02x}", fmt::join(as_bytes(metadata.bytes), ""));
  }
  if (!metadata.numbers.empty()) {
    return metadata.numbers.size() == 1 ? Json(metadata.numbers[0]) : Json::array(metadata.numbers);
  }
  return Json::array(metadata.texts, [](const corpus::Text& text) {
    return Json::object({{"keyword", text.keyword}, {"text", text.text}});
  });
}

}  // namespace pngvet::suite
