#pragma once

#include <string_view>

namespace corpus {

/// It rises with each release that adds cases.
inline constexpr unsigned kCorpusVersion = 3;

/// The first version of the corpus that had the case.
unsigned version_of_case(std::string_view name);

}  // namespace corpus
