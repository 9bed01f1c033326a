#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/versions.hpp"
#include "results.hpp"

namespace pngvet::suite {

struct KnownFailures {
  std::set<std::string> names;
  unsigned corpus_version = corpus::kCorpusVersion;  ///< The list says nothing of newer cases.
};

/// Reads a list: optional lines "version 1" and "corpus N", then a case's name on each line. `#`
/// starts a comment. Throws std::invalid_argument with `path`, the line and, for a name that is not
/// among `names`, the nearest one.
KnownFailures parse_known_failures(std::string_view file, std::string_view path,
                                   const std::vector<std::string_view>& names);

/// For no path, the list is empty. It may name any case or any finding of `fuzz`.
KnownFailures load_known_failures(const std::string& path);

/// The list that would make every failure of this run a known one.
std::string list_failures(const reports::Results& results);

}  // namespace pngvet::suite
