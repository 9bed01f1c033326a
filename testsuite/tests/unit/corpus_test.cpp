#include <filesystem>
#include <map>
#include <set>

#include <gmock/gmock.h>

#include "bytes/ascii.hpp"
#include "generate.hpp"
#include "platform/input.hpp"
#include "support.hpp"
#include "tasks.hpp"

namespace pngvet::test {
namespace {

using corpus::all_cases;
using corpus::Case;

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
    EXPECT_TRUE(platform::read_file(folder + test.name + ".png") == test.bytes) << test.name;
  }
  EXPECT_TRUE(platform::read_file(folder + "manifest.json") == suite::manifest());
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
