// A harness for a decoder of your own. Here libpng stands in for it.

#include <cstddef>
#include <cstdint>
#include <vector>

#include <png.h>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  // Leave the checksums on: the mutator repairs them, so the code that ships is the code tested.
  if (png_image_begin_read_from_memory(&image, data, size) != 0 &&
      std::uint64_t{image.width} * image.height <= 1 << 20) {
    image.format = PNG_FORMAT_RGBA;
    std::vector<std::uint8_t> pixels(PNG_IMAGE_SIZE(image));
    png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr);
  }
  png_image_free(&image);
  return 0;
}
