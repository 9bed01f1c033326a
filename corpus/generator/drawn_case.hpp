#pragma once

#include "catalog/case.hpp"
#include "generator/choices.hpp"

namespace corpus {

/// The file that the choices describe, with its class and its pixels. It has no name yet.
Case drawn_case(const Choices& choices);

/// The choices that are not the plainest, in words.
std::string describe(const Choices& choices);

}  // namespace corpus
