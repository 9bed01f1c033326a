#include "edit/zlib_streams.hpp"

#include <memory>

#include "bytes/byte_reader.hpp"
#include "checksums/checksums.hpp"
#include "inflate/inflater.hpp"

namespace pngvet {
namespace {

Inflated inflate_through(Bytes stream, std::uint64_t most, bool keeps_data) {
  Inflated result;
  Bytes rest = stream;
  const unsigned header = ByteReader(take(rest, 2)).u16();
  // These bits are the method, a window above the largest, and a preset dictionary.
  if (header % 31 != 0 || (header & 0x8F20U) != 0x0800) {
    return result;
  }
  const auto inflater = std::make_unique<Inflater>(std::size_t{64} * 1024);
  std::uint32_t computed = 1;
  Step step = Step::paused;
  while (step == Step::paused) {
    ProblemSlot problem;
    Inflater::Result piece = inflater->inflate(rest, problem);
    if (const Bytes output = take(piece.output, most - result.size); !output.empty()) {
      append(result.data, keeps_data ? output : Bytes{});
      result.size += output.size();
      computed = adler_of(output, computed);
    }
    if (!piece.output.empty()) {
      result.ending = Inflated::Ending::too_long;
      return result;
    }
    step = piece.step;
  }
  const Bytes adler = take(rest, 4);
  if (step == Step::ended && adler.size() == 4 && ByteReader(adler).u32() == computed) {
    result.ending = Inflated::Ending::sound;
    result.stream_size = stream.size() - rest.size();
  }
  return result;
}

}  // namespace

Inflated inflate_whole(Bytes stream, std::uint64_t most) {
  return inflate_through(stream, most, true);
}

Inflated measure_stream(Bytes stream, std::uint64_t most) {
  return inflate_through(stream, most, false);
}

void widen_window(std::uint8_t& method_byte, std::uint8_t& flag_byte) {
  method_byte = static_cast<std::uint8_t>(0x70U | (method_byte & 15U));
  const unsigned header = unsigned{method_byte} << 8 | (flag_byte & 0xE0U);
  flag_byte = static_cast<std::uint8_t>(header + (31 - header % 31) % 31);
}

}  // namespace pngvet
