#include "chunks/placement.hpp"

#include <utility>

namespace pngvet {

void Placement::reset() {
  chunks_ = 0;
  previous_ = {};
  orders_by_plte_ = true;
  saw_plte_ = false;
  saw_idat_ = false;
  counts_ = {};
  damaged_.reset();
}

Position Placement::add(const ChunkSpec* spec, const Location& where) {
  const ChunkType previous = std::exchange(previous_, where.chunk);
  if (chunks_++ == 0 && spec != table_.data()) {
    reporter_.report("ihdr.not-first", where, "the first chunk is {}, not {}",
                     quote(as_bytes(where.chunk.name())), table_[0].type.name());
  }
  if (spec == nullptr) {
    return Position::in_place;
  }
  if (counts_[row_of(*spec)]++ == 0) {
    first_[row_of(*spec)] = where;
  } else if (spec->count == Count::once) {
    reporter_.report("chunk.duplicate", where, "{} may appear only once; the first is at offset {}",
                     where.chunk.name(), first(*spec)->offset);
    return Position::duplicate;
  }
  const bool in_place = is_in_place(*spec, where);
  if (where.chunk == "IDAT" && std::exchange(saw_idat_, true) && previous != "IDAT") {
    reporter_.report("idat.not-consecutive", where, "{} lies between this IDAT and the one before",
                     quote(as_bytes(previous.name())));
  }
  if (where.chunk == "PLTE" && in_place && orders_by_plte_) {
    saw_plte_ = true;
    report_those_before_plte();
  }
  return in_place ? Position::in_place : Position::misplaced;
}

bool Placement::is_in_place(const ChunkSpec& spec, const Location& where) {
  if (spec.place == Place::first || spec.place == Place::anywhere) {
    return true;
  }
  if (saw_idat_ && spec.place != Place::before_any_plte) {
    reporter_.report("order.after-idat", where, "{} must come before IDAT", where.chunk.name());
    return false;
  }
  if (saw_plte_ && (spec.place == Place::before_plte || spec.place == Place::before_any_plte)) {
    reporter_.report("order.after-plte", where, "{} must come before PLTE", where.chunk.name());
    return false;
  }
  return true;
}

// PLTE is optional, so that a chunk came too early shows only when PLTE arrives.
void Placement::report_those_before_plte() {
  for (const ChunkSpec& spec : table_) {
    if (spec.place == Place::after_plte && first(spec) != nullptr) {
      reporter_.report("order.before-plte", *first(spec), "{} must come after PLTE",
                       spec.type.name());
    }
  }
}

std::size_t Placement::row_of(const ChunkSpec& spec) const {
  return static_cast<std::size_t>(&spec - table_.data());
}

const Location* Placement::first(const ChunkSpec& spec) const {
  return counts_[row_of(spec)] > 0 ? &first_[row_of(spec)] : nullptr;
}

std::uint64_t Placement::count(ChunkType type) const {
  const ChunkSpec* spec = find_spec(table_, type, reporter_.edition());
  return spec == nullptr ? 0 : counts_[row_of(*spec)];
}

bool Placement::saw_damaged(ChunkType type) const {
  const ChunkSpec* spec = find_spec(table_, type, reporter_.edition());
  return spec != nullptr && damaged_[row_of(*spec)];
}

}  // namespace pngvet
