#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace pngvet::suite {

struct NetpbmImage {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  unsigned max = 0;  ///< The file's MAXVAL.
  bool has_alpha = false;
  std::vector<std::uint16_t> rgba{};
};

/// Reads consecutive PAM, PPM, PGM and PBM images, all binary. What a PAM's samples mean follows
/// from its depth, whatever its tuple type. Throws std::invalid_argument, naming the fault.
std::vector<NetpbmImage> read_netpbm(std::string_view data);

}  // namespace pngvet::suite
