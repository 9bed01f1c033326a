#include <filesystem>
#include <set>

#include <gmock/gmock.h>

#include "bytes/ascii.hpp"
#include "generate.hpp"
#include "io/files.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

using corpus::all_cases;
using corpus::Case;

TEST(Corpus, TheValidatorReportsExactlyTheExpectedRulesAndOffsets) {
  for (const Case& test : all_cases()) {
    const Report report = check(as_bytes(test.bytes), {}, edition_of(test));
    std::set<corpus::ExpectedFinding> found;
    for (const Finding& finding : report.findings) {
      found.insert({std::string(finding.rule->id), finding.offset});
    }
    EXPECT_TRUE(std::ranges::equal(found, test.findings)) << test.name << ": " << report;
  }
}

TEST(Corpus, EachEditionGivesTheExpectedVerdict) {
  for (const Edition edition : kEditions) {
    Validator validator({}, edition);
    for (const Case& test : all_cases()) {
      validator.feed(as_bytes(test.bytes));
      const Report& report = validator.finish();
      EXPECT_EQ(report.verdict == Verdict::valid, test.conforms_to(suite::in_corpus(edition)))
          << test.name << ": " << report;
      EXPECT_EQ(report.pass, report.verdict == Verdict::valid) << test.name;
    }
  }
}

TEST(Corpus, OtherEditionsNameADraft7FileAndNothingElse) {
  for (const Case& test : all_cases()) {
    if (test.edition == corpus::Edition::draft7) {
      EXPECT_EQ(rules_of(check(as_bytes(test.bytes))), Rules{"signature.draft7"}) << test.name;
    }
  }
}

TEST(Corpus, OneByteAtATimeGivesTheSameReport) {
  for (const Case& test : all_cases()) {
    const Bytes file = as_bytes(test.bytes);
    EXPECT_EQ(check_in_pieces(file, 1, {}, edition_of(test)), check(file, {}, edition_of(test)))
        << test.name;
  }
}

// Limits and policies are not properties of a file; limits_test.cpp and policy_test.cpp have them.
TEST(Corpus, EveryRuleOfTheSpecificationHasACase) {
  std::set<std::string> covered;
  for (const Case& test : all_cases()) {
    for (const corpus::ExpectedFinding& finding : test.findings) {
      covered.insert(finding.rule);
    }
    if (test.edition == corpus::Edition::draft7) {
      covered.insert("signature.draft7");
    }
  }
  for (const Rule& rule : all_rules()) {
    EXPECT_TRUE(rule.basis != Basis::specification || covered.contains(std::string(rule.id)))
        << rule.id;
  }
}

TEST(Corpus, CasesAreDistinctAndDocumented) {
  std::map<Data, std::string> by_bytes;
  std::set<std::string> names;
  for (const Case& test : all_cases()) {
    const auto [twin, is_new] = by_bytes.emplace(test.bytes, test.name);
    EXPECT_TRUE(is_new) << test.name << " is the same file as " << twin->second;
    std::string folded = test.name;
    std::ranges::transform(folded, folded.begin(), to_lower);
    EXPECT_TRUE(names.insert(folded).second) << test.name << " collides where case is ignored";
    EXPECT_FALSE(test.description.empty()) << test.name;
    EXPECT_FALSE(suite::clause_for(test, edition_of(test)).citation.empty()) << test.name;
    EXPECT_TRUE(test.still || test.decoder != corpus::Expectation::must_accept) << test.name;
  }
  EXPECT_GE(names.size(), 2000U);
}

TEST(Corpus, TheCommittedFilesAreWhatTheRecipesMake) {
  const std::string folder = PNGVET_SOURCE_DIR "/corpus/cases/";
  SCOPED_TRACE("to update them, run scripts/regenerate");
  for (const Case& test : all_cases()) {
    EXPECT_TRUE(io::read_file(folder + test.name + ".png") == test.bytes) << test.name;
  }
  EXPECT_TRUE(io::read_file(folder + "manifest.json") == suite::manifest());
  std::size_t files = 0;
  std::uintmax_t bytes = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    files += entry.is_regular_file() ? 1U : 0U;
    bytes += entry.is_regular_file() ? entry.file_size() : 0;
  }
  EXPECT_EQ(files, all_cases().size() + 1);
  EXPECT_LT(bytes, 5'000'000U);
}

TEST(Corpus, NumbersTheEditionsAsTheValidatorDoes) {
  for (const Edition edition : kEditions) {
    EXPECT_EQ(corpus::kEditionNames.at(static_cast<std::size_t>(edition)), name_of(edition));
  }
}

}  // namespace
}  // namespace pngvet::test
