#pragma once

#include <optional>
#include <string>
#include <vector>

#include "roles.hpp"
#include "subject.hpp"

namespace pngvet::suite {

struct FuzzArguments {
  Invocation invocation;
  SubjectRole role = SubjectRole::decoder;
  Scope scope;
  double seconds = 60;
  std::uint64_t runs = UINT64_MAX;
  std::optional<std::uint64_t> seed;
  std::string out = "findings";
  std::string known_failures;
  std::vector<std::string> merged;  ///< Folders of other runs.
  unsigned jobs = 0;
};

/// Returns the exit status, or throws for status 2.
int fuzz(const FuzzArguments& arguments);

}  // namespace pngvet::suite
