/* This uses the classic interface, because the simplified one applies gamma. Warnings go to
 * standard error and do not count as rejecting, as in most programs that use libpng.
 * With the option "lenient", it ignores checksums, and gives the rows that it got before an error.
 */

#include <png.h>

#include "adapter.h"

static unsigned char* rgba;

static int write_image(png_structp png, png_infop info) {
  return write_pam(png_get_image_width(png, info), png_get_image_height(png, info),
                   png_get_bit_depth(png, info), rgba);
}

int main(int count, char** arguments) {
  (void)count;
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  if (setjmp(png_jmpbuf(png))) {
    return rgba != NULL && has_option(arguments, "lenient") ? write_image(png, info) : 1;
  }
  if (has_option(arguments, "lenient")) {
    png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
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
  rgba = calloc(height, row_size);
  if (rgba == NULL) {
    return reject("out of memory");
  }
  for (int pass = 0; pass < passes; ++pass) {
    for (size_t y = 0; y < height; ++y) {
      png_read_row(png, rgba + y * row_size, NULL);
    }
  }
  png_read_end(png, info);
  return write_image(png, info);
}
