/* This uses the classic interface, because the simplified one applies gamma. Warnings go to
 * standard error and do not count as rejecting, as in most programs that use libpng. */

#include <png.h>

#include "adapter.h"

int main(void) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  if (setjmp(png_jmpbuf(png))) {
    return 1;
  }
  png_init_io(png, stdin);
  png_read_info(png, info);
  png_set_expand(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);

  const size_t height = png_get_image_height(png, info);
  const size_t row_size = png_get_rowbytes(png, info);
  unsigned char* rgba = calloc(height, row_size);
  if (rgba == NULL) {
    return reject("out of memory");
  }
  for (int pass = 0; pass < passes; ++pass) {
    for (size_t y = 0; y < height; ++y) {
      png_read_row(png, rgba + y * row_size, NULL);
    }
  }
  png_read_end(png, info);
  return write_pam(png_get_image_width(png, info), height, png_get_bit_depth(png, info), rgba);
}
