#include "generate.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "catalog/levels.hpp"
#include "catalog/versions.hpp"
#include "metadata_json.hpp"
#include "platform/output.hpp"
#include "strings/escape.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

std::string frame_file(const corpus::Case& test, std::size_t frame) {
  return fmt::format("{}.frame{}.pam", test.name, frame);
}

std::string pixels_json(const std::string& file, const corpus::Pixels& pixels) {
  return fmt::format(R"({{"file":"{}","crc32":"{:08x}"}})", file,
                     corpus::crc_of(corpus::pam_of(pixels)));
}

/// The members that say what a validator and a decoder must do under the case's own edition.
std::string expectations_json(const corpus::Case& test) {
  std::vector<std::string> rules;
  std::vector<std::uint64_t> offsets;
  for (const corpus::ExpectedFinding& finding :
       test.findings.empty() ? test.incidental_findings : test.findings) {
    rules.push_back(json_string(finding.rule));
    offsets.push_back(finding.offset);
  }
  std::string json = fmt::format(
      R"("rules":[{}],"offsets":[{}],"decoder":"{}","pixels":{})", fmt::join(rules, ","),
      fmt::join(offsets, ","), corpus::kExpectationNames.at(static_cast<std::size_t>(test.decoder)),
      test.still ? pixels_json(test.name + ".pam", *test.still) : "null");
  if (test.animated) {
    std::vector<std::string> frames;
    for (std::size_t frame = 0; frame < test.frames.size(); ++frame) {
      frames.push_back(pixels_json(frame_file(test, frame), test.frames[frame]));
    }
    json += fmt::format(R"(,"frames":[{}])", fmt::join(frames, ","));
  }
  if (test.metadata) {
    json +=
        fmt::format(R"(,"metadata":{{"{}":{}}})", test.metadata->kind, value_json(*test.metadata));
  }
  return json + (test.resource ? R"(,"resource":true)" : "");
}

std::string case_json(const corpus::Case& test) {
  const bool is_draft7 = test.edition == corpus::Edition::draft7;
  std::vector<std::string> verdicts;
  for (const Edition edition : kEditions) {
    verdicts.push_back(
        fmt::format(R"("{}":{})", name_of(edition), test.conforms_to(in_corpus(edition))));
  }
  const Clause clause = clause_for(test, is_draft7 ? Edition::draft7 : Edition::png3);
  return fmt::format(
      R"({{"file":"{}.png","description":{},"clause":{},"since":{},"level":"{}","conforming":{},{},"editions":{{{}}}}})",
      test.name, json_string(test.description), json_string(clause.citation),
      corpus::version_of_case(test.name), corpus::is_core(test) ? "core" : "full",
      test.conforms_to(corpus::Edition::png3),
      is_draft7 ? fmt::format(R"("rules":["signature.draft7"],"offsets":[8],)"
                              R"("decoder":"should-reject","pixels":null,"draft7":{{{}}})",
                              expectations_json(test))
                : expectations_json(test),
      fmt::join(verdicts, ","));
}

std::string manifest_of(const std::vector<std::string>& lines) {
  return fmt::format("{{\"schema\":1,\"version\":{},\"license\":\"CC0-1.0\",\"cases\":[\n{}\n]}}\n",
                     corpus::kCorpusVersion, fmt::join(lines, ",\n"));
}

/// Returns the case's line of the manifest.
std::string write_case(const std::filesystem::path& folder, const corpus::Case& test, bool pixels) {
  platform::write_below(folder, test.name + ".png", test.bytes);
  if (pixels && test.still) {
    platform::write_below(folder, test.name + ".pam", corpus::pam_of(*test.still));
  }
  for (std::size_t frame = 0; pixels && frame < test.frames.size(); ++frame) {
    platform::write_below(folder, frame_file(test, frame), corpus::pam_of(test.frames[frame]));
  }
  return case_json(test);
}

}  // namespace

std::string manifest() {
  std::vector<std::string> lines;
  std::ranges::transform(corpus::all_cases(), std::back_inserter(lines), case_json);
  return manifest_of(lines);
}

std::size_t generate(const std::filesystem::path& folder, Contents contents) {
  std::vector<std::string> lines;
  for (const corpus::Case& test : corpus::all_cases()) {
    lines.push_back(write_case(folder, test, contents.pixels));
  }
  for (const corpus::LargeCase& large : contents.large_cases
                                            ? std::span(corpus::large_cases())
                                            : std::span<const corpus::LargeCase>{}) {
    lines.push_back(write_case(folder, large.build(), contents.pixels));
  }
  for (const Task& task : contents.pixels ? encoder_tasks({}) : std::vector<Task>{}) {
    platform::write_below(folder, task.name + ".pam", task.input);
  }
  platform::write_below(folder, "manifest.json", manifest_of(lines));
  return lines.size();
}

}  // namespace pngvet::suite
