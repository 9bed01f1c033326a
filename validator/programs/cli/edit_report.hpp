#pragma once

#include <string>

#include "cli/edit.hpp"
#include "pngvet/clean.hpp"

namespace pngvet::cli {

/// How an edit tells of one file.
struct EditReport {
  const Edit& edit;
  EditFormat format = EditFormat::text;
  bool lists_changes = true;
  bool mentions_no_change = true;
  bool is_dry_run = false;
  /// Set if the file itself goes to standard output.
  bool avoids_standard_output = false;

  /// Returns the file's exit status.
  [[nodiscard]] int print(const std::string& path, const Cleaned& result) const;
};

}  // namespace pngvet::cli
