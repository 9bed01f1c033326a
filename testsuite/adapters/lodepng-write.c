/* Options: interlace, filter=0 to 4, stored, and as-given, which keeps lodepng from choosing the
 * smallest pixel format. */

#include <lodepng.h>

#include "writer.h"

static void describe(const struct Source* source, LodePNGColorMode* mode) {
  mode->colortype = (LodePNGColorType)source->color_type;
  mode->bitdepth = source->depth;
  for (unsigned at = 0; at < source->entries; ++at) {
    const unsigned char* entry = source->palette[at];
    lodepng_palette_add(mode, entry[0], entry[1], entry[2], entry[3]);
  }
}

int main(int count, char** arguments) {
  (void)count;
  size_t size = 0;
  unsigned char* input = read_input(&size);
  LodePNGState state;
  lodepng_state_init(&state);
  unsigned char* pixels = NULL;
  unsigned width = 0;
  unsigned height = 0;
  unsigned error = 0;
  if (is_png(input, size)) {
    state.decoder.color_convert = 0;
    state.decoder.remember_unknown_chunks = 1;
    error = lodepng_decode(&pixels, &width, &height, &state, input, size);
  } else {
    /* lodepng's rows do not start at whole bytes, so it gets a byte for each sample. */
    const struct Source source = read_source(input, 8);
    describe(&source, &state.info_raw);
    describe(&source, &state.info_png.color);
    pixels = source.rows;
    width = (unsigned)source.width;
    height = (unsigned)source.height;
  }
  state.info_png.interlace_method = (unsigned)has_option(arguments, "interlace");
  state.encoder.auto_convert = !has_option(arguments, "as-given");
  state.encoder.zlibsettings.btype = has_option(arguments, "stored") ? 0 : 2;
  if (filter_option(arguments) >= 0) {
    state.encoder.filter_palette_zero = 0;
    state.encoder.filter_strategy = (LodePNGFilterStrategy)(LFS_ZERO + filter_option(arguments));
  }
  unsigned char* png = NULL;
  error = error ? error : lodepng_encode(&png, &size, pixels, width, height, &state);
  return error ? reject(lodepng_error_text(error)) : fwrite(png, 1, size, stdout) != size;
}
