/* For --reads size,transparent. It asks without decoding, as programs do before they allocate. */

#include <stb/stb_image.h>

#include "json.h"

int main(void) {
  size_t size = 0;
  const unsigned char* png = read_input(&size);
  int width = 0;
  int height = 0;
  int channels = 0;
  if (!stbi_info_from_memory(png, (int)size, &width, &height, &channels)) {
    return reject("not an image");
  }
  json_open("{");
  json_header((unsigned)width, (unsigned)height,
              stbi_is_16_bit_from_memory(png, (int)size) ? 16 : 8, channels % 2 == 0);
  json_close("}");
  return 0;
}
