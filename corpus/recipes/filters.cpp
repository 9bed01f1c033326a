#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// The bytes to the left, above, and above left.
struct Neighbours {
  std::string_view name;
  std::string_view description;
  Filter filter;
  unsigned a;
  unsigned b;
  unsigned c;
};

constexpr auto kCorners = std::to_array<Neighbours>({
    {"paeth-tie-left-corner", "Paeth finds left and upper left equally near, and must take left",
     Filter::paeth, 220, 40, 100},
    {"paeth-tie-up-corner", "Paeth finds above and upper left equally near, and must take above",
     Filter::paeth, 40, 220, 100},
    {"paeth-tie-left-up", "Paeth finds left and above equally near, but upper left is nearer",
     Filter::paeth, 200, 0, 100},
    {"paeth-estimate-above-255", "Paeth's estimate is 450, which must not wrap", Filter::paeth, 250,
     210, 10},
    {"paeth-estimate-below-0", "Paeth's estimate is -200, which must not wrap", Filter::paeth, 10,
     40, 250},
    {"average-overflow", "Average's sum is 455, which needs nine bits", Filter::average, 255, 200,
     0},
    {"average-rounds-down", "Average's sum is odd, and its half rounds down", Filter::average, 101,
     30, 0},
    {"sub-wraps", "Sub's difference wraps modulo 256", Filter::sub, 250, 0, 0},
    {"up-wraps", "Up's difference wraps modulo 256", Filter::up, 0, 250, 0},
});

/// Tiles of 2 x 2, in which the lower right pixel has the given neighbours in every byte.
Picture tiled(Kind kind, const Neighbours& near) {
  Picture picture = test_card(kind, 16, 8);
  for (std::uint32_t y = 0; y < picture.height; ++y) {
    for (std::uint32_t x = 0; x < picture.width; ++x) {
      const unsigned byte = std::array{near.c, near.b, near.a, 128U}.at(y % 2 * 2 + x % 2);
      picture.set_pixel(x, y, std::vector(4, kind.depth == 16 ? byte * 257 : byte));
    }
  }
  return picture;
}

void add_vector_widths(Cases& cases, Kind kind) {
  for (const Filter filter : {Filter::sub, Filter::up, Filter::average, Filter::paeth}) {
    const std::string_view name = kFilterNames.at(static_cast<std::size_t>(filter));
    for (const std::uint32_t width : {15U, 16U, 17U, 31U, 32U, 33U, 63U, 64U, 65U}) {
      cases.add(format("{}-{}-width-{}", kind.name(), name, width),
                format("Filter {} on {} rows of {} pixels, at the edge of a vector register", name,
                       kind.name(), width),
                Png(test_card(kind, width, 3), {filter}));
    }
  }
}

}  // namespace

void add_filters(Cases& cases) {
  cases.section("filters", "filtering");
  for (const Neighbours& near : kCorners) {
    for (const Kind kind : {kGrey8, kRgb8, kRgba8, kRgb16}) {
      cases.add(format("{}-{}", near.name, kind.name()), std::string(near.description),
                Png(tiled(kind, near), {near.filter}));
    }
  }
  for (const unsigned type : {5U, 64U, 255U}) {
    cases
        .add(format("first-row-type-{}", type), format("The first row has filter type {}", type),
             Png(kRgb8).set_rows(rows_of(test_card(kRgb8)).replace(0, 1, u8(type))))
        .breaks("image.bad-filter-type");
  }
  for (const Kind kind : {kGrey8, kIndexed8}) {
    for (const bool interlaced : {false, true}) {
      Data rows = rows_of(test_card(kind), {.interlaced = interlaced});
      cases
          .add(format("last-row-type-5-{}{}", kind.name(), interlaced ? "-adam7" : ""),
               "The very last row has filter type 5",
               Png(test_card(kind), {.interlaced = interlaced})
                   .set_rows(rows.replace(rows.size() - 9, 1, u8(5))))
          .breaks("image.bad-filter-type");
    }
  }
  cases.section("widths", "filtering");
  for (const Kind kind : {kGrey8, kIndexed8, kGreyAlpha8, kRgb8, kRgba8, kRgb16, kRgba16}) {
    add_vector_widths(cases, kind);
  }
}

}  // namespace corpus
