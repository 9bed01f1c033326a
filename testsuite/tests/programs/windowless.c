/* stb_image with a real fault: a match that reaches back across a multiple of 32 KiB reads zeros.
 * The test puts LOSSY_COPY into its own copy of the library, in the place of the copying of a
 * match. */

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#define LOSSY_COPY                                                \
  for (; len > 0; --len, ++p, ++zout) {                           \
    *zout = (zout - a->zout_start) % 32768 < dist ? 0 : (char)*p; \
  }
#include "adapter.h"
#include "stb_image.h"

int main(void) {
  int width = 0;
  int height = 0;
  const unsigned char* rgba = stbi_load_from_file(stdin, &width, &height, NULL, 4);
  return rgba == NULL ? reject("no image") : write_pam((size_t)width, (size_t)height, 8, rgba);
}
