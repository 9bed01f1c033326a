#include <array>
#include <stdexcept>

#define ZLIB_CONST
#include <zlib.h>

#include "oracles/oracles.hpp"

namespace corpus {
namespace {

void set_input(z_stream& stream, std::string_view input) {
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
}

/// One call of `step`, with its output added to `output`. Returns zlib's status.
int pump(z_stream& stream, int (*step)(z_streamp, int), int flush, Data& output) {
  std::array<char, 16384> buffer;
  stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
  stream.avail_out = buffer.size();
  const int status = step(&stream, flush);
  output.append(buffer.data(), buffer.size() - stream.avail_out);
  return status;
}

}  // namespace

ZlibResult inflate_with_zlib(std::string_view stream, std::size_t limit) {
  z_stream state{};
  if (inflateInit(&state) != Z_OK) {
    throw std::runtime_error("zlib could not start");
  }
  set_input(state, stream);
  ZlibResult result;
  int status = Z_OK;
  while (status == Z_OK && result.content.size() <= limit) {
    status = pump(state, ::inflate, Z_NO_FLUSH, result.content);
  }
  result.ended = status == Z_STREAM_END;
  result.consumed = state.total_in;
  inflateEnd(&state);
  return result;
}

Data deflate_with_zlib(std::string_view content, const ZlibSettings& settings) {
  z_stream state{};
  if (deflateInit2(&state, settings.level, Z_DEFLATED, settings.window_bits, settings.memory_level,
                   settings.strategy) != Z_OK) {
    throw std::runtime_error("zlib refused the settings");
  }
  Data stream;
  do {
    set_input(state, content.substr(0, settings.piece));
    content.remove_prefix(state.avail_in);
    do {
      pump(state, ::deflate, content.empty() ? Z_FINISH : settings.flush, stream);
    } while (state.avail_out == 0);
  } while (!content.empty());
  deflateEnd(&state);
  return stream;
}

}  // namespace corpus
