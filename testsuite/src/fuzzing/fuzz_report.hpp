#pragma once

#include <string>

#include "fuzzing/record.hpp"

namespace pngvet::suite {

/// Where a discovery's files are, less their extension.
std::string path_of(const std::string& folder, const std::string& name);

/// The input, and for a PNG the pixels that it holds.
void write_discovery(const std::string& folder, const Discovery& found, const Record& record);
void remove_discovery(const std::string& folder, const Discovery& found);
/// Makes the reproducing command name the file in another folder.
void move_reproduction(Discovery& found, const std::string& folder, const RoleSpec& role);

/// Every discovery's files, report.html and findings.txt.
void write_report(const std::string& folder, const Record& record);

std::string summary_of(const Record& record);

}  // namespace pngvet::suite
