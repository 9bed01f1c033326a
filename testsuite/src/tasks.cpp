#include "tasks.hpp"

#include <algorithm>

#include "bytes/quote.hpp"
#include "pngvet/validator.hpp"

namespace pngvet::suite {

Clause clause_about(std::string_view topic, Edition edition) {
  Rule rule;
  rule.topic = topic;
  return clause_of(rule, edition);
}

Clause clause_for(const corpus::Case& test, Edition edition) {
  const Rule* rule = test.findings.empty() ? nullptr : find_rule(test.findings.back().rule);
  const bool is_specific = rule != nullptr && !rule->topic.empty() && rule->topic != "conformance";
  const Clause clause = clause_about(is_specific ? rule->topic : test.topic, edition);
  // To an edition without the topic, the case is about a chunk that it does not know.
  return clause.citation.empty() ? clause_about("naming", edition) : clause;
}

std::vector<const corpus::Case*> cases_for(Edition edition) {
  const bool draft7 = edition == Edition::draft7;
  const corpus::Case* simplest =
      &corpus::case_named(draft7 ? "draft7/rgb8-none" : "basic/simplest");
  std::vector<const corpus::Case*> cases{simplest};
  for (const corpus::Case& test : corpus::all_cases()) {
    if (&test != simplest && (test.edition == corpus::Edition::draft7) == draft7) {
      cases.push_back(&test);
    }
  }
  return cases;
}

Task task_for(const corpus::Case& test, Edition edition, corpus::Expectation expectation) {
  return {test.name, test.description, clause_for(test, edition), test.bytes, expectation};
}

bool plays(const corpus::Case& test, const Scope& scope) {
  return test.animated && !scope.no_animation &&
         (scope.edition == Edition::png3 || scope.edition == Edition::png4);
}

Judgement compare_all(const std::vector<corpus::Pixels>& expected,
                      const std::vector<corpus::Pixels>& actual, const Leeway& leeway) {
  if (actual.size() != expected.size()) {
    return {reports::Cause::wrong_size,
            fmt::format("{} instead of {}", counted(actual.size(), "image"), expected.size())};
  }
  Judgement all;
  for (std::size_t frame = 0; frame < expected.size(); ++frame) {
    Judgement one = compare(expected[frame], actual[frame], leeway);
    if (one.cause) {
      one.detail.insert(0, expected.size() > 1 ? fmt::format("frame {}: ", frame) : "");
      return one;
    }
    all.allowances.merge(one.allowances);
  }
  return all;
}

Judgement judge_png(std::string_view png, const std::vector<corpus::Pixels>& expected,
                    Edition edition, bool frames) {
  DecodeOptions options;
  options.edition = edition;
  options.frames = frames ? DecodeOptions::Frames::all : DecodeOptions::Frames::static_image;
  const Decoded decoded = decode(as_bytes(png), options);
  for (const Finding& finding : decoded.report.findings) {
    if (finding.severity == Severity::error || finding.fails_policy) {
      return {reports::Cause::invalid_png,
              fmt::format("{} [{}]", finding.message, finding.rule->id)};
    }
  }
  std::vector<corpus::Pixels> actual(decoded.images.size());
  std::ranges::transform(decoded.images, actual.begin(), to_pixels);
  return compare_all(expected, actual, {});
}

std::vector<Task> validator_tasks(const Scope& scope) {
  using enum corpus::Expectation;
  std::vector<Task> tasks;
  for (const corpus::Case* test : cases_for(scope.edition)) {
    const corpus::Expectation if_conforming = test->resource ? may_recover : must_accept;
    tasks.push_back(
        task_for(*test, scope.edition,
                 test->conforms_to(in_corpus(scope.edition)) ? if_conforming : must_reject));
  }
  return tasks;
}

}  // namespace pngvet::suite
