#pragma once

#include "inspect/inspector.hpp"
#include "strings/json.hpp"

namespace pngvet {

/// The object that report.schema.json describes.
Json report_json(const Report& report, std::string_view path);

/// The report's object with the file's chunks added, and a final newline.
std::string inspection_json(std::string_view path, const Inspection& inspection);

}  // namespace pngvet
