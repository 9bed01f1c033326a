#include "chunks/header_fields.hpp"

#include <bit>

namespace pngvet {
namespace {

std::uint32_t read_extent(Chunk& chunk, std::string_view name) {
  const std::uint32_t value = chunk.u32(name);
  if (value == 0 || value > kMaxInteger) {
    chunk.report("ihdr.bad-size", "{} is {} (1 to 2147483647)", name, value);
  }
  return value;
}

}  // namespace

Header read_size(Chunk& chunk) {
  Header header;
  header.width = read_extent(chunk, "width");
  header.height = read_extent(chunk, "height");
  return header;
}

void check_bit_depth(Chunk& chunk, const Header& header) {
  const bool indexed = header.color_type == ColorType::indexed;
  const bool packs = channels_of(header.color_type) == 1;
  const unsigned depth = header.bit_depth;
  if (!std::has_single_bit(depth) || depth < (packs ? 1U : 8U) || depth > (indexed ? 8U : 16U)) {
    const std::string_view allowed = indexed ? "1, 2, 4 or 8"
                                     : packs ? "1, 2, 4, 8 or 16"
                                             : "8 or 16";
    chunk.report("ihdr.bad-bit-depth", "bit depth {} is not allowed for {} ({})", depth,
                 name_of(header.color_type), allowed);
  }
}

void adopt_header(Chunk& chunk, const Header& header, unsigned stored_color_type) {
  if (!chunk.sound()) {
    return;
  }
  chunk.commit([header, stored_color_type, where = chunk.where()](Datastream& stream) {
    stream.facts.header = header;
    if (is_grey(header.color_type)) {
      stream.placement.rule_out_plte();
    }
    if (where.role == Role::essential) {
      stream.services.reporter.result().image =
          ImageInfo{header.width, header.height, header.bit_depth, stored_color_type,
                    header.passes.size() > 1};
      stream.services.restrictions.check_canvas(
          where, {header.width, header.height, header.bit_depth,
                  static_cast<unsigned>(header.color_type), header.passes.size() > 1});
    }
  });
}

}  // namespace pngvet
