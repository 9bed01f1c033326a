#include <csetjmp>

#include <png.h>

#include "oracles/oracles.hpp"

namespace corpus {
namespace {

/// All that has a destructor, kept outside the function that libpng jumps back into.
struct Reading {
  std::string_view rest;
  std::string error{};
  Data samples{};
  Pixels pixels{};
};

void read_bytes(png_structp png, png_bytep out, std::size_t size) {
  std::string_view& rest = static_cast<Reading*>(png_get_io_ptr(png))->rest;
  if (rest.size() < size) {
    png_error(png, "the file ends early");
  }
  rest.remove_prefix(rest.copy(reinterpret_cast<char*>(out), size));
}

void on_error(png_structp png, png_const_charp message) {
  static_cast<Reading*>(png_get_error_ptr(png))->error = message;
  png_longjmp(png, 1);
}

void set_rendering(png_structp png, png_infop info, const LibpngRendering& rendering) {
  png_color_16p background = nullptr;
  if (rendering.display_gamma) {
    double file_gamma = 0.45455;
    png_get_gAMA(png, info, &file_gamma);
    png_set_gamma(png, *rendering.display_gamma, file_gamma);
  }
  if (rendering.file_background && png_get_bKGD(png, info, &background) != 0) {
    png_set_background(png, background, PNG_BACKGROUND_GAMMA_FILE, 1, 1.0);
  }
}

bool read_samples(png_structp png, png_infop info, const LibpngRendering& rendering,
                  Reading& reading) {
  if (setjmp(png_jmpbuf(png)) != 0) {  // NOLINT(cert-err52-cpp): libpng's only way to fail.
    return false;
  }
  png_set_read_fn(png, &reading, read_bytes);
  png_set_user_limits(png, kMax31, kMax31);
  png_read_info(png, info);
  png_set_expand(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
  set_rendering(png, info, rendering);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  reading.pixels.width = png_get_image_width(png, info);
  reading.pixels.height = png_get_image_height(png, info);
  reading.pixels.max = png_get_bit_depth(png, info) == 16 ? 65535 : 255;
  const std::size_t row_size = png_get_rowbytes(png, info);
  reading.samples.resize(row_size * reading.pixels.height);
  for (int pass = 0; pass < passes; ++pass) {
    for (std::size_t y = 0; y < reading.pixels.height; ++y) {
      png_read_row(png, reinterpret_cast<png_bytep>(&reading.samples[y * row_size]), nullptr);
    }
  }
  png_read_end(png, info);
  return true;
}

}  // namespace

LibpngResult read_with_libpng(std::string_view file, const LibpngRendering& rendering) {
  Reading reading{file};
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reading, on_error,
                                           [](png_structp, png_const_charp) {});
  png_infop info = png_create_info_struct(png);
  const bool read = read_samples(png, info, rendering, reading);
  png_destroy_read_struct(&png, &info, nullptr);
  if (!read) {
    return {std::nullopt, reading.error};
  }
  const std::size_t step = reading.pixels.max == 255 ? 1 : 2;
  for (std::size_t at = 0; at < reading.samples.size(); at += step) {
    const unsigned high = step == 1 ? 0 : byte_at(reading.samples, at);
    reading.pixels.rgba.push_back(
        static_cast<std::uint16_t>(high << 8 | byte_at(reading.samples, at + step - 1)));
  }
  return {std::move(reading.pixels), ""};
}

}  // namespace corpus
