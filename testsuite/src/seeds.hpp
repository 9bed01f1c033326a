#pragma once

#include <filesystem>

namespace pngvet::suite {

/// Writes a few small cases that between them have every trait, for a fuzzer to start from. Returns
/// how many.
std::size_t write_seeds(const std::filesystem::path& folder);

}  // namespace pngvet::suite
