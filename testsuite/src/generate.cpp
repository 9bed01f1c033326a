#include "generate.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "catalog/levels.hpp"
#include "catalog/versions.hpp"
#include "footage.hpp"
#include "metadata.hpp"
#include "platform/output.hpp"

namespace pngvet::suite {
namespace {

std::string frame_file(const corpus::Case& test, std::size_t frame) {
  return fmt::format("{}.frame{}.pam", test.name, frame);
}

std::string recovery_file(const corpus::Case& test) {
  return test.name + (test.still ? ".pam" : ".recovered.pam");
}

Json pixels_json(const std::string& file, const corpus::Pixels& pixels) {
  const std::uint32_t crc = corpus::crc_of(corpus::pam_of(pixels));
  return Json::object({{"file", file}, {"crc32", fmt::format("{:08x}", crc)}});
}

/// Adds the members that say what a validator and a decoder must do under the case's own edition.
Json with_expectations(Json json, const corpus::Case& test) {
  const auto& findings = test.findings.empty() ? test.incidental_findings : test.findings;
  json.add({{"rules", Json::array(findings, &corpus::ExpectedFinding::rule)},
            {"offsets", Json::array(findings, &corpus::ExpectedFinding::offset)},
            {"decoder", corpus::kExpectationNames.at(static_cast<std::size_t>(test.decoder))},
            {"pixels", test.still ? pixels_json(test.name + ".pam", *test.still) : Json()}});
  if (test.animated) {
    std::size_t frame = 0;
    const auto convert = [&](const auto& pixels) {
      return pixels_json(frame_file(test, frame++), pixels);
    };
    json.add({{"frames", Json::array(test.frames, convert)}});
  }
  if (!test.member.empty()) {
    json.add(
        {{"metadata", Json::object({{test.member, metadata_of(test.bytes).at(test.member)}})}});
  }
  if (const std::optional<corpus::Recovery>& recovery = test.recovery) {
    json.add(
        {{"recovery",
          Json::object({{"kinds", Json::array(recovery->kinds)},
                        {"pixels", pixels_json(recovery_file(test), recovery->pictures.front())},
                        {"rows", recovery->rows.empty() ? Json() : Json::array(recovery->rows)},
                        {"alpha", !recovery->has_open_alpha}})}});
  }
  return test.resource ? json.add({{"resource", true}}) : json;
}

Json case_json(const corpus::Case& test) {
  const bool is_draft7 = test.edition == corpus::Edition::draft7;
  Json json = Json::object(
      {{"file", test.name + ".png"},
       {"description", test.description},
       {"clause", clause_for(test, is_draft7 ? Edition::draft7 : Edition::png3).citation},
       {"since", corpus::version_of_case(test.name)},
       {"level", corpus::is_core(test) ? "core" : "full"},
       {"conforming", test.conforms_to(corpus::Edition::png3)}});
  if (is_draft7) {
    json.add({{"rules", Json::array(std::array{"signature.draft7"})},
              {"offsets", Json::array(std::array{8})},
              {"decoder", "should-reject"},
              {"pixels", Json()},
              {"draft7", with_expectations(Json::object({}), test)}});
  } else {
    json = with_expectations(json, test);
  }
  Json verdicts = Json::object({});
  for (const Edition edition : kEditions) {
    verdicts.add({{name_of(edition), test.conforms_to(in_corpus(edition))}});
  }
  return json.add({{"editions", verdicts}});
}

std::string manifest_of(const std::vector<Json>& lines) {
  Json json =
      Json::object({{"schema", 1}, {"version", corpus::kCorpusVersion}, {"license", "CC0-1.0"}});
  return json.add({{"cases", Json::array(lines, {}, Json::Layout::line_for_each)}}).text() + '\n';
}

/// Returns the case's line of the manifest.
Json write_case(const std::filesystem::path& folder, const corpus::Case& test, bool pixels) {
  platform::write_below(folder, test.name + ".png", test.bytes);
  if (pixels && test.still) {
    platform::write_below(folder, test.name + ".pam", corpus::pam_of(*test.still));
  } else if (pixels && test.recovery) {
    platform::write_below(folder, recovery_file(test),
                          corpus::pam_of(test.recovery->pictures.front()));
  }
  for (std::size_t frame = 0; pixels && frame < test.frames.size(); ++frame) {
    platform::write_below(folder, frame_file(test, frame), corpus::pam_of(test.frames[frame]));
  }
  return case_json(test);
}

}  // namespace

std::string manifest() {
  std::vector<Json> lines;
  std::ranges::transform(corpus::all_cases(), std::back_inserter(lines), case_json);
  return manifest_of(lines);
}

std::size_t generate(const std::filesystem::path& folder, Contents contents) {
  std::vector<Json> lines;
  for (const corpus::Case& test : corpus::all_cases()) {
    lines.push_back(write_case(folder, test, contents.pixels));
  }
  for (const corpus::LargeCase& large : contents.large_cases
                                            ? std::span(corpus::large_cases())
                                            : std::span<const corpus::LargeCase>{}) {
    lines.push_back(write_case(folder, large.build(), contents.pixels));
  }
  const Scope every_source{.writes = {kWritableKinds.begin(), kWritableKinds.end()}};
  for (const Task& task : contents.pixels ? encoder_tasks(every_source) : std::vector<Task>{}) {
    if (!task.load || contents.large_cases) {
      platform::write_below(folder, task.name + ".pam", task.load ? task.load().input : task.input);
    }
  }
  platform::write_below(folder, "manifest.json", manifest_of(lines));
  return lines.size();
}

}  // namespace pngvet::suite
