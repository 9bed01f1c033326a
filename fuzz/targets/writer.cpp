#include "bytes/byte_reader.hpp"
#include "pngvet/decode.hpp"
#include "targets/targets.hpp"
#include "writer/animation.hpp"
#include "writer/draft7.hpp"

namespace pngvet::fuzz {
namespace {

/// The input's bytes are the samples, and zeros once they run out.
corpus::Picture read_picture(ByteReader& source, corpus::Kind kind, unsigned width, unsigned height,
                             unsigned entries) {
  corpus::Picture picture = corpus::test_card(kind, width, height, 0, entries);
  const auto limit =
      static_cast<unsigned>(kind.indexed() ? picture.palette.size() / 3 : kind.max() + 1);
  for (unsigned& sample : picture.samples) {
    sample = (kind.depth == 16 ? source.u16() : source.u8()) % limit;
  }
  return picture;
}

}  // namespace

void writer(Bytes input) {
  ByteReader source(input);
  const corpus::Kind kind = corpus::kKinds.at(source.u8() % corpus::kKinds.size());
  const unsigned width = 1 + source.u8() % 40U;
  const unsigned height = 1 + source.u8() % 12U;
  const unsigned entries = 1U + source.u8();
  const unsigned flags = source.u8();
  const corpus::RowFormat rows{static_cast<corpus::Filter>(source.u8() % 7), (flags & 1U) != 0,
                               (flags & 2U) != 0};
  const corpus::Compression compression{static_cast<corpus::Blocks>(source.u8() % 4),
                                        8 + source.u8() % 8U,
                                        std::size_t{64} + source.u8() * std::size_t{8}};
  corpus::Picture picture = read_picture(source, kind, width, height, entries);
  if ((flags & 4U) != 0 && !kind.has_alpha()) {
    picture.alpha = kind.indexed() ? corpus::zeros(1) : "";
    picture.transparent = kind.indexed() ? std::vector<unsigned>{} : picture.pixel(0, 0);
  }

  DecodeOptions options;
  options.frames = DecodeOptions::Frames::all;
  std::vector<corpus::Frame> frames{{picture}};
  while (frames.size() <= (flags >> 3 & 3U)) {
    const unsigned x = source.u8() % width;
    const unsigned y = source.u8() % height;
    frames.push_back({read_picture(source, kind, width - x, height - y, entries), x, y,
                      static_cast<corpus::Dispose>(source.u8() % 3),
                      static_cast<corpus::Blend>(source.u8() % 2)});
  }
  corpus::Png png =
      frames.size() > 1 ? corpus::animation(frames, rows) : corpus::Png(picture, rows, compression);
  if (flags >> 5 == 7 && kind.color_type != corpus::kGreyAlpha8.color_type) {
    png = corpus::draft7::file_of(
        picture, static_cast<corpus::draft7::Filter>(kind.indexed() ? 0 : entries % 3),
        rows.interlaced);
    options.edition = Edition::draft7;
  }

  const Decoded decoded = decode(as_bytes(png.bytes()), options);
  // Samples that the engine chooses can spell a script.
  require(std::ranges::all_of(
              decoded.report.findings,
              [](const Finding& finding) { return finding.rule->basis == Basis::content; }),
          "what the writer writes breaks no rule");
  const std::vector<corpus::Pixels> expected =
      png.frames.empty() ? std::vector{*png.still} : png.frames;
  require(decoded.images.size() == expected.size(), "every frame comes back");
  for (std::size_t frame = 0; frame < expected.size(); ++frame) {
    const Image& image = decoded.images[frame];
    require(
        corpus::pam_of(expected[frame]) == pam_header(image) + std::string(as_text(image.samples)),
        "the pixels come back");
  }
}

}  // namespace pngvet::fuzz
