#include "embedded/html_tags.hpp"

#include <array>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

enum TagState : std::uint8_t {
  kClosed = 0,
  kTagName = 1 << 0,
  kBeforeName = 1 << 1,
  kName = 1 << 2,
  kAfterName = 1 << 3,
  kBeforeValue = 1 << 4,
  kDoubleQuoted = 1 << 5,
  kSingleQuoted = 1 << 6,
  kUnquoted = 1 << 7,
};

/// One byte of each kind that the tokenizer tells apart.
constexpr std::string_view kByteKinds = "a />=\"'";

constexpr TagState next_tag_state(TagState state, char c) {
  if (state == kDoubleQuoted || state == kSingleQuoted) {
    return c == (state == kDoubleQuoted ? '"' : '\'') ? kBeforeName : state;
  }
  if (c == '>') {
    return kClosed;
  }
  switch (state) {
    case kTagName:
      return c == ' ' || c == '/' ? kBeforeName : kTagName;
    case kBeforeName:
      return c == ' ' || c == '/' ? kBeforeName : kName;
    case kBeforeValue:
      return c == ' '    ? kBeforeValue
             : c == '"'  ? kDoubleQuoted
             : c == '\'' ? kSingleQuoted
                         : kUnquoted;
    case kUnquoted:
      return c == ' ' ? kBeforeName : kUnquoted;
    default:
      return c == ' ' ? kAfterName : c == '/' ? kBeforeName : c == '=' ? kBeforeValue : kName;
  }
}

constexpr auto kKindOfByte = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (std::size_t kind = 0; kind < kByteKinds.size(); ++kind) {
    kinds[static_cast<std::uint8_t>(kByteKinds[kind])] = static_cast<std::uint8_t>(kind);
  }
  kinds['\t'] = kinds['\n'] = kinds['\f'] = kinds['\r'] = kinds[' '];
  return kinds;
}();

/// By the kind of byte, and then by the set of states.
constexpr auto kNextTagStates = [] {
  std::array<std::array<std::uint8_t, 256>, kByteKinds.size()> table{};
  for (std::size_t kind = 0; kind < table.size(); ++kind) {
    for (unsigned states = 1; states < 256; ++states) {
      const unsigned others = states & (states - 1);
      table[kind][states] =
          table[kind][others] |
          next_tag_state(static_cast<TagState>(states ^ others), kByteKinds[kind]);
    }
  }
  return table;
}();

}  // namespace

void HtmlTags::open_if_tag(std::string_view text) {
  if (text.size() < 2 || text[0] != '<' || !is_letter(text[1])) {
    return;
  }
  text.remove_prefix(1);
  take_while(text, [](char c) { return is_letter(c) || is_digit(c) || c == ':' || c == '-'; });
  if (!text.empty() && (is_space(text[0]) || text[0] == '/')) {
    states_ |= kTagName;
  }
}

bool HtmlTags::step(std::uint8_t byte) {
  const unsigned kind = kKindOfByte[byte];
  const bool starts_name = kind == 0 && (states_ & (kBeforeName | kAfterName)) != 0;
  states_ = kNextTagStates[kind][states_];
  return starts_name;
}

}  // namespace pngvet
