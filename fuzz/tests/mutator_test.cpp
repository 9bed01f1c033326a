#include <set>

#include <gtest/gtest.h>

#include "generator/features.hpp"
#include "mutator/header.hpp"
#include "mutator/input.hpp"
#include "pngvet/validator.hpp"
#include "recipes/all_cases.hpp"
#include "targets/targets.hpp"
#include "writer/chunks.hpp"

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

TEST(Mutator, FitsEveryChunkToAnotherHeader) {
  Validator validator;
  Mutation dice(1, nullptr);
  for (const char* name : {"order/all-chunks", "apng/split-frame"}) {
    for (unsigned round = 0; round < 300; ++round) {
      corpus::Png png = parse_loosely(corpus::case_named(name).bytes);
      for (unsigned change = 0; change < 3; ++change) {
        png.set(corpus::ihdr(dice.between(1, 20), dice.between(1, 20), dice.pick(corpus::kKinds),
                             dice.one_in(2)));
        fit_to_header(png, dice);
        validator.feed(as_bytes(png.bytes()));
        const Report& report = validator.finish();
        for (const Finding& finding : report.findings) {
          ASSERT_NE(finding.severity, Severity::error) << name << ": " << finding.message.view();
        }
        add_fitting_chunk(png, dice);
      }
    }
  }
}

TEST(Mutator, VariesTheChoicesOrTheFileAndKeepsTheMark) {
  const corpus::Data prefix = "choices:" + corpus::zeros(56);
  const corpus::Data& file = corpus::case_named("order/all-chunks").bytes;
  std::set<corpus::Data> prefixes;
  std::set<corpus::Data> files;
  for (unsigned round = 0; round < 600; ++round) {
    Mutation dice(round, nullptr);
    const corpus::Data input = mutate_input(prefix + file, "", dice);
    ASSERT_TRUE(input.starts_with("choices:") && input.size() >= prefix.size());
    EXPECT_TRUE(input.starts_with(prefix) || input.substr(prefix.size()) == file);
    prefixes.insert(input.substr(0, prefix.size()));
    files.insert(input.substr(prefix.size()));
    EXPECT_FALSE(mutate_input(file, "", dice).starts_with("choices:"));
  }
  EXPECT_GT(prefixes.size(), 100U);
  EXPECT_GT(files.size(), 200U);
}

TEST(Seeds, HoldEveryTripleOfFeatures) {
  const std::vector<corpus::Features> rows = corpus::covering_triples();
  const auto& counts = corpus::kFeatureValues;
  for (std::size_t a = 0; a < counts.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      for (std::size_t c = 0; c < b; ++c) {
        std::set<std::array<unsigned, 3>> found;
        for (const corpus::Features& row : rows) {
          found.insert({row.at(a), row.at(b), row.at(c)});
        }
        EXPECT_EQ(found.size(), counts.at(a) * counts.at(b) * counts.at(c));
      }
    }
  }
  EXPECT_LT(rows.size(), 400U);
}

TEST(Seeds, AreValidButForIndicesBeyondThePalette) {
  Validator validator;
  for (const corpus::Features& row : corpus::covering_triples()) {
    validator.feed(as_bytes(corpus::png_with(row).bytes()));
    std::vector<std::string_view> errors;
    for (const Finding& finding : validator.finish().findings) {
      if (finding.severity == Severity::error) {
        errors.push_back(finding.rule->id);
      }
    }
    std::vector<std::string_view> expected;
    if (corpus::kKinds.at(row[0]).indexed() &&
        row[static_cast<std::size_t>(corpus::Feature::palette)] == 2) {
      expected.emplace_back("image.index-out-of-range");
    }
    EXPECT_EQ(errors, expected);
  }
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
