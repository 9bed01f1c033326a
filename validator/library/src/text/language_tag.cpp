#include "text/language_tag.hpp"

#include <algorithm>

#include "bytes/ascii.hpp"
#include "text/subtag_table.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kLongestWord = 8;

bool is_listed(std::string_view list, std::string_view word) {
  ShortText<66> spaced(" ");
  for (const char c : word) {
    const char lower = to_lower(c);
    spaced.append({&lower, 1});
  }
  spaced.append(" ");
  return list.find(spaced.view()) != std::string_view::npos;
}

bool is_language(std::string_view word) {
  if (word.size() != 3) {
    return is_listed(kOtherLanguages, word);
  }
  std::size_t bit = 0;
  for (const char c : word) {
    bit = bit * 26 + static_cast<std::size_t>(c - 'a');
  }
  return ((kThreeLetterLanguages[bit / 4] - 'a') >> bit % 4 & 1) != 0;
}

}  // namespace

void LanguageTag::feed(Bytes bytes) {
  start_.keep(bytes);
  for (const char c : as_text(bytes)) {
    if (c == '-') {
      end_word();
    } else if (is_letter(c) || is_digit(c)) {
      const char lower = to_lower(c);
      word_.append({&lower, 1});
    } else {
      form_ = Form::not_words;
    }
  }
}

LanguageTag::Form LanguageTag::finish() {
  if (start_.size() == 0) {
    return Form::registered;
  }
  end_word();
  if (part_ == Part::singleton || part_ == Part::private_marker) {
    form_ = std::max(form_, Form::not_bcp47);
  }
  const bool grandfathered = (form_ == Form::unregistered || form_ == Form::not_bcp47) &&
                             is_listed(kGrandfatheredTags, as_text(start()));
  return grandfathered ? Form::registered : form_;
}

void LanguageTag::end_word() {
  const std::string_view word = word_.view();
  if (word.empty() || word.size() > kLongestWord) {
    form_ = Form::not_words;
  } else if (form_ < Form::not_bcp47 && !accept(word)) {
    form_ = Form::not_bcp47;
  }
  word_ = {};
}

bool LanguageTag::accept(std::string_view word) {
  const bool letters = std::ranges::all_of(word, is_letter);
  if (part_ >= Part::private_marker) {
    return enter(Part::private_use);
  }
  if (word.size() == 1) {
    const bool may_start = part_ != Part::singleton && (word == "x" || part_ != Part::nothing);
    return may_start && enter(word == "x" ? Part::private_marker : Part::singleton);
  }
  if (part_ >= Part::singleton) {
    return enter(Part::extension);
  }
  if (part_ == Part::nothing) {
    extended_languages_left_ = word.size() <= 3 ? 3 : 0;
    return letters && enter(Part::language, is_language(word));
  }
  if (letters && word.size() == 3) {
    return part_ <= Part::extended_language && extended_languages_left_-- > 0 &&
           enter(Part::extended_language, is_listed(kExtendedLanguages, word));
  }
  if (letters && word.size() == 4) {
    return part_ < Part::script && enter(Part::script, is_listed(kScripts, word));
  }
  if (word.size() <= 3) {
    const bool is_region = word.size() == 2 ? letters : std::ranges::all_of(word, is_digit);
    return is_region && part_ < Part::region && enter(Part::region, is_listed(kRegions, word));
  }
  return (word.size() > 4 || is_digit(word[0])) && enter(Part::variant, is_listed(kVariants, word));
}

bool LanguageTag::enter(Part part, bool registered) {
  part_ = part;
  if (!registered && form_ == Form::registered) {
    form_ = Form::unregistered;
    unregistered_.append(word_.view());
  }
  return true;
}

}  // namespace pngvet
