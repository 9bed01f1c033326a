#pragma once

#include "cli/baseline.hpp"
#include "cli/commands.hpp"
#include "cli/inputs.hpp"

namespace pngvet::cli {

/// What `check` and `fix` judge by, and the project's files if no path is named.
///
/// Only then is anything discovered. So no file among those that are named can change what passes.
class Gate {
 public:
  /// It may run Git, so make it before confinement. With `ignores_baseline`, none is read.
  Gate(const PolicyArguments& arguments, const ReadingArguments& reading, bool means_project,
       bool ignores_baseline = false);

  /// The name by which the policy and the baseline know a file.
  [[nodiscard]] std::string name_of(const std::string& path) const;
  /// The inverse.
  [[nodiscard]] std::string path_of(const std::string& name) const;

  [[nodiscard]] bool excludes(const std::string& path) const;
  /// Whether the baseline has the file with its present content. Throws FileError.
  [[nodiscard]] bool accepts(const std::string& path) const;

  Policy policy;
  /// In order. It is empty unless the project is meant.
  std::optional<std::vector<Input>> project_files;
  Baseline baseline;
  std::string baseline_path;
  /// The command that fixes a file under the same settings.
  std::string fix_command = "pngvet fix";

 private:
  /// Returns the path of the project's policy file, or nothing if it has none.
  std::string find_project();
  void list_project_files(bool is_in_repository);
  void add_flag(std::string_view flag, std::string_view value);

  std::string working_folder_;
  unsigned levels_ = 0;  // From the working folder up to the project's.
  std::string way_up_;   // The same as a path.
  std::string way_down_;
};

}  // namespace pngvet::cli
