#pragma once

// The output formats of `inspect`.

#include <string>
#include <string_view>
#include <vector>

#include "output/json_output.hpp"
#include "pngvet/decode.hpp"

namespace pngvet::cli {

std::string inspection_text(std::string_view path, const Inspection& inspection);
/// `file` holds the file's bytes, or as many as were kept. `picture` may be null.
std::string inspection_html(std::string_view path, const Inspection& inspection, Bytes file,
                            const Image* picture);

// The wording that text and HTML share. None of it is escaped.

/// "32 x 32, 8-bit truecolor; 5 chunks; valid under png3"
std::string headline(const Inspection& inspection);
/// "ancillary, public, safe to copy"
std::string properties_of(ChunkType type, Edition edition);
/// The chunk's fields and statistics, as names and values.
std::vector<std::pair<std::string, std::string>> details_of(const InspectedChunk& chunk);

}  // namespace pngvet::cli
