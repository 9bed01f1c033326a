#pragma once

#include "bytes/gather.hpp"

namespace pngvet {

/// Cuts a stream into Photoshop's resources. Each is "8BIM", an id, a counted name that is padded
/// to an even size, a size, and the data.
class PhotoshopResources {
 public:
  static constexpr unsigned kIptc = 0x0404;
  static constexpr unsigned kOldThumbnail = 0x0409;
  static constexpr unsigned kThumbnail = 0x040C;
  static constexpr unsigned kExif = 0x0422;

  struct Piece {
    std::optional<unsigned> id;  ///< Empty if the input ran out before any data.
    Bytes data;
  };

  /// Takes bytes off `input`, up to the end of the next resource.
  Piece take_data(Bytes& input);

 private:
  enum class Stage : std::uint8_t { signature, id, name, size, data };

  void read_header(Bytes& input);

  Stage stage_ = Stage::signature;
  std::uint32_t latest_four_ = 0;
  unsigned id_ = 0;
  std::uint64_t left_ = 0;  // Of the name or the data.
  Gather<4> field_;
};

}  // namespace pngvet
