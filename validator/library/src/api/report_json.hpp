#pragma once

#include <string>

#include "pngvet/report.hpp"

namespace pngvet {

/// A finding as the JSON object that every report uses.
std::string to_json(const Finding& finding, Edition edition);

}  // namespace pngvet
