// The chunks whose layout follows from the colour type or the palette.

#include "chunks/samples.hpp"

#include <algorithm>
#include <array>

#include "chunks/checkers.hpp"

namespace pngvet {
namespace {

constexpr std::array<std::string_view, 3> kChannelNames{"red", "green", "blue"};

std::string_view channel_name(const Header& header, unsigned channel) {
  return is_grey(header.color_type) ? "grey" : kChannelNames.at(channel);
}

/// Reads one or three two-byte samples, masked to the bit depth.
std::optional<Rgb> read_color(Chunk& chunk, RuleId if_unused_bits) {
  const Header& header = *chunk.header();
  const unsigned channels = is_grey(header.color_type) ? 1 : 3;
  if (!chunk.has_length(2 * channels)) {
    return std::nullopt;
  }
  Rgb color{};
  unsigned largest = 0;
  for (unsigned channel = 0; channel < channels; ++channel) {
    const unsigned sample = chunk.u16(channel_name(header, channel));
    largest = std::max(largest, sample);
    std::ranges::fill(std::span(color).subspan(channel), sample & header.max_sample());
  }
  if (largest > header.max_sample()) {
    chunk.report(if_unused_bits, "{} sample {} is beyond bit depth {} (0 to {})", chunk.name(),
                 largest, header.bit_depth, header.max_sample());
  }
  return chunk.takes_effect() ? std::optional(color) : std::nullopt;
}

void check_alpha_table(Chunk& chunk) {
  const Colors& colors = chunk.colors();
  const unsigned values = chunk.show("alpha values", chunk.length());
  if (values == 0) {
    chunk.report("trns.empty", "tRNS has no alpha values");
  } else if (colors.palette_size > 0 && values > colors.palette_size) {
    chunk.report("trns.too-many-entries", "{} alpha values, but the palette has {}", values,
                 counted(colors.palette_size, "entry", "entries"));
  } else if (colors.palette_size > 0 && chunk.takes_effect()) {
    chunk.commit([values, alpha = chunk.head().rest()](Datastream& stream) {
      stream.facts.colors.alpha_size = values;
      std::ranges::copy(alpha, stream.facts.colors.alpha.begin());
    });
  }
}

}  // namespace

void check_transparent_color(Chunk& chunk) {
  const ColorType color_type = chunk.header()->color_type;
  if (has_alpha(color_type)) {
    chunk.report("trns.forbidden", "{} is not allowed for {}", chunk.name(), name_of(color_type));
  } else if (const std::optional<Rgb> color = read_color(chunk, "trns.unused-bits")) {
    chunk.commit([color](Datastream& stream) { stream.facts.colors.transparent = color; });
  }
}

std::optional<unsigned> read_palette_index(Chunk& chunk, RuleId if_out_of_range) {
  if (!chunk.has_length(1)) {
    return std::nullopt;
  }
  const unsigned index = chunk.u8("palette index");
  const unsigned entries = chunk.colors().palette_size;
  if (entries > 0 && index >= entries) {
    chunk.report(if_out_of_range, "{} has palette index {}, but the palette has {}", chunk.name(),
                 index, counted(entries, "entry", "entries"));
  }
  return entries > 0 && chunk.takes_effect() ? std::optional(index) : std::nullopt;
}

// Clause: Third Edition, "tRNS Transparency".
void check_trns(Chunk& chunk) {
  if (chunk.header() == nullptr) {
    return;
  }
  if (chunk.header()->color_type == ColorType::indexed) {
    check_alpha_table(chunk);
  } else {
    check_transparent_color(chunk);
  }
}

// Clause: Third Edition, "bKGD Background color".
void check_bkgd(Chunk& chunk) {
  if (chunk.header() == nullptr) {
    return;
  }
  std::optional<Rgb> color;
  if (chunk.header()->color_type != ColorType::indexed) {
    color = read_color(chunk, "bkgd.unused-bits");
  } else if (const auto index = read_palette_index(chunk, "bkgd.index-out-of-range")) {
    color = chunk.colors().palette_entry(*index);
  }
  chunk.commit([color](Datastream& stream) { stream.facts.colors.background = color; });
}

// Clause: Third Edition, "sBIT Significant bits".
void check_sbit(Chunk& chunk) {
  const Header* header = chunk.header();
  if (header == nullptr) {
    return;
  }
  const unsigned color_channels = is_grey(header->color_type) ? 1 : 3;
  const unsigned depth = header->color_type == ColorType::indexed ? 8 : header->bit_depth;
  if (!chunk.has_length(color_channels + (has_alpha(header->color_type) ? 1 : 0))) {
    return;
  }
  for (unsigned channel = 0; channel < chunk.length(); ++channel) {
    const std::string_view name =
        channel < color_channels ? channel_name(*header, channel) : "alpha";
    const unsigned bits = chunk.u8(name);
    if (bits == 0 || bits > depth) {
      chunk.report("sbit.out-of-range", "sBIT gives {} {} significant bits (1 to {})", name, bits,
                   depth);
    }
  }
}

// Clause: Third Edition, "hIST Image histogram".
void check_hist(Chunk& chunk) {
  const Colors& colors = chunk.colors();
  chunk.show("entries", chunk.length() / 2);
  if (colors.palette_size == 0 || chunk.header() == nullptr) {
    return;
  }
  if (chunk.length() != 2 * colors.palette_size) {
    chunk.report("hist.wrong-entry-count", "hIST has {} (must be {}, for a palette of {})",
                 counted(chunk.length(), "byte"), 2 * colors.palette_size, colors.palette_size);
    return;
  }
  std::bitset<kMaxPaletteSize> zeros;
  for (unsigned index = 0; index < colors.palette_size; ++index) {
    zeros[index] = chunk.head().u16() == 0;
  }
  if (zeros.any() && chunk.header()->color_type != ColorType::indexed) {
    chunk.report("hist.zero-in-suggested-palette",
                 "hIST gives frequency 0 to {} of a suggested palette",
                 counted(zeros.count(), "entry", "entries"));
  } else if (chunk.takes_effect()) {
    chunk.commit([zeros, where = chunk.where()](Datastream& stream) {
      stream.facts.colors.declared_unused = zeros;
      stream.facts.colors.histogram = where;
    });
  }
}

void check_hist_at_end(Chunk& chunk) {
  const bool palette_is_required =
      chunk.header() != nullptr && chunk.header()->color_type == ColorType::indexed;
  if (!chunk.saw("PLTE") && !palette_is_required) {
    chunk.report("hist.without-plte", "the file has hIST, but no PLTE");
  }
}

}  // namespace pngvet
