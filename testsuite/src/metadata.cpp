#include "metadata.hpp"

#include <algorithm>

#include <fmt/ranges.h>

#include "bytes/bytes.hpp"
#include "catalog/case.hpp"
#include "strings/unicode.hpp"
#include "traits/stream_facts.hpp"
#include "writer/animation.hpp"

namespace pngvet::suite {
namespace {

/// A chunk of unsigned fields. The digits are their widths in bytes, and repeat to its end.
struct Numbers {
  std::string_view type;
  std::string_view widths;
  bool is_single = false;
};

constexpr auto kNumbers = std::to_array<Numbers>({{"gAMA", "4", true},
                                                  {"sRGB", "1", true},
                                                  {"cHRM", "4"},
                                                  {"cICP", "1"},
                                                  {"mDCV", "2222222244"},
                                                  {"cLLI", "4"},
                                                  {"pHYs", "441"},
                                                  {"tIME", "211111"},
                                                  {"PLTE", "1"},
                                                  {"sBIT", "1"},
                                                  {"tRNS", "2"},
                                                  {"bKGD", "2"}});

std::vector<std::uint32_t> numbers_in(std::string_view data, std::string_view widths) {
  std::vector<std::uint32_t> numbers;
  while (!data.empty()) {
    const auto width = static_cast<std::size_t>(widths[numbers.size() % widths.size()] - '0');
    numbers.push_back(static_cast<std::uint32_t>(
        corpus::number_at(corpus::zeros(4 - width).append(data.substr(0, width)), 0)));
    data.remove_prefix(width);
  }
  return numbers;
}

Json hexadecimal(std::string_view data) {
  return fmt::format("{:02x}", fmt::join(as_bytes(data), ""));
}

std::string inflated(std::string_view stream) {
  return corpus::trace_stream(stream, SIZE_MAX).content;
}

std::string_view take_to_nul(std::string_view& data) {
  const std::string_view field = data.substr(0, data.find('\0'));
  data.remove_prefix(field.size() + 1);
  return field;
}

class MetadataReader {
 public:
  Metadata read(std::string_view png) {
    for (const corpus::Chunk& chunk : corpus::chunks_of(png)) {
      read_chunk(chunk.type, chunk.data);
      place_ = chunk.type == "IHDR" || chunk.type == "PLTE" || chunk.type == "IDAT"
                   ? "after " + chunk.type
                   : place_;
      if (chunk.type == "IEND") {
        break;
      }
    }
    for (const auto& [member, items] : lists_) {
      members_[member] = Json::array(items);
    }
    if (!has_opaque_trns_) {
      members_["transparent"] = kind_.has_alpha() || members_.contains("tRNS");
    }
    return members_;
  }

 private:
  void read_chunk(const std::string& type, std::string_view data) {
    if (const auto fields = std::ranges::find(kNumbers, type, &Numbers::type);
        fields != kNumbers.end()) {
      const bool is_by_index = kind_.indexed() && (type == "tRNS" || type == "bKGD");
      const std::vector<std::uint32_t> numbers =
          numbers_in(data, is_by_index ? "1" : fields->widths);
      has_opaque_trns_ =
          has_opaque_trns_ || (is_by_index && type == "tRNS" &&
                               data.find_first_not_of('\xFF') == std::string_view::npos);
      members_[type] = fields->is_single ? Json(numbers.at(0)) : Json::array(numbers);
    } else if (type == "IHDR") {
      kind_ = {corpus::byte_at(data, 9), corpus::byte_at(data, 8)};
      members_["size"] = Json::array(numbers_in(data.substr(0, 8), "4"));
      members_["depth"] = kind_.depth;
    } else if (type == "acTL") {
      members_["frames"] = corpus::number_at(data, 0);
      members_["plays"] = corpus::number_at(data, 4);
    } else if (type == "fcTL") {
      const std::vector<std::uint32_t> delay = numbers_in(data.substr(corpus::kFrameDelay, 4), "2");
      lists_["delays"].emplace_back(delay[0] / (delay[1] == 0 ? 100.0 : delay[1]));
    } else if (type == "eXIf") {
      members_[type] = hexadecimal(data);
    } else if (type == "iCCP" || type == "sPLT" || type == "tEXt" || type == "zTXt" ||
               type == "iTXt") {
      const std::string keyword = latin1_to_utf8(take_to_nul(data));
      read_named(type, keyword, data);
    } else if (!corpus::is_registered(type)) {
      lists_["unknown"].push_back(
          Json::object({{"type", type}, {"data", hexadecimal(data)}, {"place", place_}}));
    }
  }

  void read_named(const std::string& type, const std::string& keyword, std::string_view data) {
    if (type == "iCCP") {
      members_[type] = hexadecimal(inflated(data.substr(1)));
      return;
    }
    if (type == "sPLT") {
      const unsigned depth = corpus::byte_at(data, 0);
      const Json entries = Json::array(numbers_in(data.substr(1), depth == 8 ? "11112" : "2"));
      lists_[type].push_back(
          Json::object({{"name", keyword}, {"depth", depth}, {"entries", entries}}));
      return;
    }
    std::string text;
    if (type == "iTXt") {
      const bool is_compressed = data.at(0) != 0;
      data.remove_prefix(2);
      const std::string_view language = take_to_nul(data);
      const std::string_view translation = take_to_nul(data);
      lists_[type].push_back(Json::object({{"keyword", keyword},
                                           {"language", language},
                                           {"translation", translation},
                                           {"compressed", is_compressed}}));
      text = is_compressed ? inflated(data) : std::string(data);
    } else {
      text = latin1_to_utf8(type == "zTXt" ? inflated(data.substr(1)) : std::string(data));
    }
    lists_["text"].push_back(Json::object({{"keyword", keyword}, {"text", text}}));
  }

  Metadata members_;
  std::map<std::string, std::vector<Json>> lists_;
  corpus::Kind kind_;
  std::string place_;
  bool has_opaque_trns_ = false;  // Then it is open whether the image counts as transparent.
};

}  // namespace

Metadata metadata_of(std::string_view png) {
  return MetadataReader().read(png);
}

}  // namespace pngvet::suite
