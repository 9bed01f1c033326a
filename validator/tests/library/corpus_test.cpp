#include <set>

#include <gmock/gmock.h>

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
      EXPECT_EQ(report.verdict == Verdict::valid,
                test.conforms_to(static_cast<corpus::Edition>(edition)))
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
TEST(Corpus, EveryRuleAboutAFileHasACase) {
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
    const bool is_about_the_file =
        rule.basis == Basis::specification || rule.basis == Basis::content;
    EXPECT_TRUE(!is_about_the_file || covered.contains(std::string(rule.id))) << rule.id;
  }
}

}  // namespace
}  // namespace pngvet::test
