#include "clean/recompress.hpp"

#include <array>
#include <memory>
#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "inflate/inflater.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kBatch = std::size_t{64} * 1024;

class Compressor {
 public:
  Compressor() {
    if (deflateInit(&stream_, Z_DEFAULT_COMPRESSION) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;
  ~Compressor() { deflateEnd(&stream_); }

  /// `data` is at most a batch, so its size fits zlib's counter.
  void write(Bytes data, int flush) {
    stream_.next_in = data.data();
    stream_.avail_in = static_cast<uInt>(data.size());
    std::array<std::uint8_t, 4096> buffer{};
    do {
      stream_.next_out = buffer.data();
      stream_.avail_out = buffer.size();
      deflate(&stream_, flush);
      output_.insert(output_.end(), buffer.begin(), buffer.end() - stream_.avail_out);
    } while (stream_.avail_out == 0);
  }

  std::vector<std::uint8_t> finish() {
    write({}, Z_FINISH);
    return std::move(output_);
  }

 private:
  z_stream stream_{};
  std::vector<std::uint8_t> output_;
};

}  // namespace

// zlib only compresses here, since it refuses some streams that conform.
std::vector<std::uint8_t> recompress(const std::vector<Bytes>& pieces, std::uint64_t keep) {
  const auto inflater = std::make_unique<Inflater>(kBatch);
  Compressor compressor;
  ProblemSlot warnings;
  std::size_t header_left = 2;
  for (Bytes piece : pieces) {
    header_left -= take(piece, header_left).size();
    for (Step step = Step::paused; step == Step::paused && keep > 0;) {
      Inflater::Result result = inflater->inflate(piece, warnings);
      const Bytes kept = take(result.output, keep);
      compressor.write(kept, Z_NO_FLUSH);
      keep -= kept.size();
      step = result.step;
    }
  }
  return compressor.finish();
}

}  // namespace pngvet
