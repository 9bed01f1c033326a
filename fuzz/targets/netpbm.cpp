#include "io/netpbm.hpp"

#include "targets/targets.hpp"
#include "writer/picture.hpp"

namespace pngvet::fuzz {

void netpbm(Bytes input) {
  std::vector<io::NetpbmImage> images;
  try {
    images = io::read_netpbm(as_text(input));
  } catch (const std::invalid_argument& error) {
    require(*error.what() != '\0', "a refusal has a reason");
  }
  for (const io::NetpbmImage& image : images) {
    require(image.rgba.size() == std::uint64_t{4} * image.width * image.height,
            "every sample is there");
    const std::vector<io::NetpbmImage> again =
        io::read_netpbm(corpus::pam_of({image.width, image.height, image.max, image.rgba}));
    require(again.size() == 1 && again[0].rgba == image.rgba,
            "an image survives being written and read again");
  }
}

}  // namespace pngvet::fuzz
