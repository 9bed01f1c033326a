#pragma once

#include <cstdint>
#include <string_view>

#include "bytes/gather.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

/// Judges a language tag of any length as it streams by (BCP 47, that is RFC 5646, section 2.1).
class LanguageTag {
 public:
  enum class Form : std::uint8_t {
    registered,    ///< Or empty.
    unregistered,  ///< Well-formed, with a subtag that IANA does not list.
    not_bcp47,     ///< Words of 1 to 8 letters or digits, which older editions settle for.
    not_words,
  };

  void feed(Bytes bytes);
  Form finish();

  [[nodiscard]] Bytes start() const { return start_.bytes(); }
  [[nodiscard]] std::string_view unregistered_subtag() const { return unregistered_.view(); }

 private:
  /// The kinds of subtag, in the order in which they may come.
  enum class Part : std::uint8_t {
    nothing,
    language,
    extended_language,
    script,
    region,
    variant,
    singleton,
    extension,
    private_marker,
    private_use,
  };

  void end_word();
  bool accept(std::string_view word);
  bool enter(Part part, bool registered = true);

  Gather<64> start_;
  ShortText<9> word_;  // In lower case. One more than a word may have.
  ShortText<8> unregistered_;
  Part part_ = Part::nothing;
  unsigned extended_languages_left_ = 0;
  Form form_ = Form::registered;
};

}  // namespace pngvet
