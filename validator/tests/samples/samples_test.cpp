// Tests on files from elsewhere, in the folder that PNGVET_EXTERNAL_DATA names. The project's own
// tests cover the same behaviour.

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <sstream>

#include <gtest/gtest.h>

#include "bytes/ascii.hpp"
#include "oracles/oracles.hpp"
#include "platform/input.hpp"
#include "pngvet/clean.hpp"
#include "support.hpp"

namespace pngvet::test {
namespace {

std::filesystem::path data_folder() {
  const char* folder = std::getenv("PNGVET_EXTERNAL_DATA");  // NOLINT(concurrency-mt-unsafe)
  return folder == nullptr ? "" : folder;
}

std::map<std::string, Data> files_in(const char* folder) {
  std::map<std::string, Data> files;
  for (const auto& entry : std::filesystem::directory_iterator(data_folder() / folder)) {
    if (entry.path().extension() == ".png") {
      files[entry.path().filename()] = platform::read_file(entry.path());
    }
  }
  return files;
}

std::string lowered(std::string text) {
  std::ranges::transform(text, text.begin(), to_lower);
  return text;
}

/// Skips its tests if their folder is absent.
class SampleSet : public testing::Test {
 protected:
  void SetUp() override {
    const std::string folder =
        lowered(testing::UnitTest::GetInstance()->current_test_suite()->name());
    if (data_folder().empty() || !std::filesystem::exists(data_folder() / folder)) {
      GTEST_SKIP() << "PNGVET_EXTERNAL_DATA names no folder with " << folder;
    }
  }
};

class PngSuite : public SampleSet {};
class Photos : public SampleSet {};
class Gate : public SampleSet {};
class Field : public SampleSet {};

TEST_F(PngSuite, OnlyTheFilesNamedXAreInvalid) {
  const auto files = files_in("pngsuite");
  EXPECT_EQ(files.size(), 176U);
  for (const auto& [name, file] : files) {
    const Report report = check(as_bytes(file));
    EXPECT_EQ(report.verdict, name[0] == 'x' ? Verdict::invalid : Verdict::valid) << name;
    // These have a thumbnail, or name their author.
    const bool is_revealing = name == "exif2c08.png" || (name.starts_with("ct") && name[2] != '0');
    EXPECT_EQ(report.findings.size(), name[0] == 'x' || is_revealing ? 1U : 0U) << name << report;
    EXPECT_EQ(check_in_pieces(as_bytes(file), 1), report) << name;
  }
}

void expect_pixels_of_libpng(const char* folder) {
  for (const auto& [name, file] : files_in(folder)) {
    EXPECT_TRUE(name[0] == 'x' || decode_frames(as_bytes(file)) ==
                                      corpus::pam_of(corpus::read_with_libpng(file).pixels.value()))
        << name;
  }
}

TEST_F(PngSuite, TheDecoderMatchesLibpng) {
  expect_pixels_of_libpng("pngsuite");
}

TEST_F(Photos, TheDecoderMatchesLibpng) {
  expect_pixels_of_libpng("photos");
}

constexpr const char* kRoundedEarly = "bgbn4a08.png";

// libpng rounds the composited light to eight bits before it encodes it for the display, which
// near black is far coarser than the specification's formula. With that step added, we agree.
TEST_F(PngSuite, LibpngRoundsCompositedLightToEightBits) {
  const Data file = files_in("pngsuite").at(kRoundedEarly);
  DecodeOptions options;
  options.display_gamma = 1;
  options.file_background = true;
  const Image light = decode(as_bytes(file), options).images.at(0);
  const corpus::Pixels theirs = corpus::read_with_libpng(file, {2.2, true}).pixels.value();
  for (std::size_t index = 0; index < light.samples.size(); ++index) {
    ASSERT_NEAR(255 * std::pow(light.samples[index] / 255.0, 1 / 2.2), theirs.rgba.at(index), 1);
  }
}

TEST_F(PngSuite, GammaAndBackgroundAgreeWithLibpng) {
  for (const auto& [name, file] : files_in("pngsuite")) {
    const bool has_background =
        file.find("bKGD") != Data::npos && (name.starts_with("bg") || name.starts_with("tb"));
    if ((name[0] == 'g' || has_background) && name != kRoundedEarly) {
      EXPECT_LE(difference_from_libpng(file, {2.2, has_background}), 1) << name;
    }
  }
}

TEST_F(Gate, EachSampleGetsWhatIsWantedOfIt) {
  const std::map<std::string, std::string> words{{"php", "PHP script"},
                                                 {"html", "HTML"},
                                                 {"pdf", "PDF"},
                                                 {"zip", "ZIP"},
                                                 {"samsung", "Samsung's trailer"},
                                                 {"gps", "location"},
                                                 {"uncropped", "thumbnail"}};
  Policy policy = upload_policy();
  policy.impacts[Impact::privacy] = Action::fail;
  policy.restrictions.allow_animation = false;
  const auto files = files_in("gate");
  for (const auto& [name, file] : files) {
    const Report report = check(as_bytes(file), policy);
    const auto word = words.find(name.substr(0, name.find('-')));
    const bool is_harmless = word == words.end() || name == "gps-blanked.png";
    EXPECT_EQ(report.pass, is_harmless) << name << report;
    EXPECT_TRUE(is_harmless || to_json(report, "").find(word->second) != Data::npos)
        << name << report;
  }
  const auto json_of = [&](const char* name) {
    return to_json(check(as_bytes(files.at(name))), "");
  };
  EXPECT_NE(json_of("profile-not-compressed.png").find("is not compressed"), Data::npos);
  EXPECT_EQ(rules_of(check(as_bytes(files.at("long-splt-with-bad-crc.png")))),
            Rules{"chunk.crc-mismatch"});
}

TEST_F(Field, EveryRowHolds) {
  const auto files = files_in("field");
  std::istringstream table(platform::read_file(data_folder() / "field/expected.tsv"));
  std::size_t rows = 0;
  std::string line;
  for (std::getline(table, line); std::getline(table, line); ++rows) {
    std::istringstream row(line);
    std::string name;
    std::string verdict;
    std::string upload;
    std::string words;
    std::getline(row >> name >> verdict >> upload >> std::ws, words);
    const Bytes file = as_bytes(files.at(name));
    const Report strict = check(file);
    std::string messages;
    for (const Finding& finding : strict.findings) {
      messages += finding.message.view();
    }
    EXPECT_EQ(name_of(strict.verdict), verdict) << name;
    EXPECT_NE(lowered(messages).find(lowered(words)), std::string::npos) << name << strict;
    EXPECT_EQ(check(file, upload_policy()).pass, upload == "pass") << name;
    EXPECT_TRUE(upload != "pass" || check(clean(file).file).pass) << name;
  }
  EXPECT_EQ(rows, files.size());
}

}  // namespace
}  // namespace pngvet::test
