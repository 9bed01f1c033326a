/* Options: rows, which reads one row at a time, and lenient, which ignores checksums. */

#include <spng.h>

#include "adapter.h"

int main(int count, char** arguments) {
  (void)count;
  const int is_lenient = has_option(arguments, "lenient");
  spng_ctx* context = spng_ctx_new(is_lenient ? SPNG_CTX_IGNORE_ADLER32 : 0);
  if (is_lenient) {
    spng_set_crc_action(context, SPNG_CRC_USE, SPNG_CRC_USE);
  }
  struct spng_ihdr header;
  size_t size = 0;
  int error = spng_set_png_file(context, stdin);
  error = error ? error : spng_get_ihdr(context, &header);
  error = error ? error : spng_decoded_image_size(context, SPNG_FMT_RGBA16, &size);
  if (error) {
    return reject(spng_strerror(error));
  }
  unsigned short* rgba = malloc(size);
  if (rgba == NULL) {
    return reject("out of memory");
  }
  const int by_rows = has_option(arguments, "rows");
  error = spng_decode_image(context, rgba, size, SPNG_FMT_RGBA16,
                            SPNG_DECODE_TRNS | (by_rows ? SPNG_DECODE_PROGRESSIVE : 0));
  for (struct spng_row_info row; by_rows && !error;) {
    error = spng_get_row_info(context, &row);
    error = error ? error
                  : spng_decode_row(context, rgba + (size_t)4 * header.width * row.row_num,
                                    size / header.height);
  }
  error = error == SPNG_EOI ? 0 : error;
  /* Without this call, libspng would stop at the end of the image data. */
  error = error ? error : spng_decode_chunks(context);
  return error ? reject(spng_strerror(error)) : write_native_pam(header.width, header.height, rgba);
}
