// The extensions that carry GIF's blocks through a conversion.

#include <algorithm>

#include "chunks/checkers.hpp"
#include "chunks/chunk.hpp"

namespace pngvet {

// Clause: PNG Extensions, section 4.4.
void check_gifg(Chunk& chunk) {
  if (chunk.has_length(4)) {
    chunk.u8_up_to(3, "disposal method", "gifg.undefined-value");
    chunk.u8_up_to(1, "user input flag", "gifg.undefined-value");
    chunk.u16("delay");
  }
}

// Clause: PNG Extensions, section 4.5.
void check_gifx(Chunk& chunk) {
  if (!chunk.has_room_for(8 + 3, "identifier and authentication code")) {
    return;
  }
  const Bytes identifier = chunk.head().bytes(8);
  chunk.show_text("application", identifier);
  if (!std::ranges::all_of(identifier, is_printable)) {
    chunk.report("gifx.bad-identifier", "gIFx application identifier {} is not printable ASCII",
                 quote(identifier));
  }
}

// Clause: PNG Extensions, section 7.1.
void check_gift(Chunk& chunk) {
  chunk.report("gift.deprecated", "gIFt is deprecated");
  if (chunk.has_room_for(24, "grid, cell and color fields")) {
    chunk.i32("grid left");
    chunk.i32("grid top");
    chunk.u31("grid width");
    chunk.u31("grid height");
    chunk.u8("cell width");
    chunk.u8("cell height");
  }
}

}  // namespace pngvet
