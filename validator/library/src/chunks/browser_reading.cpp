#include "chunks/browser_reading.hpp"

#include "bytes/byte_reader.hpp"
#include "image/header.hpp"

namespace pngvet {
namespace {

/// Browsers take four-byte numbers at face value. Those from `absurd` on become the largest legal
/// one.
Buffer with_numbers_capped(Bytes data, std::size_t first, std::uint32_t absurd) {
  ByteReader reader(data);
  Buffer capped;
  append(capped, reader.bytes(first));
  while (!reader.rest().empty()) {
    const std::uint32_t value = reader.u32();
    append_u32(capped, value >= absurd ? kMaxInteger : value);
  }
  return capped;
}

}  // namespace

std::optional<Buffer> read_gama(Bytes data, const ImageSoFar& /*so_far*/) {
  if (data.size() != 4 || ByteReader(data).u32() == 0) {
    return std::nullopt;
  }
  return with_numbers_capped(data, 0, kMaxInteger);
}

// No colour has a coordinate of 167, and capping there leaves the numbers unable to spell text.
std::optional<Buffer> read_chrm(Bytes data, const ImageSoFar& /*so_far*/) {
  return data.size() == 32 ? std::optional(with_numbers_capped(data, 0, 1U << 24)) : std::nullopt;
}

std::optional<Buffer> read_srgb(Bytes data, const ImageSoFar& /*so_far*/) {
  return data.size() == 1 && data[0] <= 3 ? std::optional(Buffer{data[0]}) : std::nullopt;
}

std::optional<Buffer> read_cicp(Bytes data, const ImageSoFar& /*so_far*/) {
  const bool is_usable = data.size() == 4 && data[2] == 0 && data[3] <= 1;
  return is_usable ? std::optional(Buffer(data.begin(), data.end())) : std::nullopt;
}

std::optional<Buffer> read_mdcv(Bytes data, const ImageSoFar& /*so_far*/) {
  return data.size() == 24 ? std::optional(with_numbers_capped(data, 16, kMaxInteger))
                           : std::nullopt;
}

std::optional<Buffer> read_clli(Bytes data, const ImageSoFar& /*so_far*/) {
  return data.size() == 8 ? std::optional(with_numbers_capped(data, 0, kMaxInteger)) : std::nullopt;
}

std::optional<Buffer> read_trns(Bytes data, const ImageSoFar& so_far) {
  const auto color_type = static_cast<ColorType>(so_far.image.color_type);
  const unsigned depth = so_far.image.bit_depth;
  if (color_type == ColorType::indexed) {
    const Bytes alphas = take(data, so_far.palette_size);
    return alphas.empty() ? std::nullopt : std::optional(Buffer(alphas.begin(), alphas.end()));
  }
  // Spare bytes are overlooked, except that at 16 bits they make the colour match no pixel.
  const std::size_t size = is_grey(color_type) ? 2 : 6;
  if (has_alpha(color_type) || data.size() < size || (depth == 16 && data.size() > size)) {
    return std::nullopt;
  }
  Buffer key;
  for (ByteReader samples(data.first(size)); !samples.rest().empty();) {
    // Below 16 bits the high byte is ignored, but no bit of the low one.
    const unsigned sample = samples.u16() & (depth == 16 ? 0xFFFFU : 0xFFU);
    if (sample >> depth != 0) {
      return std::nullopt;
    }
    key.insert(key.end(),
               {static_cast<std::uint8_t>(sample >> 8), static_cast<std::uint8_t>(sample)});
  }
  return key;
}

}  // namespace pngvet
