#include "support.hpp"

namespace pngvet {

std::ostream& operator<<(std::ostream& stream, const Report& report) {
  return stream << to_json(report, "");
}

}  // namespace pngvet

namespace pngvet::test {

Report check_png(const Png& png, const Policy& policy, Edition edition) {
  return check(as_bytes(png.bytes()), policy, edition);
}

Report check_in_pieces(Bytes file, std::size_t piece_size, const Policy& policy, Edition edition) {
  Validator validator(policy, edition);
  while (!file.empty()) {
    validator.feed(take(file, piece_size));
  }
  return validator.finish();
}

Rules rules_of(const Report& report) {
  Rules rules;
  for (const Finding& finding : report.findings) {
    rules.emplace_back(finding.rule->id);
  }
  return rules;
}

Data pam_of(const std::vector<Image>& images) {
  Data pam;
  for (const Image& image : images) {
    pam += pam_header(image) + Data(as_text(image.samples));
  }
  return pam;
}

Data pam_of(const std::vector<corpus::Pixels>& images) {
  Data pam;
  for (const corpus::Pixels& pixels : images) {
    pam += corpus::pam_of(pixels);
  }
  return pam;
}

Data decode_frames(Bytes file, Edition edition) {
  DecodeOptions options;
  options.edition = edition;
  options.frames = DecodeOptions::Frames::all;
  return pam_of(decode(file, options).images);
}

double difference_from_libpng(const Data& file, const corpus::LibpngRendering& rendering) {
  DecodeOptions options;
  options.display_gamma = rendering.display_gamma;
  options.file_background = rendering.file_background;
  const Image ours = decode(as_bytes(file), options).images.at(0);
  const corpus::Pixels theirs = corpus::read_with_libpng(file, rendering).pixels.value();
  int largest = 0;
  for (std::uint32_t index = 0; index < theirs.rgba.size(); ++index) {
    const Rgba pixel = ours.pixel(index / 4 % ours.width, index / 4 / ours.width);
    largest = std::max(largest, std::abs(pixel.at(index % 4) - theirs.rgba[index]));
  }
  return 255.0 * largest / theirs.max;
}

}  // namespace pngvet::test
