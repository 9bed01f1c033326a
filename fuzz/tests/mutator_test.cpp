#include <set>

#include <gtest/gtest.h>

#include "mutator/mutator.hpp"
#include "pngvet/validator.hpp"
#include "recipes/all_cases.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

TEST(Mutator, ReadsAndWritesASoundFileUnchanged) {
  for (const char* name : {"order/all-chunks", "apng/split-frame", "draft7/thumbnail"}) {
    const corpus::Data& file = corpus::case_named(name).bytes;
    EXPECT_TRUE(parse_loosely(file).bytes() == file) << name;
  }
}

TEST(Mutator, MostlyRepairsChecksumsAndReachesManyRules) {
  constexpr unsigned kRounds = 3000;
  const corpus::Data& seed = corpus::case_named("order/all-chunks").bytes;
  Validator validator;
  std::set<std::string_view> rules;
  unsigned unrepaired = 0;
  for (unsigned round = 1; round <= kRounds; ++round) {
    Mutation dice(round, nullptr);
    validator.feed(as_bytes(mutate_png(seed, round % 9 == 0 ? seed : "", dice)));
    const Report& report = validator.finish();
    unrepaired +=
        has_finding(report, "chunk.crc-mismatch") || has_finding(report, "zlib.adler-mismatch")
            ? 1U
            : 0U;
    for (const Finding& finding : report.findings) {
      rules.insert(finding.rule->id);
    }
  }
  EXPECT_GT(unrepaired, kRounds / 100);
  EXPECT_LT(unrepaired, kRounds / 5);
  EXPECT_GT(rules.size(), 60U);
}

TEST(Mutator, TurnsAProfilesClassIntoAnother) {
  Mutation dice(1, nullptr);
  std::set<corpus::Data> results;
  for (unsigned round = 0; round < 2000; ++round) {
    corpus::Data header = "mntrRGB ";
    dice.mutate(header);
    results.insert(header);
  }
  EXPECT_TRUE(results.contains("scnrRGB ") && results.contains("mntrCMYK"));
}

}  // namespace
}  // namespace pngvet::fuzz
