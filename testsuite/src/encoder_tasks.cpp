#include <fmt/format.h>

#include "footage.hpp"
#include "generator/drawn_case.hpp"
#include "generator/drawn_picture.hpp"
#include "writer/dice.hpp"

namespace pngvet::suite {
namespace {

using corpus::Kind;
using corpus::Picture;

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

Picture noise(Kind kind, std::uint32_t width, std::uint32_t height, unsigned values,
              unsigned seed = 1) {
  Picture picture{kind, width, height};
  corpus::Dice dice(seed);
  picture.samples.resize(picture.index_of(0, height));
  std::ranges::generate(picture.samples, [&] { return dice.below(values); });
  picture.palette = dice.noise(kind.indexed() ? 3 * values : 0);
  return picture;
}

/// Exactly this many colours. With `clear`, that many of them are transparent, each to a degree.
Picture few_colors(unsigned count, unsigned clear) {
  Picture picture{clear == 0 ? corpus::kRgb8 : corpus::kRgba8, 37, 29};
  for (unsigned at = 0; at < picture.width * picture.height; ++at) {
    const unsigned color = at * 11 % count;
    picture.samples.insert(picture.samples.end(),
                           {color % 256, color / 256 * 90 + 7, color * 3 % 256});
    picture.samples.insert(picture.samples.end(), clear == 0 ? 0 : 1,
                           color + clear >= count ? (count - 1 - color) % 255 : 255);
  }
  return picture;
}

class EncoderCases {
 public:
  explicit EncoderCases(Scope scope) : scope_(std::move(scope)) {}

  std::vector<Task> all() {
    add_formats();
    add_colors();
    add_sizes();
    if (declares(scope_.writes, "palette")) {
      add_palettes();
    }
    if (declares(scope_.writes, "animation")) {
      for (const Kind kind : {corpus::kRgb8, corpus::kRgba8, corpus::kGrey8, corpus::kGreyAlpha8,
                              corpus::kIndexed8}) {
        if (!kind.indexed() || declares(scope_.writes, "palette")) {
          add_films(kind);
        }
      }
    }
    return std::move(tasks_);
  }

 private:
  void add(const char* folder, const std::string& name, const std::string& description,
           const Footage& footage) {
    const Picture& first = footage.frames.front();
    if (!scope_.no_alpha || (!first.kind.has_alpha() && first.alpha.empty())) {
      tasks_.push_back(encoder_task(fmt::format("{}/{}-{}", folder, first.kind.name(), name),
                                    description, footage, scope_.edition));
    }
  }

  void add_formats() {
    for (const unsigned color_type : {2U, 0U, 4U, 6U}) {
      for (const unsigned depth : {8U, 16U, 1U, 2U, 4U, 3U, 5U, 12U}) {
        const Kind kind{color_type, depth};
        for (const auto& [width, height] :
             {std::pair{8U, 8U}, {1U, 1U}, {9U, 1U}, {1U, 9U}, {33U, 17U}}) {
          add("encoder", fmt::format("{}x{}", width, height),
              fmt::format("A source of {} x {} pixels with {} bits per sample", width, height,
                          depth),
              {{corpus::test_card(kind, width, height)}});
        }
        add("encoder-large", "one-row", "Most passes of an interlaced image are empty",
            {{corpus::test_card(kind, 301, 1)}});
        if (depth % 8 != 0) {
          continue;
        }
        add("encoder", "large", "A source whose data exceeds the largest window",
            {{corpus::test_card(kind, 300, 200)}});
        for (const auto& [name, picture] : temptations(kind)) {
          add("encoder", name, "All pixels but the last invite a lossless reduction: " + name,
              {{picture}});
        }
        add("encoder-colors", "noise", "No filter and no match helps",
            {{noise(kind, 150, 150, kind.max() + 1)}});
        add("encoder-colors", "flat", "All samples are zero", {{noise(kind, 150, 150, 1)}});
      }
    }
  }

  void add_colors() {
    for (const unsigned count : {2U, 3U, 4U, 5U, 16U, 17U, 256U, 257U}) {
      for (const unsigned clear : {0U, 1U, count}) {
        add("encoder-colors", fmt::format("{}-with-{}-clear", count, clear),
            "The number of colours lies at the edge of a palette or a key",
            {{few_colors(count, clear)}});
      }
    }
  }

  void add_large(const char* folder, Kind kind, std::uint32_t width, std::uint32_t height,
                 bool is_noise = false) {
    if (scope_.no_alpha && kind.has_alpha()) {
      return;
    }
    const Task outline{fmt::format("{}/{}-{}x{}", folder, kind.name(), width, height),
                       is_noise ? "Megabytes of noise" : "A large source",
                       clause_about("conformance", scope_.edition), ""};
    tasks_.push_back(outline);
    tasks_.back().is_core = false;
    tasks_.back().load = [=, edition = scope_.edition] {
      return encoder_task(outline.name, outline.description,
                          {{is_noise ? noise(kind, width, height, kind.max() + 1)
                                     : corpus::test_card(kind, width, height)}},
                          edition);
    };
  }

