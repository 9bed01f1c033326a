// Pixel size, time stamps and Exif.

#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_pixel_sizes(Cases& cases) {
  const Png base = card_with(phys());
  cases.section("phys", "pHYs");
  cases.add("zero", "Both densities are 0, which no clause forbids", card_with(phys(0, 0)));
  cases.add("wide-pixels", "Pixels twice as wide as tall; the samples do not change",
            card_with(phys(1, 2, 0)));
  add_byte_bounds(cases, base, "pHYs", {"unit", 8, 0, 1, "phys.bad-unit"});
  add_integer_cap(cases, base, "pHYs", "x", 0);
  add_integer_cap(cases, base, "pHYs", "y", 4);
  add_wrong_lengths(cases, base, "pHYs");
}

void add_time_stamps(Cases& cases) {
  const Png base = card_with(time_stamp(2024, 7));
  cases.section("time", "tIME");
  for (const ByteField& field : std::to_array<ByteField>({
           {"month", 2, 1, 12, "time.out-of-range"},
           {"day", 3, 1, 31, "time.out-of-range"},
           {"hour", 4, 0, 23, "time.out-of-range"},
           {"minute", 5, 0, 59, "time.out-of-range"},
           {"second", 6, 0, 60, "time.out-of-range"},
       })) {
    add_byte_bounds(cases, base, "tIME", field);
  }
  for (const unsigned year : {100U, 1970U, 65535U}) {
    cases.add(format("year-{}", year), format("The year is {}", year), card_with(time_stamp(year)));
  }
  cases.add("year-99", "The year has two digits", card_with(time_stamp(99)))
      .draws("time.two-digit-year");
  cases.add("leap-day-2000", "29 February 2000 exists", card_with(time_stamp(2000, 2, 29)));
  cases.add("leap-day-1900", "29 February 1900 does not exist", card_with(time_stamp(1900, 2, 29)))
      .draws("time.no-such-date");
  cases.add("february-30", "30 February", card_with(time_stamp(2024, 2, 30)))
      .draws("time.no-such-date");
  cases.add("april-31", "31 April", card_with(time_stamp(2024, 4, 31))).draws("time.no-such-date");
  add_wrong_lengths(cases, base, "tIME");
}

constexpr unsigned kMaker = 0x010F;

void add_exif_directories(Cases& cases) {
  // A directory of one entry has 18 bytes, so what follows the first starts at 26.
  const Data empty = exif_directory({});
  const std::string outside = "exif.pointer-out-of-bounds";

  cases.section("exif", "eXIf");
  cases.add(
      "little-endian", "Little-endian Exif with an orientation",
      card_with({"eXIf", "II" + bytes({42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, 1}) +
                             zeros(7)}));
  cases.add("turned", "The orientation says to turn the image; the samples do not change",
            card_with_exif(exif_directory({{0x0112, 3, 1, 6U << 16}})));
  cases.add("two-directories", "A thumbnail's directory follows the first",
            card_with_exif(exif_directory({}, 14) + empty));
  cases.add("directory-behind", "The first directory points back to another",
            card_with_exif(empty + exif_directory({{kExifPointer, 4, 1, 8}}), 14));
  // A directory of two entries has 30 bytes, so what follows it starts at 38.
  const Data faulty = exif_directory({{kMaker, 2, 9, 999}});
  for (const auto& [name, first, second] :
       {std::tuple{"nearer", 38U, 56U}, {"farther", 56U, 38U}}) {
    cases
        .add(format("fault-in-two-ahead-{}-first", name),
             "Of two directories ahead, the nearer has a value outside the chunk",
             card_with_exif(exif_directory({{kExifPointer, 4, 1, first},
                                            {kInteroperabilityPointer, 4, 1, second}}) +
                            faulty + empty))
        .draws(outside);
  }
  cases.add("value-at-end", "A value ends exactly with the chunk",
            card_with_exif(exif_directory({{kMaker, 2, 6, 26}}) + ended("Maker")));
  cases
      .add("value-past-end", "A value ends one byte beyond the chunk",
           card_with_exif(exif_directory({{kMaker, 2, 7, 26}}) + ended("Maker")))
      .draws(outside);
  cases
      .add("value-size-wraps", "A value's count times its size wraps around in 32 bits",
           card_with_exif(exif_directory({{kMaker, 5, 0x2000'0001, 8}})))
      .draws(outside);
  cases.add("only-header", "The first directory would start at the chunk's end", card_with_exif(""))
      .draws(outside);
  cases
      .add("directory-in-header", "The first directory would start inside the header",
           card_with_exif(empty, 7))
      .draws(outside);
  cases.add("directory-cut", "A directory lacks its last byte", card_with_exif(empty.substr(0, 5)))
      .draws(outside);
  cases
      .add("fault-behind", "A directory that lies behind its pointer has a value outside the chunk",
           card_with_exif(faulty + exif_directory({{kExifPointer, 4, 1, 8}}), 26))
      .draws(outside);
  Data chain;
  for (std::uint32_t next = 14; next < 8 + 6 * 40; next += 6) {
    chain += exif_directory({}, next);
  }
  cases
      .add("forty-directories", "A chain of 40 directories, more than a reader need follow",
           card_with_exif(chain + empty))
      .draws("privacy.unread-exif");
  cases.add("unknown-types", "Fields of types 0 and 14 have no known size, and are to be skipped",
            card_with_exif(exif_directory({{kMaker, 0, 99, 999}, {kMaker + 1, 14, 99, 999}})));
  cases
      .add("utf8-value-past-end", "A value of Exif 3.0's type 129 ends beyond the chunk",
           card_with_exif(exif_directory({{kMaker, 129, 7, 26}}) + ended("Maker")))
      .draws(outside);
  cases
      .add("thumbnail-past-end", "The thumbnail would start beyond the chunk",
           card_with_exif(exif_directory({}, 14) +
                          exif_directory({{0x0201, 4, 1, 999}, {0x0202, 4, 1, 20}})))
      .draws(outside);
  cases.add("loop", "A directory names itself as the next", card_with_exif(exif_directory({}, 8)))
      .draws("exif.directory-loop");
}

void add_exif_headers(Cases& cases) {
  for (const Sample& sample : std::to_array<Sample>({
           {"empty", ""},
           {"seven-bytes", exif().data.substr(0, 7)},
           {"jpeg-prefix", "Exif" + zeros(2) + exif().data},
           {"only-jpeg-prefix", "Exif" + zeros(2)},
           {"mixed-byte-order", exif().with(0, "II").data},
           {"magic-43", exif().with(3, u8(43)).data},
       })) {
    cases
        .add(format("header-{}", sample.name),
             format("eXIf has no sound TIFF header: {}", sample.name),
             card_with({"eXIf", sample.value}))
        .breaks("exif.bad-header");
  }
}

}  // namespace

void add_metadata(Cases& cases) {
  add_pixel_sizes(cases);
  add_time_stamps(cases);
  add_exif_directories(cases);
  add_exif_headers(cases);
}

}  // namespace corpus
