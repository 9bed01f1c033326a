// What real programs do with a file. validator/readers/measure.py writes the data, in measured.inc.

#pragma once

#include <array>
#include <span>

#include "readers/causes.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {

struct Reader {
  std::string_view name;
  std::string_view title;
  /// Debian 12's, and the current one. That is empty if the two are the same.
  std::array<std::string_view, 2> versions;
};

enum class Response : std::uint8_t { refuses, warns, misreads };

/// `reader.refuses` and the like.
const Rule& rule_of(Response response);

/// What some versions of a reader do about a cause, under some conditions.
struct Reaction {
  enum class Place : std::uint8_t { anywhere, early, late };

  std::string_view cause;
  /// Empty for any type, and "?" for those that no edition defines.
  std::string_view chunk;
  std::string_view reader;
  unsigned versions;  ///< One bit for each.
  Response response;
  std::string_view gist;  ///< Of what the reader prints.
  Place place = Place::anywhere;
  std::uint64_t least = 0;
  std::uint64_t most = UINT64_MAX;
  /// One bit for each of the 15 pixel formats, in the order of colour type and then depth.
  unsigned formats = UINT16_MAX;

  [[nodiscard]] bool applies_to(const Cause& found) const;
  [[nodiscard]] const Reader& whose() const;
};

std::span<const Reader> all_readers();
/// In the order of their causes.
std::span<const Reaction> all_reactions();
std::span<const Reaction> reactions_to(std::string_view cause);

/// "libpng 1.6.39 and 1.6.59"
Message name_versions(const Reader& reader, unsigned versions);

/// One bit for each of `all_readers`. "all" names every one.
Outcome<unsigned> choose_readers(const std::vector<std::string>& names);

}  // namespace pngvet