  void add_sizes() {
    add_large("encoder-large", corpus::kRgb8, 2048, 1536);
    add_large("encoder-large", corpus::kRgba8, 1201, 901, true);
    add_large("encoder-large", corpus::kGrey16, 1500, 1100);
    add_large("encoder-large", corpus::kRgba16, 8209, 3);
    add_large("encoder-large", corpus::kGrey1, 3, 8209);
    if (scope_.takes_huge) {
      add_large("encoder-huge", corpus::kRgb8, 70'001, 2);
      add_large("encoder-huge", corpus::kRgb8, 2, 70'001);
      add_large("encoder-huge", corpus::kGrey8, 4099, 4099);
    }
  }

  void add_palettes() {
    for (const auto& [depth, entries] : {std::pair{8U, 256U},
                                         {8U, 1U},
                                         {8U, 2U},
                                         {8U, 17U},
                                         {4U, 16U},
                                         {4U, 5U},
                                         {2U, 4U},
                                         {2U, 3U},
                                         {1U, 2U},
                                         {1U, 1U}}) {
      for (const unsigned clear : std::set{0U, 1U, entries}) {
        for (const std::uint32_t width : {1U, 33U}) {
          Picture picture = noise({3, depth}, width, 17, entries);
          picture.alpha = (corpus::zeros(1) + corpus::Dice(2).noise(entries)).substr(0, clear);
          add("encoder-palette", fmt::format("{}-with-{}-clear-{}x17", entries, clear, width),
              "A source of indices and their palette", {{picture}});
        }
      }
    }
  }

  void add_films(Kind kind) {
    const Picture first = noise(kind, 12, 9, kind.indexed() ? 16 : 256);
    const auto changed = [&](std::uint32_t x, std::uint32_t y, const auto& change) {
      Picture picture = first;
      std::vector<unsigned> pixel = picture.pixel(x, y);
      change(pixel);
      picture.set_pixel(x, y, pixel);
      return picture;
    };
    const Picture touched = changed(7, 2, [](auto& pixel) { pixel.front() ^= 8; });
    const Picture faded =
        changed(11, 8, [](auto& pixel) { pixel.back() = pixel.back() == 0 ? 1 : 0; });
    const auto film = [&](const char* name, const char* description, const Footage& footage) {
      add("encoder-animation", name, description, footage);
    };
    const std::vector<Footage::Delay> even(3, {1, 10});
    film("small-changes", "Each frame differs from the last in a pixel or two",
         {{first, touched, faded}, even});
    film("there-and-back", "The third frame is the first again", {{first, faded, first}, even, 1});
    film("repeated-frame", "Two frames in a row are alike",
         {{first, first, touched}, {{1, 10}, {1, 5}, {1, 2}}, 3});
    film("short-delays", "The delays are short, odd or zero",
         {{first, touched, faded}, {{1, 30}, {0, 1}, {1, 1000}}});
    film("long-delays", "A delay exceeds 65,535 milliseconds",
         {{first, touched, faded}, {{70, 1}, {1, 1}, {131, 2}}, 70'000});
    film("all-new", "No frame is like another, and neither is its palette",
         {{first, noise(kind, 12, 9, 200, 2), noise(kind, 12, 9, 3, 3)}, even});
    if (kind.indexed()) {
      Footage veiled{{first, touched, first}, even};
      veiled.frames[0].alpha = veiled.frames[1].alpha = corpus::bytes({0, 90, 180});
      film("alpha-changes", "The palettes differ only in alpha", veiled);
      veiled.frames[2] = noise(kind, 12, 9, 16, 2);
      film("alpha-and-colors-change", "The palettes differ, and some have alpha", veiled);
    }
  }

  Scope scope_;
  std::vector<Task> tasks_;
};

/// Leaves out what the encoder has not declared.
Picture drawn_source(corpus::Choices choices, unsigned frame, const Scope& scope) {
  using corpus::Choice;
  const Kind kind = corpus::kDrawnKinds.at(choices[Choice::kind]);
  if (scope.no_alpha) {
    choices[Choice::transparency] = 0;
    choices[Choice::kind] = static_cast<std::uint32_t>(
        std::ranges::find(corpus::kDrawnKinds, Kind{kind.color_type & 3U, kind.depth}.name(),
                          &Kind::name) -
        corpus::kDrawnKinds.begin());
  }
  const Picture picture = corpus::drawn_picture(choices, choices[Choice::width] + 1,
                                                choices[Choice::height] + 1, frame);
  return kind.indexed() && !declares(scope.writes, "palette") ? without_palette(picture) : picture;
}

}  // namespace

std::vector<Task> encoder_tasks(const Scope& scope) {
  return EncoderCases(scope).all();
}

Task drawn_encoder_task(const corpus::Choices& choices, const Scope& scope) {
  using corpus::Choice;
  Footage footage{{drawn_source(choices, 0, scope)}};
  if (declares(scope.writes, "animation") && choices[Choice::frames] > 0) {
    corpus::Dice dice(choices[Choice::seed]);
    footage.plays = dice.below(3);
    for (unsigned frame = 1; frame <= choices[Choice::frames]; ++frame) {
      // Only a stretch of each frame is new, since encoders look for what has stayed.
      Picture next = drawn_source(choices, frame, scope);
      const std::vector<unsigned>& last = footage.frames.back().samples;
      std::copy_n(last.begin(), dice.below(last.size()), next.samples.begin());
      std::copy_n(last.rbegin(), dice.below(last.size() / 2 + 1), next.samples.rbegin());
      footage.frames.push_back(std::move(next));
    }
    std::generate_n(std::back_inserter(footage.delays), footage.frames.size(), [&] {
      return Footage::Delay{dice.below(100), 100};
    });
  }
  return encoder_task("", corpus::describe(choices), footage, scope.edition);
}

}  // namespace pngvet::suite
