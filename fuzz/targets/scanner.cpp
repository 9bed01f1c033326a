#include <vector>

#include "embedded/content_scanner.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"
#include "writer/chunks.hpp"

namespace pngvet::fuzz {
namespace {

using Sightings = std::vector<std::pair<std::uint64_t, std::string_view>>;

Sightings scan_in_pieces(Bytes input, TriggerSearch search, std::size_t piece_size) {
  ContentScanner scanner(search);
  Sightings found;
  const auto note = [&](const std::optional<Sighting>& sighting) {
    if (sighting) {
      found.emplace_back(sighting->offset, sighting->content.name);
    }
    return sighting.has_value();
  };
  while (!input.empty()) {
    const Bytes piece = take(input, piece_size);
    const std::vector copy(piece.begin(), piece.end());
    for (Bytes rest = copy; !rest.empty();) {
      note(scanner.feed(rest));
    }
  }
  while (note(scanner.finish())) {
  }
  return found;
}

/// Asks the recognisers at every position, with no search for triggers.
Sightings scan_everywhere(std::string_view input) {
  HtmlTags tags;
  Sightings found;
  for (std::size_t at = 0; at < input.size(); ++at) {
    const std::string_view text = input.substr(at, kLookahead);
    const bool starts_attribute = tags.step(static_cast<std::uint8_t>(text[0]));
    tags.open_if_tag(text);
    std::optional<Content> content =
        text[0] == '<' ? recognise_script(text) : recognise_container(text);
    if (starts_attribute && !content) {
      content = recognise_scripted_attribute(text);
    }
    if (content) {
      found.emplace_back(at, content->name);
    }
  }
  return found;
}

/// The input as metadata, so that mutations reach its readers with no checksum in the way.
corpus::Chunk as_metadata(const corpus::Data& data, Choices& choices) {
  switch (choices.below(3)) {
    case 0:
      return {"eXIf", data};
    case 1:
      return corpus::raw_profile("iptc", data);
    default:
      return corpus::text(data,
                          choices.below(2) == 0 ? "XML:com.adobe.xmp" : "Raw profile type exif");
  }
}

}  // namespace

void scanner(Bytes input) {
  Choices choices(input);
  input = take(input, 4096);
  const std::size_t piece_size = 1 + choices.below(std::size_t{1} << choices.below(11));
  const Sightings expected = scan_everywhere(as_text(input));
  require(scan_in_pieces(input, best_trigger_search(), input.size()) == expected,
          "no trigger is missed");
  require(scan_in_pieces(input, find_trigger, piece_size) == expected,
          "sightings do not depend on the split");

  static const corpus::Png card(corpus::kGrey1);
  const corpus::Data file =
      corpus::Png(card).add(as_metadata(corpus::Data(as_text(input)), choices)).bytes();
  Validator checker;
  for (Bytes rest = as_bytes(file); !rest.empty();) {
    checker.feed(take(rest, piece_size));
  }
  require(checker.finish() == check(as_bytes(file)), "disclosures do not depend on the split");
}

}  // namespace pngvet::fuzz
