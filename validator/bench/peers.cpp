#include "peers.hpp"

#include <csetjmp>
#include <memory>
#include <utility>

#define ZLIB_CONST
#include <benchmark/benchmark.h>
#include <libdeflate.h>
#include <png.h>
#include <spng.h>
#include <zlib.h>

#include "bytes/bytes.hpp"
#include "embedded/content_scanner.hpp"
#include "pngvet/decode.hpp"
#include "pngvet/validator.hpp"
#include "writer/png.hpp"

namespace pngvet::bench {
namespace {

/// One buffer for all output, so that no peer is timed on page faults.
std::uint8_t* scratch(std::size_t size) {
  static std::vector<std::uint8_t> buffer;
  if (buffer.size() < size) {
    buffer.resize(size);
  }
  return buffer.data();
}

/// Returns the inflated size, or 0 on failure.
std::size_t stream_through_zlib(Bytes compressed) {
  constexpr unsigned kBufferSize = 32768;
  static z_stream stream{};
  static const int started = inflateInit(&stream);
  int status = started == Z_OK ? inflateReset(&stream) : started;
  stream.next_in = compressed.data();
  stream.avail_in = static_cast<uInt>(compressed.size());
  while (status == Z_OK) {
    stream.next_out = scratch(kBufferSize);
    stream.avail_out = kBufferSize;
    status = inflate(&stream, Z_NO_FLUSH);
  }
  return status == Z_STREAM_END ? stream.total_out : 0;
}

enum class Output : std::uint8_t { as_stored, rgba };

bool read_rows(png_structp png, png_infop info, Bytes* rest, Output output) {
  if (setjmp(png_jmpbuf(png)) != 0) {  // NOLINT(cert-err52-cpp): libpng's only way to fail.
    return false;
  }
  png_set_read_fn(png, rest, [](png_structp reader, png_bytep out, std::size_t size) {
    std::ranges::copy(take(*static_cast<Bytes*>(png_get_io_ptr(reader)), size), out);
  });
  png_read_info(png, info);
  if (output == Output::rgba) {
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
  }
  const auto passes = static_cast<std::size_t>(png_set_interlace_handling(png));
  png_read_update_info(png, info);
  std::uint8_t* row = scratch(png_get_rowbytes(png, info));
  for (std::size_t rows = passes * png_get_image_height(png, info); rows > 0; --rows) {
    png_read_row(png, row, nullptr);
  }
  png_read_end(png, info);
  return true;
}

bool read_with_libpng(const BenchFile& file, Output output) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr,
                                           [](png_structp, png_const_charp) {});
  png_infop info = png_create_info_struct(png);
  Bytes rest = as_bytes(file.bytes);
  const bool read = read_rows(png, info, &rest, output);
  png_destroy_read_struct(&png, &info, nullptr);
  return read;
}

bool read_with_libspng(const BenchFile& file, Output output) {
  const std::unique_ptr<spng_ctx, void (*)(spng_ctx*)> context(spng_ctx_new(0), spng_ctx_free);
  spng_ihdr header{};
  spng_set_png_buffer(context.get(), file.bytes.data(), file.bytes.size());
  int status = spng_get_ihdr(context.get(), &header);
  const std::size_t row_size = std::size_t{header.width} * 8;
  const int format = output == Output::as_stored ? SPNG_FMT_RAW
                     : header.bit_depth == 16    ? SPNG_FMT_RGBA16
                                                 : SPNG_FMT_RGBA8;
  status = status != 0 ? status
                       : spng_decode_image(context.get(), nullptr, 0, format,
                                           SPNG_DECODE_PROGRESSIVE |
                                               (output == Output::rgba ? SPNG_DECODE_TRNS : 0));
  while (status == 0) {
    status = spng_decode_scanline(context.get(), scratch(row_size), row_size);
  }
  return status == SPNG_EOI;
}

}  // namespace

BenchFile::BenchFile(std::string content) : bytes(std::move(content)) {
  bool starts_frame = true;
  std::size_t offset = corpus::kSignature.size();
  for (const corpus::Chunk& chunk : corpus::chunks_of(bytes)) {
    under_crc.emplace_back(offset + 4, chunk.data.size() + 4);
    offset += chunk.data.size() + 12;
    starts_frame = starts_frame || chunk.type == "fcTL";
    if (chunk.type == "IDAT" || chunk.type == "fdAT") {
      Stream& frame = std::exchange(starts_frame, false) ? frames.emplace_back() : frames.back();
      const Bytes data = as_bytes(chunk.data).subspan(chunk.type == "fdAT" ? 4 : 0);
      frame.compressed.insert(frame.compressed.end(), data.begin(), data.end());
    } else if (chunk.type == "IEND") {
      break;
    }
  }
  for (Stream& frame : frames) {
    frame.inflated = stream_through_zlib(frame.compressed);
  }
}

bool run_pngvet(const BenchFile& file) {
  static Validator validator;
  validator.feed(as_bytes(file.bytes));
  return validator.finish().complete;
}

bool run_floor(const BenchFile& file) {
  static const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> state(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  for (const auto& [offset, size] : file.under_crc) {
    benchmark::DoNotOptimize(libdeflate_crc32(0, &file.bytes[offset], size));
  }
  return std::ranges::all_of(file.frames, [](const BenchFile::Stream& frame) {
    return libdeflate_zlib_decompress(state.get(), frame.compressed.data(), frame.compressed.size(),
                                      scratch(frame.inflated), frame.inflated,
                                      nullptr) == LIBDEFLATE_SUCCESS;
  });
}

bool run_zlib(const BenchFile& file) {
  for (const auto& [offset, size] : file.under_crc) {
    benchmark::DoNotOptimize(crc32_z(0, &as_bytes(file.bytes)[offset], size));
  }
  return std::ranges::all_of(file.frames, [](const BenchFile::Stream& frame) {
    return stream_through_zlib(frame.compressed) > 0;
  });
}

bool run_scanner(const BenchFile& file) {
  static ContentScanner scanner;
  scanner.reset();
  for (Bytes rest = as_bytes(file.bytes); !rest.empty();) {
    benchmark::DoNotOptimize(scanner.feed(rest));
  }
  while (scanner.finish()) {
  }
  return true;
}

bool run_libpng(const BenchFile& file) {
  return read_with_libpng(file, Output::as_stored);
}

bool run_libspng(const BenchFile& file) {
  return read_with_libspng(file, Output::as_stored);
}

bool decode_with_pngvet(const BenchFile& file) {
  struct : RowSink {
    void begin(const Image& /*shape*/) override {}
    void row(Bytes samples) override { benchmark::DoNotOptimize(samples.back()); }
  } sink;
  Decoder decoder({}, sink);
  decoder.feed(as_bytes(file.bytes));
  return std::move(decoder).finish().status == Decoded::Status::ok;
}

bool decode_with_libpng(const BenchFile& file) {
  return read_with_libpng(file, Output::rgba);
}

bool decode_with_libspng(const BenchFile& file) {
  return read_with_libspng(file, Output::rgba);
}

}  // namespace pngvet::bench
