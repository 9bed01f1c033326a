#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "roles.hpp"
#include "subject.hpp"

namespace pngvet::suite {

enum class Level : std::uint8_t { core, full };

struct CertifyArguments {
  Invocation invocation;
  std::string from;  ///< A folder of outputs, in place of a command.
  SubjectRole role = SubjectRole::decoder;
  Level level = Level::full;
  Scope scope;
  std::string name;
  std::string out = "certificate";
  std::vector<std::string> only;
  std::vector<std::string> options;
  std::string known_failures;
  std::string junit;
  unsigned jobs = 0;
};

/// Returns the exit status, or throws for status 2.
int certify(const CertifyArguments& arguments);

}  // namespace pngvet::suite
