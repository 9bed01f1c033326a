#include "catalog/levels.hpp"

#include <algorithm>

namespace corpus {
namespace {

/// The starts of the names of cases that break no advice, yet take deliberate effort to write.
constexpr auto kCorners = std::to_array<std::string_view>(
    {// An encoder derives its Huffman codes from counts, and these are made by hand.
     "codes/",
     // An encoder pads deflate's bits with zeros.
     "blocks/stored-with-set-padding", "blocks/final-byte-with-set-padding",
     // An encoder writes a frame's chunks together.
     "apng/text-within-frame"});

}  // namespace

bool is_core(const Case& test) {
  if (test.decoder != Expectation::must_accept) {
    return test.decoder == Expectation::must_reject;
  }
  // These rules came after the levels, and say nothing against the file's encoder.
  const auto is_harmless = [](const ExpectedFinding& finding) {
    return finding.rule.starts_with("ambiguous.") || finding.rule == "chrm.no-gamut";
  };
  const bool is_plain =
      std::ranges::all_of(test.findings, is_harmless) || test.name == "metadata/text-after-idat";
  return is_plain && std::ranges::none_of(kCorners, [&](std::string_view start) {
           return test.name.starts_with(start);
         });
}

}  // namespace corpus
