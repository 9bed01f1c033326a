#include <gmock/gmock.h>

#include "inspect/inspector.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

Inspection inspected(Bytes file) {
  Inspector inspector({}, Edition::png3);
  inspector.feed(file);
  return inspector.finish();
}

TEST(Inspector, PutsALateFindingAtTheChunkThatItConcerns) {
  const Inspection inspection = inspected(case_bytes("hist/zero-for-used-indexed4"));
  EXPECT_EQ(inspection.chunks.at(2).where.chunk.name(), "hIST");
  EXPECT_EQ(inspection.chunks.at(2).findings.at(0).rule->id, "hist.zero-for-used-color");
  EXPECT_TRUE(inspection.other_findings.empty());
}

TEST(Inspector, CountsBlocksAndFilters) {
  const Png png(corpus::test_card(corpus::kGrey8, 9, 7), {corpus::Filter::cycling},
                {corpus::Blocks::mixed, 9, 20});
  const InspectedChunk idat = inspected(as_bytes(png.bytes())).chunks.at(1);
  EXPECT_THAT(idat.stream,
              testing::Optional(testing::FieldsAre(512, idat.data_length, 0, 70, 2, 1, 1)));
  EXPECT_EQ(idat.filters, (FilterCounts{1, 1, 1, 2, 2}));
}

TEST(Inspector, StaysBoundedAndKeepsBothEndsAndTheFaults) {
  Png png(corpus::kRgb8);
  png.chunks.insert(png.chunks.begin() + 1, 5000, corpus::text());
  png.chunks[3000] = corpus::text("", "");
  const Inspection few = inspected(as_bytes(png.bytes()));
  std::uint64_t accounted = 0;
  std::size_t findings = 0;
  for (const InspectedChunk& chunk : few.chunks) {
    accounted += 1 + chunk.omitted_before;
    findings += chunk.findings.size();
  }
  EXPECT_EQ(accounted, 5003U);
  EXPECT_EQ(findings, 1U);
  EXPECT_EQ(few.chunks.back().where.chunk.name(), "IEND");

  std::fill_n(png.chunks.begin() + 1, 5000, corpus::text("", ""));
  png.chunks[3000] = corpus::srgb(4);
  const Inspection many = inspected(as_bytes(png.bytes()));
  EXPECT_EQ(many.chunks.size(), Inspector::kMostChunks);
  EXPECT_EQ(many.other_findings.at(0).rule->id, "srgb.bad-intent");
}

}  // namespace
}  // namespace pngvet::test
