#pragma once

#include <string>
#include <vector>

#include "cli/gate.hpp"
#include "platform/input.hpp"
#include "pngvet/validator.hpp"

namespace pngvet::cli {

struct Checked {
  std::string path;
  Report report;
  enum class Standing : std::uint8_t { judged, excluded, in_baseline } standing = Standing::judged;
  std::string digest{};  ///< Of a file that fails, if a baseline is being written.
};

/// The report on a file whose bytes could not be had.
Report unreadable(Edition edition, std::string_view cause);

/// Checks files on one thread.
class FileChecker {
 public:
  FileChecker(const Gate& gate, Edition edition, bool takes_digests);

  /// One result, unless the input turns out to be a folder.
  std::vector<Checked> operator()(const Input& input);

 private:
  Checked check_file(const Input& input);

  const Gate& gate_;
  Edition edition_;
  bool takes_digests_;
  Validator validator_;
  platform::FileReader reader_;
};

}  // namespace pngvet::cli
