#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "process.hpp"
#include "tasks.hpp"

namespace pngvet::suite {

enum class SubjectRole : std::uint8_t { decoder, validator, encoder, editor };

struct CertifyArguments {
  std::vector<std::string> command;
  std::string from;  ///< A folder of outputs, in place of a command.
  SubjectRole role = SubjectRole::decoder;
  Scope scope;
  std::string name;
  std::string out = "certificate";
  std::vector<std::string> only;
  std::string known_failures;
  std::string junit;
  Caps caps;
  unsigned jobs = 0;
};

/// Returns the exit status, or throws for status 2.
int certify(const CertifyArguments& arguments);

}  // namespace pngvet::suite
