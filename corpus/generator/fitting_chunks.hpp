#pragma once

#include <array>
#include <string_view>

#include "writer/dice.hpp"
#include "writer/png.hpp"

namespace corpus {

/// The chunks whose form depends on the colour type and depth. The others also depend on the first.
inline constexpr auto kFittingTypes =
    std::to_array<std::string_view>({"PLTE", "tRNS", "bKGD", "hIST", "sBIT", "iCCP"});

/// Adds a chunk to a file that has an IDAT. A PLTE goes before the chunks that must follow it.
void add_in_order(Png& png, const Chunk& chunk);

/// Replaces the file's chunks of one of those types with one that is valid for `kind` and for the
/// file's palette. If none would be valid, it only removes them. The file must have an IDAT.
void set_fitting_chunk(Png& png, std::string_view type, Kind kind, Dice& dice);

}  // namespace corpus
