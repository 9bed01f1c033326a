#include <gmock/gmock.h>

#include "support.hpp"
#include "writer/draft7.hpp"

namespace pngvet::test {
namespace {

Png dot(corpus::Kind kind, const std::vector<unsigned>& samples) {
  return Png(corpus::Picture{kind, 1, 1, samples});
}

Rgba rendered(const Png& png, const DecodeOptions& options) {
  return decode(as_bytes(png.bytes()), options).images.at(0).pixel(0, 0);
}

TEST(Rendering, CorrectsColourForTheDisplayAndLeavesAlpha) {
  DecodeOptions options;
  options.display_gamma = 2.2;
  const Png half = dot(corpus::kRgba8, {0, 128, 255, 128});
  // (128 / 255) ^ (1 / 2.2) is 186.4 of 255.
  EXPECT_EQ(rendered(Png(half).add(corpus::gama(100000)), options), (Rgba{0, 186, 255, 128}));
  EXPECT_EQ(rendered(Png(half).add(corpus::gama(100000)).add(corpus::srgb()), options),
            (Rgba{0, 128, 255, 128}));
  EXPECT_EQ(rendered(Png(half).add(corpus::gama(0)), options), (Rgba{0, 128, 255, 128}));
  options.edition = Edition::draft7;
  EXPECT_EQ(
      rendered(
          corpus::draft7::file_of({corpus::kGrey8, 1, 1, {128}}).add({"gama", corpus::u16(10000)}),
          options),
      (Rgba{186, 186, 186, 255}));
}

TEST(Rendering, CompositesInLinearLight) {
  DecodeOptions options;
  options.background = {0, 0, 255};
  const Png white = dot(corpus::kRgba8, {255, 255, 255, 128});
  EXPECT_EQ(rendered(white, options), (Rgba{186, 186, 255, 255}));
  EXPECT_EQ(rendered(Png(white).add(corpus::gama(100000)), options), (Rgba{128, 128, 255, 255}));
}

TEST(Rendering, TakesTheFilesBackgroundOrElseGrey) {
  DecodeOptions options;
  options.file_background = true;
  const Png clear = dot(corpus::kGrey2, {0}).add({"tRNS", corpus::u16(0)});
  EXPECT_EQ(rendered(Png(clear).add({"bKGD", corpus::u16(0xFF01)}), options),
            (Rgba{85, 85, 85, 255}));
  EXPECT_EQ(rendered(clear, options), (Rgba{153, 153, 153, 255}));
}

TEST(Rendering, GammaAndBackgroundAgreeWithLibpng) {
  for (const unsigned gamma : {35000U, 45455U, 70000U, 100000U}) {
    const Png opaque = Png(corpus::test_card(corpus::kRgb8, 32, 32)).add(corpus::gama(gamma));
    EXPECT_LE(difference_from_libpng(opaque.bytes(), {2.2, false}), 1) << gamma;
  }
  const Png clear =
      Png(corpus::test_card(corpus::kRgba16, 32, 32))
          .add(corpus::gama(45455))
          .add({"bKGD", corpus::u16(60000) + corpus::u16(40000) + corpus::u16(30000)});
  EXPECT_LE(difference_from_libpng(clear.bytes(), {2.2, true}), 1);
}

TEST(Rendering, ScalesDepthLinearly) {
  DecodeOptions options;
  options.depth = 8;
  EXPECT_EQ(rendered(dot(corpus::kRgb16, {128, 129, 65407}), options), (Rgba{0, 1, 255, 255}));
  options.depth = 16;
  EXPECT_EQ(rendered(dot(corpus::kRgb8, {0, 1, 254}), options), (Rgba{0, 257, 65278, 65535}));
}

TEST(Rendering, APassShowsEachPixelAcrossItsBlock) {
  const corpus::Picture card = corpus::test_card(corpus::kRgb8, 19, 13);
  const Data file = Png(card, {.interlaced = true}).bytes();
  const Image whole = decode(as_bytes(file)).images.at(0);
  DecodeOptions options;
  options.pass = 0;
  EXPECT_EQ(decode(as_bytes(file), options).status, Decoded::Status::no_such_pass);
  for (const auto& [width, height] :
       {std::pair{8U, 8U}, {4U, 8U}, {4U, 4U}, {2U, 4U}, {2U, 2U}, {1U, 2U}, {1U, 1U}}) {
    options.pass = *options.pass + 1;
    const Image shown = decode(as_bytes(file), options).images.at(0);
    for (std::uint32_t y = 0; y < card.height; ++y) {
      for (std::uint32_t x = 0; x < card.width; ++x) {
        ASSERT_EQ(shown.pixel(x, y), whole.pixel(x - x % width, y - y % height))
            << "pass " << *options.pass;
      }
    }
  }
  options.pass = 8;
  EXPECT_EQ(decode(as_bytes(file), options).status, Decoded::Status::no_such_pass);
}

}  // namespace
}  // namespace pngvet::test
