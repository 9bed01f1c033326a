#pragma once

#include <cstdint>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Counts the images in a file that holds several, as its bytes go by.
///
/// A PNG that is stored as it is shows by its signature. A compressed image shows by the name of
/// its member in a ZIP archive, or by the type of its object in a PDF document.
class ImageCounter {
 public:
  void feed(Bytes bytes);

  [[nodiscard]] std::uint64_t count() const;

 private:
  void follow_zip_header();

  std::uint64_t size_ = 0;
  std::uint64_t latest_ = 0;  // The latest eight bytes.
  std::uint64_t signatures_ = 0;
  std::uint64_t declared_ = 0;
  std::uint64_t lengths_end_ = 0;  // In the latest member's header.
  std::uint64_t name_end_ = 0;
};

}  // namespace pngvet
