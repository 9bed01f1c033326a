#include "netpbm.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "bytes/ascii.hpp"
#include "bytes/byte_reader.hpp"
#include "strings/quote.hpp"

namespace pngvet::suite {
namespace {

unsigned sample_bits(const NetpbmLayout& raster) {
  return raster.packed ? 1 : raster.max > 255 ? 16 : 8;
}

class NetpbmReader {
 public:
  explicit NetpbmReader(std::string_view data) : rest_(data) {}

  bool at_end() {
    skip_while(is_space);
    return rest_.empty();
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }

  NetpbmImage read_image() { return read_samples(read_header()); }

  NetpbmLayout read_header() {
    const std::string_view magic = rest_.substr(0, 2);
    if (magic < "P4" || magic > "P7") {
      throw std::invalid_argument(
          fmt::format("expected P7, P6, P5 or P4, but found {}", quote(as_bytes(rest_))));
    }
    rest_.remove_prefix(2);
    is_pam_ = magic == "P7";
    NetpbmLayout raster = is_pam_ ? read_pam_header() : read_pnm_header(magic[1]);
    raster.row_size = (std::uint64_t{raster.width} * raster.depth * sample_bits(raster) + 7) / 8;
    // One white space character ends the header.
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
    return raster;
  }

 private:
  template <class Predicate>
  std::string_view skip_while(Predicate predicate) {
    const auto count =
        static_cast<std::size_t>(std::ranges::find_if_not(rest_, predicate) - rest_.begin());
    const std::string_view skipped = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return skipped;
  }

  void skip_rest_of_line() {
    skip_while([](char c) { return c != '\n'; });
  }

  void skip_comment() {
    // Only in PAM is a carriage return an ordinary part of a line.
    skip_while([this](char c) { return c != '\n' && (c != '\r' || is_pam_); });
  }

  std::string_view word() {
    while (!at_end() && rest_[0] == '#') {
      skip_comment();
    }
    return skip_while([](char c) { return !is_space(c) && c != '#'; });
  }

  std::uint32_t number(std::string_view name, std::uint32_t most) {
    const std::string_view text = word();
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || value == 0 || value > most) {
      throw std::invalid_argument(
          fmt::format("{} is {} (1 to {})", name, quote(as_bytes(text)), most));
    }
    return value;
  }

  NetpbmLayout read_pnm_header(char kind) {
    NetpbmLayout raster{number("the width", kMaxInteger), number("the height", kMaxInteger),
                        kind == '6' ? 3U : 1U, kind == '4' ? 1 : number("MAXVAL", 65535),
                        kind == '4'};
    if (rest_.starts_with('#')) {
      skip_comment();
    }
    return raster;
  }

  NetpbmLayout read_pam_header() {
    NetpbmLayout raster;
    for (std::string_view key = word(); key != "ENDHDR"; key = word()) {
      if (key == "WIDTH" || key == "HEIGHT") {
        (key == "WIDTH" ? raster.width : raster.height) = number(key, kMaxInteger);
      } else if (key == "DEPTH") {
        raster.depth = number(key, 4);
      } else if (key == "MAXVAL") {
        raster.max = number(key, 65535);
      } else if (key == "TUPLTYPE") {
        skip_rest_of_line();
      } else {
        throw std::invalid_argument(
            fmt::format("the PAM header has {} before ENDHDR", quote(as_bytes(key))));
      }
    }
    skip_rest_of_line();
    if (raster.width == 0 || raster.height == 0 || raster.depth == 0 || raster.max == 0) {
      throw std::invalid_argument("the PAM header lacks WIDTH, HEIGHT, DEPTH or MAXVAL");
    }
    return raster;
  }

  NetpbmImage read_samples(const NetpbmLayout& raster) {
    const unsigned bits = sample_bits(raster);
    const std::uint64_t row_size = raster.row_size;
    if (rest_.size() / row_size < raster.height) {
      throw std::invalid_argument(fmt::format("{} follow the header, too few for {} x {} pixels",
                                              counted(rest_.size(), "byte"), raster.width,
                                              raster.height));
    }
    NetpbmImage image{raster.width, raster.height, raster.max, raster.depth % 2 == 0};
    image.rgba.reserve(std::size_t{4} * raster.width * raster.height);
    for (std::uint32_t y = 0; y < raster.height; ++y) {
      for (std::uint64_t x = 0; x < raster.width; ++x) {
        for (unsigned channel = 0; channel < 4; ++channel) {
          const unsigned stored = channel == 3 ? raster.depth - 1 : raster.depth < 3 ? 0 : channel;
          const unsigned sample = sample_at(as_bytes(rest_), x * raster.depth + stored, bits) ^
                                  (raster.packed ? 1U : 0U);
          if (sample > raster.max) {
            throw std::invalid_argument(
                fmt::format("a sample is {}, above MAXVAL {}", sample, raster.max));
          }
          image.rgba.push_back(
              static_cast<std::uint16_t>(channel == 3 && !image.has_alpha ? raster.max : sample));
        }
      }
      rest_.remove_prefix(row_size);
    }
    return image;
  }

  std::string_view rest_;
  bool is_pam_ = false;
};

}  // namespace

NetpbmLayout read_netpbm_header(std::string_view& data) {
  NetpbmReader reader(data);
  const NetpbmLayout layout = reader.read_header();
  data = reader.rest();
  return layout;
}

std::vector<NetpbmImage> read_netpbm(std::string_view data) {
  NetpbmReader reader(data);
  if (reader.at_end()) {
    throw std::invalid_argument("the output is empty");
  }
  std::vector<NetpbmImage> images;
  while (!reader.at_end()) {
    images.push_back(reader.read_image());
  }
  return images;
}

}  // namespace pngvet::suite
