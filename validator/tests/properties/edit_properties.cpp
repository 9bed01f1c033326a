#include <numeric>
#include <random>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators.hpp"
#include "oracles/oracles.hpp"
#include "pngvet/repair.hpp"

namespace pngvet::test {
namespace {

Data rebuilt(const Png& png) {
  return Data(as_text(clean(as_bytes(png.bytes()), {.limits = {}, .rebuild = true}).file));
}

Png any_encoding_of(const corpus::Picture& picture) {
  return Png(
      picture, {static_cast<corpus::Filter>(any_number(0, 6)), any_flag(), any_flag()},
      {static_cast<corpus::Blocks>(any_number(0, 3)), any_number(8, 15), any_number(40, 2000)});
}

/// Shuffles the palette, and changes every color that is not shown.
corpus::Picture with_the_same_look(corpus::Picture picture) {
  std::minstd_rand random(any_number(1, 1'000'000));
  const unsigned channels = picture.kind.channels();
  for (std::size_t at = 0; picture.kind.has_alpha() && at < picture.samples.size();
       at += channels) {
    if (picture.samples[at + channels - 1] == 0) {
      picture.samples[at] = static_cast<unsigned>(random() % picture.kind.max());
    }
  }
  if (!picture.kind.indexed()) {
    return picture;
  }
  const corpus::Picture old = picture;
  std::vector<unsigned> places(picture.kind.max() + 1);
  std::iota(places.begin(), places.end(), 0U);
  std::ranges::shuffle(places, random);
  picture.palette = Data(3 * places.size(), 'p');
  picture.alpha = Data(places.size(), '\xFF');
  for (std::size_t index = 0; index < old.palette.size() / 3; ++index) {
    const char alpha = index < old.alpha.size() ? old.alpha[index] : '\xFF';
    picture.palette.replace(std::size_t{3} * places[index], 3,
                            alpha == 0 ? "any" : old.palette.substr(3 * index, 3));
    picture.alpha[places[index]] = alpha;
  }
  std::ranges::transform(old.samples, picture.samples.begin(),
                         [&](unsigned index) { return places[index]; });
  return picture;
}

RC_GTEST_PROP(EditProperties, RebuildingIsCanonicalAndIdempotent, ()) {
  const corpus::Kind kind = any_of(corpus::kKinds);
  const unsigned width = any_number(1, 40);
  const corpus::Picture picture = any_picture(kind, width, any_number(1, 12));
  const Data first = rebuilt(any_encoding_of(picture));
  RC_ASSERT(corpus::read_with_libpng(first).pixels.has_value());
  RC_ASSERT(rebuilt(any_encoding_of(with_the_same_look(picture))
                        .add(corpus::text())
                        .add(corpus::phys())
                        .split("IDAT", {any_number(0, 60)})
                        .trail("spare")) == first);
  RC_ASSERT(rebuilt(Png(corpus::chunks_of(first))) == first);
}

/// Each limit is either absent or so tight that it is often met.
Policy any_tight_policy() {
  Policy policy = any_flag() ? upload_policy() : strict_policy();
  for (std::uint64_t Limits::*limit :
       {&Limits::max_pixels, &Limits::max_inflated, &Limits::max_metadata, &Limits::max_file_size,
        &Limits::max_frames, &Limits::max_memory}) {
    policy.limits.*limit = any_number(0, 3) == 0 ? 1U << any_number(0, 14) : policy.limits.*limit;
  }
  return policy;
}

RC_GTEST_PROP(EditProperties, WhatPassesAPolicyCanBeRebuiltUnderIt, ()) {
  Png png = any_image();
  rearrange(png);
  const Data file = png.bytes();
  for (int count = 0; count < 8; ++count) {
    const Policy policy = any_tight_policy();
    const Cleaned cleaned = clean(as_bytes(file), {.limits = policy.limits, .rebuild = true});
    RC_ASSERT(!check(as_bytes(file), policy).pass || cleaned.status == Cleaned::Status::ok);
  }
}

/// These sizes reach the searches for large frames, and span several strips.
RC_GTEST_PROP(EditProperties, LibpngReadsBackAnyLargePictureThatIsRebuilt, ()) {
  const corpus::Kind kind = any_of(
      std::array{corpus::kGrey8, corpus::kRgb8, corpus::kRgb8, corpus::kRgb16, corpus::kGrey2});
  const unsigned width = any_number(100, 900);
  const unsigned height = any_number(70'000, any_number(0, 9) == 0 ? 400'000 : 90'000) / width;
  const std::size_t row_size = (std::size_t{width} * kind.channels() * kind.depth + 7) / 8;
  const Data content = any_content(20'000) + 'x';
  std::minstd_rand random(any_number(1, 1'000'000));
  const unsigned rarity = 1U << any_number(0, 12);
  const unsigned strength = 1U << any_number(1, 8);
  Data rows;
  for (std::size_t at = 0; at < height * row_size; ++at) {
    rows += at % row_size == 0 ? corpus::u8(0) : "";
    rows += corpus::u8(corpus::byte_at(content, at % content.size()) +
                       (random() % rarity == 0 ? random() % strength : 0));
  }
  const Png png({corpus::ihdr(width, height, kind),
                 {"IDAT", corpus::deflate_with_zlib(rows, {.level = 0})},
                 {"IEND"}});
  const bool is_same = corpus::read_with_libpng(rebuilt(png)).pixels.value().rgba ==
                       corpus::read_with_libpng(png.bytes()).pixels.value().rgba;
  RC_ASSERT(is_same);
}

RC_GTEST_PROP(EditProperties, ASurplusIsCutFromAnyStreamAsZlibReadsIt, ()) {
  const Data rows = '\0' + any_content(5000) + 'x';
  const Data file =
      Png({corpus::ihdr(static_cast<std::uint32_t>(rows.size() - 1), 1, corpus::kGrey8),
           {"IDAT", corpus::compress(
                        rows + rows.substr(1) + any_content(999),
                        {static_cast<corpus::Blocks>(any_number(0, 3)), 15, any_number(40, 9000)})},
           {"IEND"}})
          .split("IDAT", {any_number(0, 300)})
          .bytes();
  const Cleaned cleaned = clean(as_bytes(file));
  Data stream;
  for (const corpus::Chunk& chunk : corpus::chunks_of(as_text(cleaned.file))) {
    stream += chunk.type == "IDAT" ? chunk.data : "";
  }
  RC_ASSERT(corpus::inflate_with_zlib(stream, 1 << 20).content == rows);
  RC_ASSERT(cleaned.file.size() <= file.size() + 300);
}

RC_GTEST_PROP(EditProperties, AnyDamagedByteOfASmallFileIsRestored, ()) {
  Png png = any_image();
  rearrange(png);
  const Data file = png.bytes();
  for (int count = 0; count < 40; ++count) {
    Data damaged = file;
    const unsigned at = any_number(0, static_cast<unsigned>(file.size() - 1));
    damaged.replace(at, 1, corpus::u8(corpus::byte_at(file, at) ^ any_number(1, 255)));
    RC_ASSERT(Data(as_text(repair(as_bytes(damaged)).file)) == file);
  }
}

RC_GTEST_PROP(EditProperties, WiderDamageIsRepairedToTheSamePixelsOrRefused, ()) {
  const Png png = any_image();
  Data file = png.bytes();
  const Data damage = any_content(8);
  file.replace(any_number(8, static_cast<unsigned>(file.size() - 8)),
               any_flag() ? damage.size() : 0, damage);
  const Cleaned result = repair(as_bytes(file));
  RC_ASSERT(result.status == Cleaned::Status::damaged ||
            decode_frames(result.file) == expected_frames(png));
}

}  // namespace
}  // namespace pngvet::test
