#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "pngvet/export.h"

namespace pngvet {

/// A version of the specification. `png3` is the default, and `png4` is still a draft.
enum class Edition : std::uint8_t { png3, png4, png2, png1, draft10, draft7 };

inline constexpr std::array kEditions{Edition::png3, Edition::png4,    Edition::png2,
                                      Edition::png1, Edition::draft10, Edition::draft7};

class EditionSet {
 public:
  constexpr EditionSet() = default;
  constexpr EditionSet(std::initializer_list<Edition> editions) {
    for (const Edition edition : editions) {
      bits_ |= bit(edition);
    }
  }

  [[nodiscard]] constexpr bool contains(Edition edition) const {
    return (bits_ & bit(edition)) != 0;
  }
  bool operator==(const EditionSet&) const = default;

 private:
  static constexpr unsigned bit(Edition edition) { return 1U << static_cast<unsigned>(edition); }

  unsigned bits_ = 0;
};

enum class Severity : std::uint8_t {
  note,     ///< Worth knowing.
  warning,  ///< Breaks a "should", or is not portable.
  error,    ///< Breaks a "shall" or "must".
};

enum class Impact : std::uint8_t {
  image,     ///< The pixels or frames cannot be trusted.
  metadata,  ///< Dropping an ancillary chunk or padding cures it.
  hidden,    ///< Bytes that no decoder displays.
  privacy,   ///< Location data and the like.
};

inline constexpr std::array kImpacts{Impact::image, Impact::metadata, Impact::hidden,
                                     Impact::privacy};

/// Where a rule's authority comes from. Only the specification makes a file invalid.
enum class Basis : std::uint8_t {
  specification,
  limit,
  policy,
  input,
  content,  ///< What a file carries or gives away, although the specification allows it.
};

/// What `clean` does about a finding whose impact is not `image`.
enum class Remedy : std::uint8_t {
  none,  ///< The finding is advice, and no reason to lose what the chunk says.
  drop,  ///< The chunk goes, unless browsers honour it: then it is corrected.
  move,  ///< The chunk goes to its legal place, unless that would make browsers honour it.
  trim,  ///< Only the spare bytes go.
};

/// What may undo a finding of `image` impact.
enum class Recovery : std::uint8_t { none, repair, salvage, fix };

/// What in a file tells whether a rule's recovery will work.
enum class Evidence : std::uint8_t {
  search,      ///< Only trying it tells.
  whole_file,  ///< It works if the rest of the file could be checked.
  cut,         ///< The file stops early. This and the rest depend on the rows that have come.
  unfinished_stream,  ///< The compressed data lacks its end.
  short_stream,       ///< It ends before the last row.
  broken_stream,      ///< It cannot be trusted beyond the fault.
};

/// An entry of the registry. Rules live as long as the program, so pointers to them stay good.
struct Rule {
  std::string_view id;  ///< Permanent, of the form `area.what-is-wrong`.
  Severity severity = Severity::error;
  Impact impact = Impact::image;
  /// The impact is `metadata` instead when the fault is in a chunk that the image can do without.
  bool impact_follows_chunk = false;
  Basis basis = Basis::specification;
  EditionSet editions;
  EditionSet error_in;     ///< Editions that raise `severity` to an error.
  std::string_view topic;  ///< For `clause_of`. Its values may change between releases.
  std::string_view meaning;
  std::string_view fix;
  Remedy remedy = Remedy::none;
  Recovery recovery = Recovery::none;
  Evidence evidence = Evidence::search;

  /// Empty where the edition lacks this rule.
  [[nodiscard]] constexpr std::optional<Severity> severity_in(Edition edition) const {
    if (!editions.contains(edition)) {
      return std::nullopt;
    }
    return error_in.contains(edition) ? Severity::error : severity;
  }
};

struct Clause {
  std::string citation;  ///< Empty for a rule that is not the specification's.
  std::string url;
};

PNGVET_API std::span<const Rule> all_rules();
/// Null if there is no such rule.
PNGVET_API const Rule* find_rule(std::string_view id);
PNGVET_API Clause clause_of(const Rule& rule, Edition edition);

PNGVET_API std::string_view name_of(Edition edition);
PNGVET_API std::string_view name_of(Severity severity);
PNGVET_API std::string_view name_of(Impact impact);

}  // namespace pngvet
