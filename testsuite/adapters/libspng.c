#include <spng.h>

#include "adapter.h"

int main(void) {
  spng_ctx* context = spng_ctx_new(0);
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
  error = spng_decode_image(context, rgba, size, SPNG_FMT_RGBA16, SPNG_DECODE_TRNS);
  /* Without this call, libspng would stop at the end of the image data. */
  error = error ? error : spng_decode_chunks(context);
  return error ? reject(spng_strerror(error)) : write_native_pam(header.width, header.height, rgba);
}
