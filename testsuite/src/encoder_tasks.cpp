#include <fmt/format.h>

#include "tasks.hpp"
#include "writer/rows.hpp"

namespace pngvet::suite {
namespace {

using corpus::Kind;
using corpus::Picture;

/// In the tuple type that suits the picture, so that an encoder sees all four.
std::string source_pam(const Picture& picture) {
  const Kind kind = picture.kind;
  return fmt::format("P7\nWIDTH {}\nHEIGHT {}\nDEPTH {}\nMAXVAL {}\nTUPLTYPE {}{}\nENDHDR\n{}",
                     picture.width, picture.height, kind.channels(), kind.max(),
                     kind.colored() ? "RGB" : "GRAYSCALE", kind.has_alpha() ? "_ALPHA" : "",
                     corpus::pack(picture.samples, kind.depth > 8 ? 16 : 8));
}

/// At the picture's own depth, which PNG may not have.
corpus::Pixels source_pixels(const Picture& picture) {
  const Kind kind = picture.kind;
  corpus::Pixels pixels{picture.width, picture.height, kind.max()};
  for (std::size_t first = 0; first < picture.samples.size(); first += kind.channels()) {
    const unsigned* pixel = &picture.samples[first];
    const std::size_t step = kind.colored() ? 1 : 0;
    for (const unsigned sample : {pixel[0], pixel[step], pixel[2 * step],
                                  kind.has_alpha() ? pixel[2 * step + 1] : kind.max()}) {
      pixels.rgba.push_back(static_cast<std::uint16_t>(sample));
    }
  }
  return pixels;
}

/// Pictures that invite an encoder to pick a smaller colour type, each spoiled by its last pixel.
std::vector<std::pair<std::string, Picture>> temptations(Kind kind) {
  const Picture card = corpus::test_card(kind, 24, 24);
  const auto variant = [&](auto change) {
    Picture picture = card;
    for (std::size_t i = 0; i + kind.channels() < picture.samples.size(); ++i) {
      picture.samples[i] =
          change(card.samples[i], i % kind.channels(), card.samples[i - i % kind.channels()]);
    }
    return picture;
  };
  const std::size_t alpha = kind.has_alpha() ? kind.channels() - 1 : 4;
  const unsigned max = kind.max();
  return {
      {"two-levels",
       variant([=](unsigned own, std::size_t, unsigned) { return own > max / 2 ? max : 0; })},
      {"equal-channels", variant([=](unsigned own, std::size_t channel, unsigned first) {
         return channel == alpha ? own : first;
       })},
      {"full-last-channel", variant([=](unsigned own, std::size_t channel, unsigned) {
         return channel + 1 == kind.channels() ? max : own;
       })},
      {"equal-bytes", variant([=](unsigned own, std::size_t, unsigned) {
         return (own >> kind.depth / 2) * ((1U << kind.depth / 2) + 1);
       })},
  };
}

}  // namespace

std::vector<Task> encoder_tasks(const Scope& scope) {
  std::vector<Task> tasks;
  const auto add = [&](const std::string& name, const std::string& description,
                       const Picture& picture) {
    if (scope.no_alpha && picture.kind.has_alpha()) {
      return;
    }
    const auto judge = [expected = source_pixels(picture), scope](std::string_view png) {
      return judge_png(png, {expected}, scope.edition, false);
    };
    tasks.push_back({fmt::format("encoder/{}-{}", picture.kind.name(), name), description,
                     clause_about("conformance", scope.edition), source_pam(picture),
                     corpus::Expectation::must_accept, judge});
  };
  for (const unsigned color_type : {2U, 0U, 4U, 6U}) {
    for (const unsigned depth : {8U, 16U, 1U, 2U, 4U, 3U, 5U, 12U}) {
      const Kind kind{color_type, depth};
      for (const auto& [width, height] :
           {std::pair{8U, 8U}, {1U, 1U}, {9U, 1U}, {1U, 9U}, {33U, 17U}}) {
        add(fmt::format("{}x{}", width, height),
            fmt::format("A source of {} x {} pixels with {} bits per sample", width, height, depth),
            corpus::test_card(kind, width, height));
      }
      if (depth % 8 != 0) {
        continue;
      }
      add("large", "A source whose data exceeds the largest window",
          corpus::test_card(kind, 300, 200));
      for (const auto& [name, picture] : temptations(kind)) {
        add(name, fmt::format("All pixels but the last invite a lossless reduction: {}", name),
            picture);
      }
    }
  }
  return tasks;
}

}  // namespace pngvet::suite
