#pragma once

// The seventh draft, of February 1995. It has PNG's signature and deflate, and little else.

#include "chunks/format.hpp"
#include "image/header.hpp"

namespace pngvet::draft7 {

/// Type before length, and a CRC only in HEAD and EOIM.
extern const Framing kFraming;

const Format& format();

/// Every eighth row from 0, every eighth from 4, every fourth from 2, every second from 1.
inline constexpr std::array kLineInterlace{Pass{0, 0, 1, 8}, Pass{0, 4, 1, 8}, Pass{0, 2, 1, 4},
                                           Pass{0, 1, 1, 2}};

// The filters work on samples, modulo 2 to the bit depth, and not on bytes.
void undo_none(const Header& header, std::span<std::uint8_t> row, Bytes above);
void undo_cross(const Header& header, std::span<std::uint8_t> row, Bytes above);
void undo_sub(const Header& header, std::span<std::uint8_t> row, Bytes above);

}  // namespace pngvet::draft7
