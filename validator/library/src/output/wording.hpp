#pragma once

// The words in which the program, the npm package and the page tell of findings.

#include <string>

#include "pngvet/report.hpp"
#include "strings/escape.hpp"

namespace pngvet {

/// The message, with the count, and with the clause under an edition other than the default.
std::string describe(const Finding& finding, Edition edition);
/// "try" and the commands that make the file pass, or, where only a search can tell, that they may
/// help. Empty if some fault has no cure. `fix_command` has the flags of the policy, and without it
/// only `repair` is named.
std::string advice_for(const Report& report, std::string_view fix_command = {});
/// For CI systems, whose "error" is whatever fails the build.
Severity level_in_ci(const Finding& finding);

/// "a.png:51: error: message [rule]", safe to print, without colour or a newline.
std::string plain_line(std::string_view path, const Finding& finding, Edition edition);

/// The lines that `pngvet check` prints for the findings of a file, safe to print.
std::string report_text(std::string_view path, const Report& report, bool quiet, Paint paint);

}  // namespace pngvet
