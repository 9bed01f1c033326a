#pragma once

#include <filesystem>
#include <string>

namespace pngvet::suite {

/// The text of manifest.json.
std::string manifest();

/// Writes every case and the manifest, and with `pixels` the expected pixels and the encoder's
/// inputs too. Returns the number of cases.
std::size_t generate(const std::filesystem::path& folder, bool pixels);

}  // namespace pngvet::suite
