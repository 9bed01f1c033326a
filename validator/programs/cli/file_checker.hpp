#pragma once

#include <string>
#include <vector>

#include "cli/inputs.hpp"
#include "platform/input.hpp"
#include "pngvet/validator.hpp"

namespace pngvet::cli {

struct Checked {
  std::string path;
  Report report;
};

/// The report on a file whose bytes could not be had.
Report unreadable(Edition edition, std::string_view cause);

/// Checks files on one thread.
class FileChecker {
 public:
  FileChecker(const Policy& policy, Edition edition);

  /// One result, unless the input turns out to be a folder.
  std::vector<Checked> operator()(Input input);

 private:
  Report check_file(const Input& input);

  Edition edition_;
  Validator validator_;
  std::string working_folder_;
  platform::FileReader reader_;
};

}  // namespace pngvet::cli
