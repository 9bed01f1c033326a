#pragma once

#include "pngvet/report.hpp"

namespace pngvet {

/// If none of the report's errors is one under some other edition, each error's message says so.
void name_editions_without_these_errors(Report& report);

}  // namespace pngvet
