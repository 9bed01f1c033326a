#pragma once

#include <string>
#include <vector>

namespace pngvet::suite {

/// Writes the matrix of several runs: as Markdown if `output` ends in .md, otherwise as HTML.
void write_matrix(const std::vector<std::string>& folders, const std::string& output);

}  // namespace pngvet::suite
