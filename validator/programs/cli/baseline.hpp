#pragma once

#include <map>
#include <string>
#include <string_view>

namespace pngvet::cli {

/// The failures that a project accepts, by path and content.
///
/// The file has the line "version 1", and then a line for each path, as `sha256sum` writes it.
class Baseline {
 public:
  /// Throws std::invalid_argument, with the name and the line.
  static Baseline parse(std::string_view text, std::string_view name);

  /// Sorted by path.
  [[nodiscard]] std::string text() const;

  std::map<std::string, std::string, std::less<>> digests;
};

/// The SHA-256 of a file. Throws FileError.
std::string digest_of(const std::string& path);

}  // namespace pngvet::cli
