#pragma once

// The vocabulary in which the rule tables are written.

#include <string_view>

#include "pngvet/rule.hpp"

namespace pngvet {

inline constexpr EditionSet kEveryEdition{Edition::png3, Edition::png4,    Edition::png2,
                                          Edition::png1, Edition::draft10, Edition::draft7};
inline constexpr EditionSet kSinceDraft10{Edition::png3, Edition::png4, Edition::png2,
                                          Edition::png1, Edition::draft10};
inline constexpr EditionSet kSincePng1{Edition::png3, Edition::png4, Edition::png2, Edition::png1};
inline constexpr EditionSet kSincePng2{Edition::png3, Edition::png4, Edition::png2};
inline constexpr EditionSet kSincePng3{Edition::png3, Edition::png4};
inline constexpr EditionSet kBeforePng3{Edition::png2, Edition::png1, Edition::draft10,
                                        Edition::draft7};
inline constexpr EditionSet kDraft7{Edition::draft7};

namespace rules {

struct Harm {
  Impact impact;
  bool follows_chunk = false;
};

inline constexpr Harm kImage{Impact::image};
inline constexpr Harm kMetadata{Impact::metadata};
inline constexpr Harm kHidden{Impact::hidden};
inline constexpr Harm kPrivacy{Impact::privacy};
inline constexpr Harm kByChunk{Impact::image, true};

class Declared {
 public:
  constexpr Declared(Severity severity, std::string_view id, Harm harm, std::string_view topic,
                     EditionSet editions) {
    rule_.id = id;
    rule_.severity = severity;
    rule_.impact = harm.impact;
    rule_.impact_follows_chunk = harm.follows_chunk;
    rule_.topic = topic;
    rule_.editions = editions;
    const bool can_be_dropped = harm.impact != Impact::image || harm.follows_chunk;
    rule_.remedy = severity == Severity::error && can_be_dropped ? Remedy::drop : Remedy::none;
  }

  constexpr Declared& error_in(EditionSet editions) {
    rule_.error_in = editions;
    return *this;
  }
  constexpr Declared& basis(Basis basis) {
    rule_.basis = basis;
    return *this;
  }
  constexpr Declared& remedy(Remedy remedy) {
    rule_.remedy = remedy;
    return *this;
  }
  constexpr Declared& recovery(Recovery recovery, Evidence evidence = Evidence::search) {
    rule_.recovery = recovery;
    rule_.evidence = evidence;
    return *this;
  }
  constexpr Declared& means(std::string_view meaning) {
    rule_.meaning = meaning;
    return *this;
  }
  constexpr Rule fix(std::string_view fix) {
    rule_.fix = fix;
    return rule_;
  }

 private:
  Rule rule_;
};

constexpr Declared error(std::string_view id, Harm harm, std::string_view topic,
                         EditionSet editions) {
  return {Severity::error, id, harm, topic, editions};
}

constexpr Declared warning(std::string_view id, Harm harm, std::string_view topic,
                           EditionSet editions) {
  return {Severity::warning, id, harm, topic, editions};
}

constexpr Declared note(std::string_view id, Harm harm, std::string_view topic,
                        EditionSet editions) {
  return {Severity::note, id, harm, topic, editions};
}

}  // namespace rules
}  // namespace pngvet
