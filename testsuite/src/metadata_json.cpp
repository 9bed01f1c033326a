#include "metadata_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bytes/bytes.hpp"
#include "strings/escape.hpp"

namespace pngvet::suite {

std::string value_json(const corpus::Metadata& metadata) {
  if (!metadata.bytes.empty()) {
    return fmt::format("\"{:02x}\"", fmt::join(as_bytes(metadata.bytes), ""));
  }
  std::vector<std::string> items;
  for (const corpus::Text& text : metadata.texts) {
    items.push_back(fmt::format(R"({{"keyword":{},"text":{}}})", json_string(text.keyword),
                                json_string(text.text)));
  }
  for (const double number : metadata.numbers) {
    items.push_back(fmt::format("{}", number));
  }
  return metadata.numbers.size() == 1 ? items[0] : fmt::format("[{}]", fmt::join(items, ","));
}

}  // namespace pngvet::suite
