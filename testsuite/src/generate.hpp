#pragma once

#include <filesystem>
#include <string>

namespace pngvet::suite {

/// The text of the committed manifest.json.
std::string manifest();

struct Contents {
  bool pixels = true;  ///< The expected pixels, and the encoder's inputs.
  bool large_cases = true;
};

/// Writes the cases and their manifest. Returns the number of cases.
std::size_t generate(const std::filesystem::path& folder, Contents contents);

}  // namespace pngvet::suite
