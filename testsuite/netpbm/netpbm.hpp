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

struct NetpbmLayout {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::uint32_t depth = 0;
  std::uint32_t max = 0;
  bool packed = false;  ///< PBM: eight pixels to a byte, and 1 is black.
  std::uint64_t row_size = 0;
};

/// Takes one image's header off the data. It throws as `read_netpbm` does.
NetpbmLayout read_netpbm_header(std::string_view& data);

/// Reads consecutive PAM, PPM, PGM and PBM images, all binary. What a PAM's samples mean follows
/// from its depth, whatever its tuple type. Throws std::invalid_argument, naming the fault.
std::vector<NetpbmImage> read_netpbm(std::string_view data);

}  // namespace pngvet::suite
