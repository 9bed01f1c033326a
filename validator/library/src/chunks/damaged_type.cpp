#include "chunks/damaged_type.hpp"

#include <functional>
#include <numeric>

#include "checksums/crc_algebra.hpp"

namespace pngvet {
namespace {

bool differ_in_one_letter(std::string_view a, std::string_view b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0, std::plus{},
                               std::not_equal_to{}) == 1;
}

}  // namespace

// A CRC is linear, so what another type would change in it depends only on the data's length.
const ChunkSpec* find_undamaged_spec(ChunkTable table, Edition edition, ChunkType type,
                                     std::uint32_t data_length, Crc crc) {
  for (const ChunkSpec& spec : table) {
    if (spec.editions.contains(edition) && differ_in_one_letter(spec.type.name(), type.name()) &&
        crc_advance(crc_of(as_bytes(spec.type.name())) ^ crc_of(as_bytes(type.name())),
                    data_length) == (crc.stored ^ crc.computed)) {
      return &spec;
    }
  }
  return nullptr;
}

}  // namespace pngvet
