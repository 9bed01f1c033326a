#include "wrapping/layers.hpp"

#include <array>

#include "bytes/ascii.hpp"
#include "strings/quote.hpp"
#include "wrapping/formats.hpp"

namespace pngvet {
namespace {

// Where two fit, the earlier one is taken.
constexpr auto kLayers = std::to_array<Layer>({
    {"gzip", "signature.wrapped", fits_gzip, undo_gzip},
    {"UTF-16", "signature.re-encoded", fits_utf16, undo_utf16},
    {"an HTTP message", "signature.leading-data", fits_http_head, undo_http_head},
    {"HTTP chunks", "signature.wrapped", fits_http_chunks, undo_http_chunks},
    {"a multipart form", "signature.wrapped", fits_form, undo_form},
    {"UTF-8", "signature.re-encoded", fits_utf8, undo_utf8},
    {"percent-encoding", "signature.wrapped", fits_percents, undo_percents},
    {"a list of byte values (as in JSON)", "signature.wrapped", fits_byte_list, undo_byte_list,
     true},
    {"hexadecimal", "signature.wrapped", fits_hexadecimal, undo_hexadecimal, true},
    {"base64", "signature.base64", fits_base64, undo_base64, true},
    {"a string literal", "signature.wrapped", fits_escapes, undo_escapes, true},
});

/// A wrong guess at a layer gives too few bytes, or bytes that look random.
bool gives_start_of_file(const Layer& layer, std::string_view text) {
  std::array<std::uint8_t, 20> room{};
  Contents contents(room, room.size());
  layer.undo(text, contents);
  const std::string_view start = contents.text();
  const bool is_plain =
      std::ranges::all_of(start, [](char c) { return is_printable(c) || is_space(c); });
  const bool is_long_magic = !identify_format(as_bytes(start)).empty() &&
                             identify_format(as_bytes(start.substr(0, 2))).empty();
  return start.starts_with(kSignature) ||
         (start.size() == room.size() &&
          (is_plain || is_long_magic || fits_utf16(start) || fits_http_chunks(start) ||
           fits_utf8(start) || start.find("PNG") != std::string_view::npos));
}

}  // namespace

std::span<const Layer> all_layers() {
  return kLayers;
}

bool starts_like_png(std::string_view text) {
  using namespace std::string_view_literals;
  const std::size_t header = text.substr(0, 3 * kSignature.size()).find("\0\0\0\rIHDR"sv);
  // The signature grows when it is saved as UTF-8, and a chunk of HTTP has a line before it.
  return text.starts_with(kSignature.substr(0, 4)) || header == 0 ||
         (header == kSignature.size() &&
          text.substr(0, 8).find("\x89PNG") == std::string_view::npos);
}

bool may_precede_png(std::string_view prefix) {
  constexpr std::size_t kMacBinaryHeader = 128;
  const bool is_format = !identify_format(as_bytes(prefix)).empty();
  // A script prints its warnings as HTML, and a text can start with a short magic number by chance.
  if (is_text(prefix)) {
    return !is_format || is_markup(as_bytes(prefix)) ||
           !identify_format(as_bytes(prefix.substr(0, 2))).empty();
  }
  return !is_format && prefix.size() <= kMacBinaryHeader;
}

std::optional<FoundLayer> find_layer(std::string_view text) {
  const std::string_view window = text.substr(0, kLayerWindow);
  // What a document holds is never taken out of it.
  if (starts_like_png(text) || (!fits_gzip(text) && !identify_format(as_bytes(window)).empty())) {
    return std::nullopt;
  }
  for (const Layer& layer : kLayers) {
    if (!layer.is_quoted && layer.fits(text)) {
      return FoundLayer{&layer, 0};
    }
  }
  for (std::size_t start = 0; start < (start == 0 && !is_text(window) ? 0 : window.size());
       ++start) {
    const char before = start == 0 ? ' ' : text[start - 1];
    const bool starts_word = (!is_letter(before) && !is_digit(before) && before != '\\') ||
                             text[start] == '\'' || text[start] == '"';
    for (const Layer& layer : kLayers) {
      if (const std::string_view rest = text.substr(start);
          starts_word && before != '\\' && layer.is_quoted && layer.fits(rest) &&
          gives_start_of_file(layer, rest.substr(0, kLayerWindow))) {
        return FoundLayer{&layer, start};
      }
    }
  }
  return std::nullopt;
}

Glimpse glimpse_through_layers(std::string_view start, Inflater& inflater) {
  std::array<std::array<std::uint8_t, kLayerWindow>, 2> rooms{};
  Glimpse glimpse;
  for (std::size_t depth = 0; depth < kMostLayers && !glimpse.has_lost_bytes; ++depth) {
    const std::optional<FoundLayer> found = find_layer(start);
    if (!found) {
      break;
    }
    const Layer& layer = *found->layer;
    Contents contents(rooms.at(depth % 2), kLayerWindow, &inflater);
    layer.undo(start.substr(found->start), contents);
    const bool is_uri = start.substr(0, found->start).find("data:") != std::string_view::npos;
    start = contents.text();
    glimpse.outermost = depth == 0 ? &layer : glimpse.outermost;
    glimpse.layers = message("in {}{}{}{}", layer.name, is_uri ? ", in a data URI" : "",
                             depth == 0 ? "" : ", ", glimpse.layers);
    glimpse.depth = depth + 1;
    glimpse.has_lost_bytes = contents.has_lost_bytes;
    glimpse.has_other_files = glimpse.has_other_files || contents.other_files > 0;
    glimpse.is_form = glimpse.is_form || layer.fits == fits_form;
  }
  const std::size_t name = start.find(kSignature.substr(glimpse.has_lost_bytes ? 1 : 0, 4));
  glimpse.holds_png = starts_like_png(start) ||
                      (name != std::string_view::npos && may_precede_png(start.substr(0, name)));
  glimpse.has_image_data =
      start.find("IDAT") != std::string_view::npos || start.size() == kLayerWindow;
  glimpse.other_format = identify_format(as_bytes(start));
  return glimpse;
}

}  // namespace pngvet
