#pragma once

#include "exif/exif_walker.hpp"
#include "privacy/disclosures.hpp"

namespace pngvet {

/// Finds what Exif data of any size discloses, and the faults of its layout, in fixed memory.
///
/// The first pass takes the bytes as they stream by. What lies behind its pointer is read
/// afterwards from the first 64 KiB, which are kept.
class ExifReader final : public ExifWalker {
 public:
  /// `found` must last until `finish`.
  void start(Bytes header, Disclosures& found);
  void feed(Bytes bytes);
  const ExifFaults& finish();

 private:
  void on_entry(const Entry& entry) override;
  void on_next(Directory directory, std::uint32_t offset) override;
  void on_value(const Entry& entry, ByteReader value) override;
  void note_coordinates() const;

  /// Parts that only disclose something together.
  struct Parts {
    std::optional<std::uint32_t> thumbnail_offset;
    std::uint32_t thumbnail_size = 0;
    std::array<double, 2> degrees{};  ///< Latitude and longitude.
    std::array<std::optional<char>, 2> hemispheres;
    bool has_coordinate = false;
  };

  Disclosures* found_ = nullptr;
  Parts parts_;
  Gather<64 * 1024> start_;
};

}  // namespace pngvet
