#pragma once

#include <string>
#include <vector>

#include "pngvet/pngvet.h"
#include "pngvet/validator.hpp"

struct pngvet_validator {
  pngvet::Validator validator;
  const pngvet::Report* report = nullptr;  // Null while a file is open, or if it was given up.
  bool out_of_memory = false;
  std::string path{};
  std::string json{};  // Empty until it is asked for.
  std::vector<pngvet_finding> findings{};
};
