#include "wrapping/image_counter.hpp"

#include <algorithm>
#include <array>

namespace pngvet {
namespace {

constexpr bool ends_in(std::uint64_t latest, std::string_view text) {
  std::uint64_t number = 0;
  for (const char c : text) {
    number = number << 8 | static_cast<std::uint8_t>(c);
  }
  return (latest & UINT64_MAX >> (64 - 8 * text.size())) == number;
}

}  // namespace

void ImageCounter::feed(Bytes bytes) {
  for (const std::uint8_t byte : bytes) {
    latest_ = latest_ << 8 | byte;
    ++size_;
    signatures_ += ends_in(latest_, kSignature) ? 1U : 0U;
    declared_ += ends_in(latest_, "pe/Image") || ends_in(latest_, "e /Image") ? 1U : 0U;
    // An icon or a cursor starts with its kind, and then the number of its images.
    if (size_ == 6 && (latest_ >> 16 == 0x100 || latest_ >> 16 == 0x200)) {
      declared_ = latest_ >> 8 & 0xFFU;
    }
    follow_zip_header();
  }
}

void ImageCounter::follow_zip_header() {
  constexpr std::uint64_t kToLengthsEnd = 26;
  constexpr std::uint64_t kLowerCase = 0x2020'2020'2020'2020;
  constexpr std::array kImageExtensions{".png", ".apng", ".jpg", ".jpeg", ".gif", ".webp",
                                        ".svg", ".bmp",  ".tif", ".tiff", ".emf", ".wmf"};
  if (ends_in(latest_, "PK\3\4")) {
    lengths_end_ = size_ + kToLengthsEnd;
  } else if (size_ == lengths_end_) {
    name_end_ = size_ + (latest_ >> 24 & 0xFFU) + (latest_ >> 8 & 0xFF00U);
  } else if (size_ == name_end_ &&
             std::ranges::any_of(kImageExtensions, [this](std::string_view extension) {
               return ends_in(latest_ | kLowerCase, extension);
             })) {
    ++declared_;
  }
}

std::uint64_t ImageCounter::count() const {
  return std::max(signatures_, declared_);
}

}  // namespace pngvet
