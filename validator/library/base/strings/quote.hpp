#pragma once

#include <fmt/format.h>

#include "bytes/bytes.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

/// The text of a checked format string. Newer versions of fmt deprecate the only way that 9 has.
template <class Format>
fmt::string_view text_of_format(const Format& format) {
  if constexpr (requires { format.get(); }) {
    return format.get();
  } else {
    return format;
  }
}

/// Bytes from a file as printable ASCII in double quotes, cut short if they are many.
ShortText<63> quote(Bytes bytes);

/// Formats without allocating.
Message format_message(fmt::string_view format, fmt::format_args arguments);

template <class... Arguments>
Message message(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  return format_message(text_of_format(format), fmt::make_format_args(arguments...));
}

/// "1 byte", "2 bytes". `plural` is for nouns that need more than an s.
Message counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});

}  // namespace pngvet

template <std::size_t Capacity>
struct fmt::formatter<pngvet::ShortText<Capacity>> {
  constexpr auto parse(format_parse_context& context) { return context.begin(); }

  auto format(const pngvet::ShortText<Capacity>& text, format_context& context) const {
    return fmt::format_to(context.out(), "{}", text.view());
  }
};
