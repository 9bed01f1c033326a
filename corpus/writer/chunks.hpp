#pragma once

// Every chunk, sound unless its arguments say otherwise.

#include <cstdint>
#include <string>
#include <vector>

#include "writer/png.hpp"

namespace corpus {

/// Where an ancillary chunk may stand.
enum class Zone : std::uint8_t { before_plte, after_plte, before_idat, anywhere };

Zone zone_of(std::string_view type);

Chunk ihdr(std::uint32_t width, std::uint32_t height, Kind kind, bool interlaced = false);
Chunk plte(unsigned entries);

Chunk gama(std::uint32_t gamma = 45455);
/// With sRGB's values.
Chunk chrm();
Chunk srgb(unsigned intent = 0);
Chunk cicp(unsigned primaries = 1, unsigned transfer = 13, unsigned matrix = 0, unsigned range = 1);
Chunk mdcv(std::uint32_t maximum = 10'000'000, std::uint32_t minimum = 50);
Chunk clli(std::uint32_t peak = 10'000'000, std::uint32_t average = 2'500'000);

/// A small display profile with a gamma of 2.2, for "RGB " or "GRAY".
Data icc_profile(std::string_view space = "RGB ");
Chunk iccp(const Data& profile = icc_profile(), std::string_view name = "Display");

Chunk text(const Data& content = "A test card", std::string_view keyword = "Comment");
Chunk ztxt(const Data& content = "A test card", std::string_view keyword = "Comment");

struct InternationalText {
  Data text =
      "Eine Pr\xC3\xBC"
      "fkarte";
  std::string keyword = "Comment";
  Data language{};
  Data translation{};
  bool compressed = false;
};

Chunk itxt(const InternationalText& content = {});

Chunk hist(const std::vector<unsigned>& frequencies);
Chunk phys(std::uint32_t x = 2835, std::uint32_t y = 2835, unsigned unit = 1);
Chunk splt(std::string_view name = "Few", unsigned depth = 8,
           const std::vector<unsigned>& frequencies = {9, 5, 1});
Chunk time_stamp(unsigned year = 2024, unsigned month = 6, unsigned day = 15);

struct ExifEntry {
  unsigned tag = 0;
  unsigned type = 4;
  std::uint32_t count = 1;
  std::uint32_t value = 0;  ///< A SHORT sits in the upper half.
};

/// Big-endian.
Data exif_directory(const std::vector<ExifEntry>& entries, std::uint32_t next = 0);
/// Big-endian, with `body` from offset 8.
Chunk exif(const Data& body = exif_directory({{0x0112, 3, 1, 1U << 16}}), std::uint32_t first = 8);

/// A GPS directory that will lie at `offset`, and after it the latitude that it points to.
Data gps_directory(std::uint32_t offset, unsigned degrees = 48);
/// The text chunk in which ImageMagick keeps another format's metadata, in hexadecimal.
Chunk raw_profile(std::string_view name, const Data& profile);

Chunk actl(std::uint32_t frames, std::uint32_t plays = 0);

Chunk offs(std::uint32_t x = 10, std::uint32_t y = 20, unsigned unit = 0);
Chunk pcal(unsigned equation = 0, const std::vector<std::string>& parameters = {"0", "1.5"},
           std::string_view unit = "K");
Chunk scal(std::string_view width = "0.5", std::string_view height = "0.5", unsigned unit = 1);

/// One sound chunk of each ancillary type that an indexed 8 x 8 card of 16 colours can take alone.
std::vector<Chunk> specimens();

}  // namespace corpus
