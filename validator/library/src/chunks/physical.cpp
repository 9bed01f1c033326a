// The chunks that place the image in space and time.

#include "chunks/physical.hpp"

#include "chunks/checkers.hpp"
#include "text/date.hpp"

namespace pngvet {
namespace {

unsigned read_time_field(Chunk& chunk, std::string_view name, unsigned least, unsigned most) {
  const unsigned value = chunk.u8(name);
  if (value < least || value > most) {
    chunk.report("time.out-of-range", "{} {} is {} ({} to {})", chunk.name(), name, value, least,
                 most);
  }
  return value;
}

}  // namespace

// Clause: Third Edition, "pHYs Physical pixel dimensions".
void check_phys(Chunk& chunk) {
  if (chunk.has_length(9)) {
    chunk.u31("pixels per unit, x");
    chunk.u31("pixels per unit, y");
    chunk.u8_up_to(1, "unit", "phys.bad-unit");
  }
}

void check_time_stamp(Chunk& chunk, unsigned last_second) {
  if (!chunk.has_length(7)) {
    return;
  }
  const unsigned year = chunk.u16("year");
  const unsigned month = read_time_field(chunk, "month", 1, 12);
  const unsigned day = read_time_field(chunk, "day", 1, 31);
  read_time_field(chunk, "hour", 0, 23);
  read_time_field(chunk, "minute", 0, 59);
  read_time_field(chunk, "second", 0, last_second);
  if (chunk.sound() && !is_real_date(year, month, day)) {
    chunk.report("time.no-such-date", "{} gives {}-{:02}-{:02}, a day that does not exist",
                 chunk.name(), year, month, day);
  }
  if (chunk.sound() && year < 100) {
    chunk.report("time.two-digit-year", "{} year is {}; the whole year should be given",
                 chunk.name(), year);
  }
}

// Clause: Third Edition, "tIME Image last-modification time".
void check_time(Chunk& chunk) {
  constexpr unsigned kLeapSecond = 60;
  check_time_stamp(chunk, kLeapSecond);
}

// Clause: PNG Extensions, section 4.1.
void check_offs(Chunk& chunk) {
  if (chunk.has_length(9)) {
    chunk.i32("x position");
    chunk.i32("y position");
    chunk.u8_up_to(1, "unit", "offs.bad-unit");
  }
}

// Clause: PNG Extensions, section 4.6.
void check_ster(Chunk& chunk) {
  if (!chunk.has_length(1)) {
    return;
  }
  chunk.u8_up_to(1, "mode", "ster.bad-mode");
  if (const Header* header = chunk.header()) {
    const std::uint32_t padding = 15 - (header->width - 1) % 16;
    if (padding > 7) {
      chunk.report("ster.bad-width",
                   "sTER needs {} columns between the views at width {} (at most 7)", padding,
                   header->width);
    }
  }
}

}  // namespace pngvet
