#pragma once

#include <array>
#include <string>

#include "bytes/gather.hpp"

namespace pngvet {

/// SHA-256 (FIPS 180-4), for telling files apart where a CRC could be forged.
class Sha256 {
 public:
  Sha256();

  void feed(Bytes bytes);
  /// In hexadecimal. Nothing can be fed afterwards.
  std::string finish();

 private:
  void mix(Bytes block);

  std::array<std::uint32_t, 8> state_{};
  std::uint64_t size_ = 0;
  Gather<64> block_;
};

}  // namespace pngvet
