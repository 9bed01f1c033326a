#pragma once

#include <filesystem>

namespace pngvet::suite {

/// Writes small files for a fuzzer to start from, and returns how many. Between them they have
/// every trait of the cases, and every combination of three features.
std::size_t write_seeds(const std::filesystem::path& folder);

}  // namespace pngvet::suite
