#include "netpbm.hpp"

#include "targets/targets.hpp"
#include "writer/picture.hpp"

namespace pngvet::fuzz {

void netpbm(Bytes input) {
  std::vector<suite::NetpbmImage> images;
  try {
    images = suite::read_netpbm(as_text(input));
  } catch (const std::invalid_argument& error) {
    require(*error.what() != '\0', "a refusal has a reason");
  }
  for (const suite::NetpbmImage& image : images) {
    require(image.rgba.size() == std::uint64_t{4} * image.width * image.height,
            "every sample is there");
    const std::vector<suite::NetpbmImage> again =
        suite::read_netpbm(corpus::pam_of({image.width, image.height, image.max, image.rgba}));
    require(again.size() == 1 && again[0].rgba == image.rgba,
            "an image survives being written and read again");
  }
}

}  // namespace pngvet::fuzz
