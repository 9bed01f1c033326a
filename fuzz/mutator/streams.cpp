#include "mutator/streams.hpp"

#include <optional>

#define ZLIB_CONST
#include <zlib.h>

namespace pngvet::fuzz {
namespace {

using corpus::Data;

constexpr std::size_t kMostContent = 1 << 17;

std::optional<std::size_t> stream_start(const corpus::Chunk& chunk) {
  if (chunk.type == "IDAT" || chunk.type == "fdAT") {
    return chunk.type == "IDAT" ? 0 : 4;
  }
  std::size_t last_field = chunk.data.find('\0');
  if (last_field == Data::npos ||
      (chunk.type != "zTXt" && chunk.type != "iCCP" && chunk.type != "iTXt")) {
    return std::nullopt;
  }
  if (chunk.type != "iTXt") {
    return last_field + 2;
  }
  last_field = chunk.data.find('\0', last_field + 3);
  last_field = last_field == Data::npos ? last_field : chunk.data.find('\0', last_field + 1);
  return last_field == Data::npos ? std::nullopt : std::optional(last_field + 1);
}

/// Inflates bare deflate as far as it goes. Returns the bytes used if it came to its end.
std::optional<std::size_t> inflate_bare(const Data& stream, Data& content) {
  z_stream state{};
  if (inflateInit2(&state, -15) != Z_OK) {
    return std::nullopt;
  }
  state.next_in = reinterpret_cast<const Bytef*>(stream.data());
  state.avail_in = static_cast<uInt>(stream.size());
  int status = Z_OK;
  while (status == Z_OK && state.total_out < kMostContent) {
    content.resize(2 * state.total_out + 1024);
    state.next_out = reinterpret_cast<Bytef*>(&content[state.total_out]);
    state.avail_out = static_cast<uInt>(content.size() - state.total_out);
    status = inflate(&state, Z_NO_FLUSH);
  }
  content.resize(state.total_out);
  const std::size_t used = state.total_in;
  inflateEnd(&state);
  return status == Z_STREAM_END ? std::optional(used) : std::nullopt;
}

Data adler_of(const Data& content) {
  return corpus::u32(adler32_z(1, reinterpret_cast<const Bytef*>(content.data()), content.size()));
}

}  // namespace

void mutate_stream(corpus::Chunk& chunk, corpus::Png::Layout layout, Mutation& dice) {
  const bool wrapped = layout == corpus::Png::Layout::published;
  const std::size_t start = stream_start(chunk).value_or(Data::npos - 2);
  if (start + 2 > chunk.data.size()) {
    return;
  }
  Data header = chunk.data.substr(start, wrapped ? 2 : 0);
  Data stream = chunk.data.substr(start + header.size());
  Data content;
  if (dice.one_in(3)) {
    dice.mutate(stream);
    stream.resize(inflate_bare(stream, content).value_or(stream.size()));
  } else {
    inflate_bare(stream, content);
    dice.mutate(content);
    const std::size_t block_size = dice.one_in(4) ? 16 + dice.below(1000) : 65535;
    const auto blocks =
        content.size() > 4096 ? corpus::Blocks::stored : static_cast<corpus::Blocks>(dice.below(4));
    stream =
        corpus::deflate(content, {blocks, 15, std::max(block_size, content.size() / 8)}).stream();
  }
  if (wrapped && dice.one_in(16)) {
    header = corpus::zlib_header(8 + dice.between(0, 8), 8, dice.one_in(8) ? 0x20 : 0);
  }
  chunk.data = chunk.data.substr(0, start) + header + stream + (wrapped ? adler_of(content) : "");
}

}  // namespace pngvet::fuzz
