#pragma once

// A recipe is a name, a reason, a sound file with one change, and the rule that the change breaks.
// Each function here has a file of its name.

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

#include <fmt/format.h>

#include "catalog/case.hpp"
#include "writer/chunks.hpp"

namespace corpus {

using fmt::format;

void add_pixel_formats(Cases& cases);
void add_filters(Cases& cases);
void add_signatures(Cases& cases);
void add_framing(Cases& cases);
void add_ordering(Cases& cases);
void add_critical_chunks(Cases& cases);
void add_image_data(Cases& cases);
void add_zlib_streams(Cases& cases);
void add_deflate_streams(Cases& cases);
void add_transparency(Cases& cases);
void add_color_spaces(Cases& cases);
void add_profiles(Cases& cases);
void add_palettes(Cases& cases);
void add_texts(Cases& cases);
void add_international_texts(Cases& cases);
void add_metadata(Cases& cases);
void add_disclosures(Cases& cases);
void add_embedded_content(Cases& cases);
void add_animations(Cases& cases);
void add_extensions(Cases& cases);
void add_resources(Cases& cases);
void add_draft7(Cases& cases);
void add_metadata_values(Cases& cases);
void add_readers_cases(Cases& cases);
void add_cuts(Cases& cases);
void add_animation_steps(Cases& cases);

// These add only large cases.
void add_large_pictures(Cases& cases);
void add_straddles(Cases& cases);
void add_long_codes(Cases& cases);
void add_multitudes(Cases& cases);

/// All black, and with no expected pixels.
Png blank_image(std::uint32_t width, std::uint32_t height);

/// A truecolor card with one more chunk.
inline Png card_with(Chunk chunk) {
  return Png(kRgb8).add(std::move(chunk));
}

inline Png card_with_exif(const Data& body, std::uint32_t first = 8) {
  return card_with(exif(body, first));
}

inline constexpr unsigned kExifPointer = 0x8769;
inline constexpr unsigned kInteroperabilityPointer = 0xA005;
inline constexpr unsigned kGpsPointer = 0x8825;

/// A row of a recipe's table.
struct Sample {
  std::string_view name;
  Data value;
  std::string_view rule{};
};

/// A field that is one byte, and the values that it may have.
struct ByteField {
  std::string_view name;
  std::size_t offset = 0;
  unsigned least = 0;
  unsigned most = 0;
  std::string_view rule;
};

/// Cases with the field at each end of its range, and just outside.
void add_byte_bounds(Cases& cases, const Png& base, std::string_view type, const ByteField& field);

/// Cases with the chunk a byte short and a byte long.
void add_wrong_lengths(Cases& cases, const Png& base, std::string_view type,
                       std::string_view prefix = "");

/// Cases with a four-byte field at 2^31-1 and at 2^31.
void add_integer_cap(Cases& cases, const Png& base, std::string_view type, std::string_view name,
                     std::size_t offset, const char* also_draws = nullptr);

}  // namespace corpus
