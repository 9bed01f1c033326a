#pragma once

#include "mutator/mutator.hpp"

namespace pngvet::fuzz {

/// Mutates a fuzzer's input, which is a PNG file with or without the prefix of pngvet/choices.h.
/// It changes either the choices or the file, and never the prefix's mark or size.
corpus::Data mutate_input(std::string_view input, std::string_view partner, Mutation& dice);

}  // namespace pngvet::fuzz
