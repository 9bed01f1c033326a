#include "seeds.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/features.hpp"
#include "platform/output.hpp"
#include "shell_words.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

/// A fuzzer's rate falls with the size of its inputs, and of the images that they declare.
constexpr std::size_t kLargestSeed = 600;
constexpr std::uint64_t kMostSeedPixels = 1024;

/// Each flag alone, and those of the pixels together with the type and depth, which pick the code.
std::set<std::string> features_of(const corpus::Case& test, const corpus::Traits& traits) {
  std::set<std::string> features = traits.flags;
  const std::string kind = test.bytes.substr(24, 2);
  for (const std::string& flag : traits.flags) {
    if (flag.ends_with(" filter") || flag.ends_with("interlaced") || flag == "has tRNS") {
      features.insert(flag + kind);
    }
  }
  for (const corpus::ExpectedFinding& finding : test.findings) {
    const std::string area = finding.rule.substr(0, finding.rule.find('.'));
    features.insert(area == "deflate" || area == "zlib" || area == "image" ? finding.rule : area);
  }
  return features;
}

std::size_t write_cases_with_every_trait(const std::filesystem::path& folder) {
  std::vector<std::pair<const corpus::Case*, std::set<std::string>>> candidates;
  for (const corpus::Case& test : corpus::all_cases()) {
    const corpus::Traits traits = corpus::traits_of(test.bytes);
    const auto pixels = traits.measures.find("pixel count");
    // A tiny image reaches little code, unless the point of the case is what is wrong with it.
    if (!test.resource && test.bytes.size() <= kLargestSeed && pixels != traits.measures.end() &&
        (pixels->second > 8 || !test.findings.empty()) && pixels->second <= kMostSeedPixels) {
      candidates.emplace_back(&test, features_of(test, traits));
    }
  }
  for (std::size_t count = 0;; ++count) {
    const auto [best, covered] =
        *std::ranges::max_element(candidates, {}, [](const auto& candidate) {
          return static_cast<double>(candidate.second.size()) /
                 static_cast<double>(candidate.first->bytes.size());
        });
    if (covered.empty()) {
      return count;
    }
    platform::write_below(folder, replaced(best->name, "/", "-") + ".png", best->bytes);
    for (auto& [test, features] : candidates) {
      for (const std::string& feature : covered) {
        features.erase(feature);
      }
    }
  }
}

}  // namespace

std::size_t write_seeds(const std::filesystem::path& folder) {
  const std::vector<corpus::Features> rows = corpus::covering_triples();
  for (const corpus::Features& row : rows) {
    platform::write_below(folder, fmt::format("features-{:x}.png", fmt::join(row, "")),
                          corpus::png_with(row).bytes());
  }
  return rows.size() + write_cases_with_every_trait(folder);
}

}  // namespace pngvet::suite
