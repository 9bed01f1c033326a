#include <algorithm>

#include "cli/inputs.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"
#include "writer/chunks.hpp"

namespace pngvet::fuzz {
namespace {

void read_as_file_list(std::string_view text) {
  try {
    require(std::ranges::count(cli::parse_file_list(text), "") == 0, "a list has no empty path");
  } catch (const std::invalid_argument& error) {
    require(std::string_view(error.what()).find("UTF-") != std::string_view::npos,
            "only an encoding is refused");
  }
}

}  // namespace

void policy(Bytes input) {
  read_as_file_list(as_text(input));
  Policy parsed;
  try {
    parsed = parse_policy(as_text(input), "p.toml");
  } catch (const PolicyError& error) {
    require(std::string_view(error.what()).starts_with("p.toml:"), "an error says where it is");
    return;
  }
  static const std::string faulty =
      corpus::Png(corpus::kRgb8).add(corpus::srgb(9)).add({"prVt"}).bytes();
  Validator checker(parsed);
  checker.feed(as_bytes(faulty));
  require(checker.finish("legacy/a.png").verdict != Verdict::valid,
          "no policy makes an invalid file valid");
  checker.feed(as_bytes(faulty).first(faulty.size() - 1));
  require(!checker.finish("legacy/a.png").pass, "no policy passes an unfinished check");
}

}  // namespace pngvet::fuzz
