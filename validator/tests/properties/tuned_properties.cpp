// Each piece of tuned code against the plain code, or against zlib.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <zlib.h>

#include "checksums/checksums.hpp"
#include "decode/pixels.hpp"
#include "decode/row_expander.hpp"
#include "embedded/triggers.hpp"
#include "generators.hpp"
#include "image/unfilter.hpp"
#include "writer/dice.hpp"

namespace pngvet::test {
namespace {

RC_GTEST_PROP(Tuned, VectorsUnfilterAsBytesDo, ()) {
  const unsigned step = any_of(std::array{1U, 2U, 3U, 4U, 6U, 8U});
  const std::size_t size = std::size_t{step} * any_number(1, step == 1 ? 600 : 70);
  const Data row = any_content(600).append(size, '\xF0').substr(0, size);
  const Data above = any_flag() ? "" : any_content(600).append(size, '\x7F').substr(0, size);
  const auto filter = static_cast<Filter>(any_number(0, 4));
  std::vector<std::uint8_t> tuned(row.begin(), row.end());
  std::vector<std::uint8_t> plain = tuned;
  unfilter(filter, tuned, as_bytes(above), step);
  unfilter_by_bytes(filter, plain, as_bytes(above), step);
  RC_ASSERT(tuned == plain);
}

// Its three neighbours are all that a byte depends on, so every left value meets every step above
// it.
TEST(Tuned, PaethIsRightForAllNeighbours) {
  for (const std::size_t stride : {1U, 4U}) {
    for (const unsigned corner : {0U, 1U, 85U, 128U, 171U, 254U, 255U}) {
      std::vector<std::uint8_t> above;
      std::vector<std::uint8_t> wanted;
      for (unsigned pair = 0; pair < 256 * 256; ++pair) {
        above.insert(above.end(), stride, static_cast<std::uint8_t>(corner));
        above.insert(above.end(), stride, static_cast<std::uint8_t>(pair >> 8));
        wanted.insert(wanted.end(), 2 * stride, static_cast<std::uint8_t>(pair));
      }
      std::vector<std::uint8_t> row = wanted;
      for (std::size_t at = 0; at < row.size(); ++at) {
        const int predicted =
            at < stride ? above[at] : paeth(wanted[at - stride], above[at], above[at - stride]);
        row[at] = static_cast<std::uint8_t>(wanted[at] - predicted);
      }
      unfilter(Filter::paeth, row, above, stride);
      EXPECT_TRUE(row == wanted) << stride << " bytes to a pixel, corner " << corner;
    }
  }
}

TEST(Tuned, ChecksumsAreZlibsAtEveryLength) {
  const Data mixed = corpus::Dice(1).noise(1500);
  const Data heaviest(600'000, '\xFF');
  for (std::size_t size = 1; size < 1300; ++size) {
    const Bytes bytes = size % 400 == 0 ? as_bytes(heaviest).subspan(size)
                                        : as_bytes(mixed).subspan(size % 67, size);
    ASSERT_EQ(crc_of(bytes, 0x1234'5678), crc32_z(0x1234'5678, bytes.data(), bytes.size())) << size;
    ASSERT_EQ(adler_of(bytes, 0xFFF0'FFF0), adler32_z(0xFFF0'FFF0, bytes.data(), bytes.size()))
        << size;
  }
}

RC_GTEST_PROP(Tuned, EverySearchFindsTheSameTrigger, ()) {
  Data text = any_content(400);
  text.insert(any_number(0, static_cast<unsigned>(text.size())), any_flag() ? "<?p" : "PK\3");
  const std::vector<std::uint8_t> bytes(text.begin(), text.end());
  const std::size_t end = any_number(0, static_cast<unsigned>(bytes.size()));
  const std::size_t from = any_number(0, static_cast<unsigned>(end));
  RC_ASSERT(best_trigger_search()(bytes, from, end) == find_trigger(bytes, from, end));
#ifdef PNGVET_HAS_AVX2_CODE
  RC_ASSERT(!can_run_avx2_code() ||
            find_trigger_avx2(bytes, from, end) == find_trigger(bytes, from, end));
#endif
}

RC_GTEST_PROP(Tuned, RowsExpandAsPixelsDo, ()) {
  const corpus::Kind kind = any_of(corpus::kKinds);
  const Header header{any_number(1, 40), 1, kind.depth, static_cast<ColorType>(kind.color_type)};
  const Data content = any_content(400).append(320, '\x5A');
  const std::vector<std::uint8_t> bytes(content.data(),
                                        content.data() + header.row_bytes(header.width));
  const Row row{.bytes = bytes};
  Colors colors;
  colors.palette_size = any_number(1, 256);
  colors.alpha_size = any_number(0, colors.palette_size);
  std::copy_n(content.begin(), 300, colors.palette.begin());
  std::copy_n(content.begin() + 9, 256, colors.alpha.begin());
  const auto sample = [&](unsigned channel) {
    return static_cast<std::uint16_t>(sample_at(bytes, kind.colored() ? channel : 0, kind.depth));
  };
  if (!kind.indexed() && any_flag()) {
    colors.transparent = {sample(0), sample(1), sample(2)};
  }
  const unsigned first = 8 * any_number(0, (header.width - 1) / 8);
  Image expected{header.width - first, 1, decoded_depth(header), {}};
  expected.samples.resize(expected.width * expected.depth / 2);
  std::vector<std::uint8_t> actual = expected.samples;
  for (unsigned x = 0; x < expected.width; ++x) {
    expected.set_pixel(x, 0, decode_pixel(row, first + x, header, colors));
  }
  RowExpander(header, colors).expand(bytes, first, actual);
  RC_ASSERT(actual == expected.samples);
}

// A decoder wants every row, and so gets them one by one.
RC_GTEST_PROP(Tuned, NarrowRowsInBatchesGiveTheSameFindings, ()) {
  const corpus::Kind kind{corpus::kIndexed8.color_type, any_of(std::array{1U, 2U, 4U, 8U})};
  const unsigned entries = any_number(1, kind.max());
  corpus::Picture picture{kind, any_number(1, any_flag() ? 5 : 60), any_number(17, 120)};
  corpus::Dice dice(any_number(0, 9999));
  picture.palette = dice.noise(3 * entries);
  for (std::size_t pixel = 0; pixel < std::size_t{picture.width} * picture.height; ++pixel) {
    picture.samples.push_back(dice.below(entries));
  }
  const bool has_stray = any_flag();
  picture.samples[dice.below(picture.samples.size())] = has_stray ? entries : 0;
  const Data file =
      Png(picture, {static_cast<corpus::Filter>(any_number(0, 7)), any_flag(), any_flag()}).bytes();
  const Report report = check(as_bytes(file));
  RC_ASSERT(rules_of(report) == (has_stray ? Rules{"image.index-out-of-range"} : Rules{}));
  if (has_stray) {
    RC_ASSERT(report.findings[0].message == decode(as_bytes(file)).report.findings.at(0).message);
  }
}

RC_GTEST_PROP(Tuned, RowsFromASinkMakeTheSameImages, ()) {
  struct : RowSink {
    void begin(const Image& shape) override { pam += pam_header(shape); }
    void row(Bytes samples) override { pam += as_text(samples); }
    Data pam;
  } sink;
  const Data file = any_image().bytes();
  DecodeOptions options;
  options.frames = static_cast<DecodeOptions::Frames>(any_number(0, 2));
  options.depth = any_flag() ? std::optional(8U << any_number(0, 1)) : std::nullopt;
  options.file_background = any_flag();
  Decoder decoder(options, sink);
  decoder.feed(as_bytes(file));
  const Decoded decoded = std::move(decoder).finish();
  RC_ASSERT(decoded.status == Decoded::Status::ok && decoded.images.empty());
  RC_ASSERT(sink.pam == pam_of(decode(as_bytes(file), options).images));
}

}  // namespace
}  // namespace pngvet::test
