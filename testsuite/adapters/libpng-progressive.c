/* libpng's push interface, which browsers use. Certify it with --pieces: each read goes straight
 * to the library. */

#include <png.h>
#include <unistd.h>

#include "adapter.h"

static unsigned char* rgba;
static size_t row_size;
static int has_ended;

static void on_info(png_structp png, png_infop info) {
  png_set_expand(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
  png_set_interlace_handling(png);
  png_read_update_info(png, info);
  row_size = png_get_rowbytes(png, info);
  rgba = calloc(png_get_image_height(png, info), row_size);
  if (rgba == NULL) {
    png_error(png, "out of memory");
  }
}

static void on_row(png_structp png, png_bytep row, png_uint_32 y, int pass) {
  (void)pass;
  png_progressive_combine_row(png, rgba + y * row_size, row);
}

static void on_end(png_structp png, png_infop info) {
  (void)png;
  (void)info;
  has_ended = 1;
}

int main(void) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  if (setjmp(png_jmpbuf(png))) {
    return 1;
  }
  png_set_progressive_read_fn(png, NULL, on_info, on_row, on_end);
  unsigned char piece[65536];
  for (ssize_t size = 0; !has_ended && (size = read(STDIN_FILENO, piece, sizeof piece)) > 0;) {
    png_process_data(png, info, piece, (size_t)size);
  }
  if (!has_ended || rgba == NULL) {
    return reject("the file ends early");
  }
  return write_pam(png_get_image_width(png, info), png_get_image_height(png, info),
                   png_get_bit_depth(png, info), rgba);
}
