/* Options: interlace, filter=0 to 4, stored, swapped (the caller's bytes are in another order),
 * and simplified, which also takes stride and bottom-up. */

#include <png.h>

#include "writer.h"

static int edit(png_structp writer, unsigned char* input, size_t size) {
  png_structp reader = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(reader);
  if (setjmp(png_jmpbuf(reader))) {
    return 1;
  }
  png_init_io(reader, fmemopen(input, size, "rb"));
  png_set_keep_unknown_chunks(reader, PNG_HANDLE_CHUNK_IF_SAFE, NULL, 0);
  png_read_png(reader, info, PNG_TRANSFORM_IDENTITY, NULL);
  png_write_png(writer, info, PNG_TRANSFORM_IDENTITY, NULL);
  return 0;
}

/* This interface takes 16 bits for linear light, so it is given only 8. */
static int encode_simply(struct Source* source, char** arguments) {
  png_image image = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)source->width,
                     .height = (png_uint_32)source->height,
                     .colormap_entries = source->entries};
  image.format = source->entries > 0 ? PNG_FORMAT_RGBA_COLORMAP
                                     : (source->channels > 2 ? PNG_FORMAT_FLAG_COLOR : 0U) |
                                           (source->channels % 2 == 0 ? PNG_FORMAT_FLAG_ALPHA : 0U);
  const png_int_32 stride = (png_int_32)lay_out(source, arguments);
  return png_image_write_to_stdio(&image, stdout, 0, source->rows,
                                  has_option(arguments, "bottom-up") ? -stride : stride,
                                  source->palette)
             ? 0
             : reject(image.message);
}

/* Turns each pixel's bytes around, and returns the transformations that undo it. */
static int swap_bytes(struct Source* source) {
  const size_t size = source->channels * source->depth / 8;
  for (size_t pixel = 0; size > 1 && pixel < source->width * source->height; ++pixel) {
    for (unsigned char *first = source->rows + pixel * size, *last = first + size - 1; first < last;
         ++first, --last) {
      const unsigned char byte = *first;
      *first = *last;
      *last = byte;
    }
  }
  return PNG_TRANSFORM_SWAP_ENDIAN | PNG_TRANSFORM_SWAP_ALPHA | PNG_TRANSFORM_BGR;
}

static int encode(png_structp png, struct Source* source, char** arguments) {
  png_infop info = png_create_info_struct(png);
  png_set_IHDR(png, info, (png_uint_32)source->width, (png_uint_32)source->height,
               (int)source->depth, source->color_type, has_option(arguments, "interlace"), 0, 0);
  png_color colors[256];
  png_byte alphas[256];
  int clear_entries = 0;
  for (unsigned at = 0; at < source->entries; ++at) {
    const unsigned char* entry = source->palette[at];
    colors[at] = (png_color){entry[0], entry[1], entry[2]};
    alphas[at] = entry[3];
    clear_entries = entry[3] < 255 ? (int)at + 1 : clear_entries;
  }
  if (source->entries > 0) {
    png_set_PLTE(png, info, colors, (int)source->entries);
    png_set_tRNS(png, info, alphas, clear_entries, NULL);
  }
  png_bytepp rows = png_malloc(png, source->height * sizeof(png_bytep));
  for (size_t y = 0; y < source->height; ++y) {
    rows[y] = source->rows + y * source->row_size;
  }
  png_set_rows(png, info, rows);
  png_write_png(png, info, has_option(arguments, "swapped") ? swap_bytes(source) : 0, NULL);
  return 0;
}

int main(int count, char** arguments) {
  (void)count;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  if (setjmp(png_jmpbuf(png))) {
    return 1;
  }
  png_init_io(png, stdout);
  if (filter_option(arguments) >= 0) {
    png_set_filter(png, 0, PNG_FILTER_NONE << filter_option(arguments));
  }
  if (has_option(arguments, "stored")) {
    png_set_compression_level(png, 0);
  }
  size_t size = 0;
  unsigned char* input = read_input(&size);
  if (is_png(input, size)) {
    return edit(png, input, size);
  }
  const int is_simplified = has_option(arguments, "simplified");
  struct Source source = read_source(input, is_simplified ? 8 : 1);
  return is_simplified && source.depth == 8 ? encode_simply(&source, arguments)
                                            : encode(png, &source, arguments);
}
