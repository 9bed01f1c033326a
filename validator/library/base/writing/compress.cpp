#include "writing/compress.hpp"

#include <algorithm>
#include <memory>
#include <new>

#include <libdeflate.h>

#include "user_input/outcome.hpp"

namespace pngvet {

std::optional<Buffer> compress_within(Bytes data, int level, std::uint64_t most) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor) {
    throw_or_abort<std::bad_alloc>();
  }
  const std::size_t room =
      std::min(as_size(most), libdeflate_zlib_compress_bound(compressor.get(), data.size()));
  // Only the part that gets written takes memory.
  const std::unique_ptr<std::uint8_t[]> stream(new std::uint8_t[room]);  // NOLINT(*-avoid-c-arrays)
  const std::size_t size =
      libdeflate_zlib_compress(compressor.get(), data.data(), data.size(), stream.get(), room);
  return size == 0 ? std::nullopt : std::optional(Buffer(stream.get(), stream.get() + size));
}

}  // namespace pngvet
