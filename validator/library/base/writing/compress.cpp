#include "writing/compress.hpp"

#include <memory>
#include <new>

#include <libdeflate.h>

#include "user_input/outcome.hpp"

namespace pngvet {

Buffer compress(Bytes data, int level) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor) {
    throw_or_abort<std::bad_alloc>();
  }
  Buffer stream(libdeflate_zlib_compress_bound(compressor.get(), data.size()));
  stream.resize(libdeflate_zlib_compress(compressor.get(), data.data(), data.size(), stream.data(),
                                         stream.size()));
  return stream;
}

}  // namespace pngvet
