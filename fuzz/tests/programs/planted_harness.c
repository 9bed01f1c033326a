#include <pngvet/choices.h>

void decode(const uint8_t* png, size_t size, unsigned conversion);

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  pngvet_input input = pngvet_split_input(data, size);
  pngvet_choose(&input, "without effect", 256);
  const unsigned conversion = pngvet_choose(&input, "conversion", 3);
  decode(input.png, input.size, conversion);
  return 0;
}
