#include "footage.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "compare_metadata.hpp"
#include "writer/rows.hpp"

namespace pngvet::suite {
namespace {

using corpus::Kind;
using corpus::Picture;
using corpus::Pixels;

std::string palette_comment(const Picture& picture) {
  std::string line = "# palette ";
  for (std::size_t entry = 0; entry < picture.palette.size() / 3; ++entry) {
    const corpus::Data alpha =
        entry < picture.alpha.size() ? picture.alpha.substr(entry, 1) : "\xFF";
    line +=
        fmt::format("{:08x}", corpus::number_at(picture.palette.substr(3 * entry, 3) + alpha, 0));
  }
  return line + '\n';
}

/// In the tuple type that suits the picture, so that an encoder sees all four.
std::string source_pam(const Picture& picture, const std::string& comments) {
  const Kind kind = picture.kind;
  return fmt::format("P7\nWIDTH {}\nHEIGHT {}\nDEPTH {}\nMAXVAL {}\nTUPLTYPE {}{}\n{}{}ENDHDR\n{}",
                     picture.width, picture.height, kind.channels(), kind.max(),
                     kind.indexed()   ? "INDEXED"
                     : kind.colored() ? "RGB"
                                      : "GRAYSCALE",
                     kind.has_alpha() ? "_ALPHA" : "",
                     kind.indexed() ? palette_comment(picture) : "", comments,
                     corpus::pack(picture.samples, kind.depth > 8 ? 16 : 8));
}

/// At the picture's own depth, which PNG may not have.
Pixels source_pixels(const Picture& picture) {
  const Kind kind = picture.kind;
  if (kind.indexed()) {
    return corpus::pixels_of(picture);
  }
  Pixels pixels{picture.width, picture.height, kind.max()};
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

/// What a viewer shows, and for how long. An encoder may join frames that look alike.
struct Timeline {
  std::vector<Pixels> frames;
  std::vector<double> seconds;

  void add(Pixels frame, double delay) {
    if (!frames.empty() && !compare(frames.back(), frame, {}).cause) {
      seconds.back() += delay;
    } else {
      frames.push_back(std::move(frame));
      seconds.push_back(delay);
    }
  }
};

Judgement judge_film(const Timeline& wanted, std::uint32_t plays, std::vector<Pixels> frames,
                     Metadata written) {
  const auto delays =
      written.contains("delays")
          ? nlohmann::json::parse(written["delays"].text()).get<std::vector<double>>()
          : std::vector<double>(frames.size());
  Timeline found;
  for (std::size_t at = 0; at < frames.size(); ++at) {
    found.add(std::move(frames[at]), delays.at(at));
  }
  Judgement judgement = compare_all(wanted.frames, found.frames, {});
  if (judgement.cause || wanted.frames.size() == 1) {
    return judgement;
  }
  written["delays"] = Json::array(found.seconds);
  Judgement timing =
      judge_kept(std::array<std::string, 2>{"delays", "plays"},
                 {{"delays", Json::array(wanted.seconds)}, {"plays", plays}}, written);
  return timing.cause ? timing : judgement;
}

}  // namespace

Task encoder_task(std::string name, std::string description, const Footage& footage,
                  Edition edition) {
  Task task{std::move(name), std::move(description), clause_about("conformance", edition), ""};
  task.traits = corpus::traits_of(footage.frames.front());
  const bool is_film = !footage.delays.empty();
  const auto wanted = std::make_shared<Timeline>();
  for (std::size_t at = 0; at < footage.frames.size(); ++at) {
    const auto [numerator, denominator] = is_film ? footage.delays.at(at) : Footage::Delay{};
    task.input += source_pam(
        footage.frames[at],
        is_film ? fmt::format("# delay {}/{}\n# plays {}\n", numerator, denominator, footage.plays)
                : "");
    wanted->add(source_pixels(footage.frames[at]), static_cast<double>(numerator) / denominator);
    if (footage.frames[at].palette != footage.frames[0].palette) {
      task.traits.flags.insert("a palette for each frame");
    }
  }
  if (is_film) {
    task.traits.flags.insert("animated");
    task.traits.measures["frame count"] = footage.frames.size();
  }
  task.judge = [wanted, is_film, edition, plays = footage.plays](std::string_view png) {
    return judge_png(png, edition, is_film, [&](std::vector<Pixels> actual) {
      return is_film ? judge_film(*wanted, plays, std::move(actual), metadata_of(png))
                     : compare_all(wanted->frames, actual, {});
    });
  };
  return task;
}

Picture without_palette(const Picture& picture) {
  const Pixels pixels = corpus::pixels_of(picture);
  Picture plain{picture.alpha.empty() ? corpus::kRgb8 : corpus::kRgba8, picture.width,
                picture.height};
  for (std::size_t at = 0; at < pixels.rgba.size(); ++at) {
    if (at % 4 < plain.kind.channels()) {
      plain.samples.push_back(pixels.rgba[at]);
    }
  }
  return plain;
}

}  // namespace pngvet::suite
