#pragma once

#include <cstdint>

#include "writing/chunk_writer.hpp"

namespace pngvet {

struct Inflated {
  enum class Ending : std::uint8_t { sound, faulty, too_long };

  Ending ending = Ending::faulty;
  Buffer data;  ///< As much as came before the ending.
  std::uint64_t size = 0;
  std::size_t stream_size = 0;  ///< If it is sound.
};

/// Inflates a whole zlib stream as most decoders do, whatever window it declares.
Inflated inflate_whole(Bytes stream, std::uint64_t most);

/// The same, but it keeps none of the data.
Inflated measure_stream(Bytes stream, std::uint64_t most);

/// Makes a zlib header declare the largest window.
void widen_window(std::uint8_t& method_byte, std::uint8_t& flag_byte);

}  // namespace pngvet
