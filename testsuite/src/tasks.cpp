#include "tasks.hpp"

#include <algorithm>

#include "catalog/levels.hpp"
#include "description.hpp"
#include "netpbm.hpp"
#include "pngvet/validator.hpp"
#include "strings/quote.hpp"

namespace pngvet::suite {

corpus::Traits traits_of(const Task& task) {
  corpus::Traits traits = corpus::traits_of(task.input);
  traits.flags.insert(task.traits.flags.begin(), task.traits.flags.end());
  traits.measures.insert(task.traits.measures.begin(), task.traits.measures.end());
  if (!task.option.empty()) {
    traits.flags.insert("the option " + task.option);
  }
  if (const std::size_t slash = task.name.find('/'); slash != std::string::npos) {
    traits.folder = task.name.substr(0, slash);
  }
  if (!task.rule.empty()) {
    traits.flags.insert(finding_flag(task.rule));
  }
  return traits;
}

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

std::vector<Task> tasks_for(Edition edition,
                            const std::function<std::optional<Task>(const corpus::Case&)>& make) {
  const bool draft7 = edition == Edition::draft7;
  std::vector<Task> tasks;
  for (const corpus::Case& test : corpus::all_cases()) {
    std::optional<Task> task =
        (test.edition == corpus::Edition::draft7) == draft7 ? make(test) : std::nullopt;
    if (task) {
      const bool is_simplest = test.name == "basic/simplest" || test.name == "draft7/rgb8-none";
      tasks.insert(is_simplest ? tasks.begin() : tasks.end(), std::move(*task));
    }
  }
  for (const corpus::LargeCase& large : corpus::large_cases()) {
    if (std::optional<Task> task = draft7 ? std::nullopt : make(large.outline)) {
      task->load = [&large, make] {
        const auto test = std::make_shared<const corpus::Case>(large.build());
        Task loaded = make(*test).value();
        loaded.owned = test;
        return loaded;
      };
      tasks.push_back(std::move(*task));
    }
  }
  return tasks;
}

Task task_for(const corpus::Case& test, Edition edition, corpus::Expectation expectation) {
  Task task{test.name, test.description, clause_for(test, edition), test.bytes, expectation};
  task.is_core = corpus::is_core(test) && (expectation == corpus::Expectation::must_accept ||
                                           expectation == corpus::Expectation::must_reject);
  task.is_resource = test.resource;
  task.traits.flags = test.traits;
  for (const corpus::ExpectedFinding& finding : test.findings) {
    task.rule = finding.rule;
  }
  return task;
}

bool is_plain(const corpus::Case& test) {
  const bool has_only_private_chunks =
      !test.findings.empty() &&
      std::ranges::all_of(test.findings, [](const corpus::ExpectedFinding& finding) {
        return finding.rule == "chunk.unknown-private";
      });
  return test.decoder == corpus::Expectation::must_accept &&
         (corpus::is_core(test) || has_only_private_chunks) && !test.resource &&
         test.is_for_decoders && test.conforms_to(corpus::Edition::png3);
}

bool plays(const corpus::Case& test, const Scope& scope) {
  return test.animated && !scope.no_animation &&
         (scope.edition == Edition::png3 || scope.edition == Edition::png4);
}

Judgement compare_all(std::span<const corpus::Pixels> expected,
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

Judgement judge_netpbm(std::string_view output,
                       const std::function<Judgement(std::vector<corpus::Pixels>, bool)>& judge) {
  std::vector<corpus::Pixels> actual;
  bool has_alpha = true;
  try {
    for (NetpbmImage& image : read_netpbm(output)) {
      has_alpha = has_alpha && image.has_alpha;
      actual.push_back({image.width, image.height, image.max, std::move(image.rgba)});
    }
  } catch (const std::invalid_argument& error) {
    return {reports::Cause::bad_output, error.what()};
  }
  return judge(std::move(actual), has_alpha);
}

Judgement judge_png(std::string_view png, Edition edition, bool frames,
                    const std::function<Judgement(std::vector<corpus::Pixels>)>& judge) {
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
  return judge(std::move(actual));
}

std::vector<Task> validator_tasks(const Scope& scope) {
  using enum corpus::Expectation;
  return tasks_for(scope.edition, [edition = scope.edition](const corpus::Case& test) {
    const corpus::Expectation if_conforming = test.resource ? may_recover : must_accept;
    return task_for(test, edition,
                    test.conforms_to(in_corpus(edition)) ? if_conforming : must_reject);
  });
}

}  // namespace pngvet::suite
