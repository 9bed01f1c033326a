#include "wrapping/layers.hpp"

#include "targets/targets.hpp"
#include "wrapping/image_counter.hpp"

namespace pngvet::fuzz {

// Each layer gets the input whether or not it would be chosen, so that all of them are reached.
void layers(Bytes input) {
  const std::string_view text = as_text(input);
  const auto inflater = std::make_unique<Inflater>(std::size_t{16} * 1024);
  constexpr std::size_t kMost = 1U << 16;
  std::vector<std::uint8_t> room(kMost);
  for (const Layer& layer : all_layers()) {
    if (text.empty() || (!layer.fits(text) && !layer.is_quoted)) {
      continue;
    }
    Contents contents(room, kMost, inflater.get());
    Contents counted({}, kMost, inflater.get());
    const std::string_view rest = layer.undo(text, contents);
    require(text.ends_with(rest), "what follows a layer is the end of its input");
    require(layer.undo(text, counted) == rest && counted.size() == contents.size(),
            "counting the bytes gives as many as storing them");
    require(contents.size() <= text.size() || fits_gzip(text), "only gzip can grow");
  }
  glimpse_through_layers(text.substr(0, kLayerWindow), *inflater);

  ImageCounter whole;
  ImageCounter in_halves;
  whole.feed(input);
  in_halves.feed(input.first(input.size() / 2));
  in_halves.feed(input.subspan(input.size() / 2));
  require(whole.count() == in_halves.count(), "images are counted alike however the file is split");
}

}  // namespace pngvet::fuzz
