#include <gmock/gmock.h>

#include "generator/drawn_case.hpp"
#include "oracles/oracles.hpp"
#include "support.hpp"
#include "writer/dice.hpp"

namespace pngvet::test {
namespace {

void expect_as_it_says(const corpus::Case& test) {
  const Report report = check(as_bytes(test.bytes));
  if (test.decoder == corpus::Expectation::must_accept) {
    EXPECT_THAT(rules_of(report),
                testing::Each(testing::AnyOf("chunk.unknown-private", "ambiguous.static-image")))
        << test.description;
    const corpus::LibpngResult read = corpus::read_with_libpng(test.bytes);
    ASSERT_TRUE(read.pixels) << test.description << ": " << read.error;
    EXPECT_TRUE(read.pixels->rgba == test.still->rgba) << test.description;
  } else if (!test.findings.empty()) {
    EXPECT_THAT(rules_of(report), testing::Contains(test.findings[0].rule)) << test.description;
  } else if (test.decoder == corpus::Expectation::should_reject) {
    EXPECT_EQ(report.verdict, Verdict::invalid) << test.description;
  }
}

TEST(Generator, LibpngReadsEachDrawnFileToItsPixels) {
  for (std::uint64_t index = 0; index < 600; ++index) {
    expect_as_it_says(corpus::drawn_case(corpus::draw_choices(1, index)));
  }
}

TEST(Generator, AboutOneFileInNineIsDamaged) {
  int damaged = 0;
  for (std::uint64_t index = 0; index < 450; ++index) {
    const corpus::Case test = corpus::drawn_case(corpus::draw_choices(2, index));
    damaged += test.decoder == corpus::Expectation::must_accept ? 0 : 1;
  }
  EXPECT_NEAR(damaged, 50, 15);
}

TEST(Generator, AnyBytesMakeAValidFile) {
  corpus::Dice dice(1);
  for (std::size_t size = 0; size < 200; ++size) {
    expect_as_it_says(corpus::drawn_case(corpus::choices_from_bytes(dice.noise(size))));
  }
}

}  // namespace
}  // namespace pngvet::test
