#include <filesystem>

#include <gtest/gtest.h>

#include "platform/input.hpp"
#include "recipes/all_cases.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

void expect_holds(const Target& target, std::string_view input, const std::string& name) {
  try {
    target.run(as_bytes(input));
  } catch (const std::exception& error) {
    ADD_FAILURE() << target.name << " on " << name << ": " << error.what();
  }
}

TEST(MemoryMeter, SeesSmallAndLargeAllocationsInThisBuild) {
  for (const std::size_t size : {std::size_t{20'000}, std::size_t{40} << 20}) {
    const MemoryMeter meter;
    const std::string taken(size, 'x');
    EXPECT_THROW(meter.require_at_most(taken.size() / 2), Violation);
    meter.require_at_most(taken.size() * 2);
  }
}

TEST(Replay, SeedsAndRegressionInputs) {
  std::size_t replayed = 0;
  for (const char* folder :
       {PNGVET_SOURCE_DIR "/fuzz/seeds", PNGVET_SOURCE_DIR "/fuzz/regressions"}) {
    // Git keeps no empty folder.
    std::error_code absent;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, absent)) {
      if (entry.is_regular_file()) {
        const auto target = std::ranges::find(
            kTargets, entry.path().parent_path().filename().string(), &Target::name);
        ASSERT_NE(target, kTargets.end()) << entry.path() << " is not in a target's folder";
        expect_holds(*target, platform::read_file(entry.path()), entry.path());
        ++replayed;
      }
    }
  }
  EXPECT_GT(replayed, 0U);
}

TEST(Replay, EveryCaseThroughEveryTarget) {
  for (const corpus::Case& test : corpus::all_cases()) {
    for (const Target& target : kTargets) {
      expect_holds(target, test.bytes, test.name);
    }
  }
}

}  // namespace
}  // namespace pngvet::fuzz
