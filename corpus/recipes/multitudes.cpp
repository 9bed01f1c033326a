#include "recipes/recipes.hpp"
#include "writer/animation.hpp"
#include "writer/scene.hpp"

namespace corpus {
namespace {

Png with_copies(const Chunk& chunk, std::size_t count) {
  Png png(kRgb8);
  png.chunks.insert(png.chunks.begin() + 1, count, chunk);
  return png;
}

Png hundreds_of_frames() {
  std::vector<Frame> frames{{test_card(kRgba8, 32, 32)}};
  for (unsigned number = 1; number < 300; ++number) {
    frames.push_back({test_card(kRgba8, 8, 8, number), number % 25, number / 13,
                      static_cast<Dispose>(number % 3)});
  }
  return animation(frames);
}

Png large_frames() {
  return animation({{scene(kRgb8, 400, 300, 1)},
                    {scene(kRgb8, 301, 250, 2), 90, 40, Dispose::previous},
                    {scene(kRgb8, 399, 100, 3), 1, 3}},
                   {Filter::cycling});
}

}  // namespace

void add_multitudes(Cases& cases) {
  cases.section("many", "layout");
  cases
      .add_large("bytes-in-ancillary-chunk", "A private chunk of 8.5 MB precedes the image",
                 [] {
                   return card_with({"prVt", Dice(1).noise(8'500'000)});
                 })
      .incidental_findings = {{"chunk.unknown-private", 33}};
  cases.add_large("bytes-in-text", "A tEXt chunk of 9 MB follows the image",
                  [] { return Png(kRgb8).append(text(repeated("A test card. ", 700'000))); });
  cases
      .add_large("private-chunks", "5,000 private chunks",
                 [] {
                   return with_copies({"prVt", "data"}, 5000);
                 })
      .incidental_findings = {{"chunk.unknown-private", 33}};
  cases.add_large("text-chunks", "2,000 tEXt chunks", [] { return with_copies(text(), 2000); });
  cases.add_large("idat-chunks", "Some 10,000 IDAT chunks of seven bytes", [] {
    return Png(scene(kRgb8, 200, 170), {Filter::cycling}, {Blocks::dynamic}).split_all(7);
  });
  cases.add_large("blocks", "Some 1,000 blocks of each type", [] {
    return Png(scene(kRgb8, 200, 170), {Filter::cycling}, {Blocks::mixed, 15, 33});
  });
  cases.section("many", "fdAT");
  cases.add_large("frames", "300 frames", hundreds_of_frames).animated = true;
  cases.add_large("bytes-in-frames", "Frames of hundreds of kilobytes", large_frames).animated =
      true;
  cases
      .add_large("fdat-chunks", "Large frames in chunks of 4 KiB",
                 [] { return large_frames().split_all(4096); })
      .animated = true;
}

}  // namespace corpus
