#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "pngvet/report.hpp"
#include "session/location.hpp"
#include "session/observer.hpp"

namespace pngvet {

/// The sink for findings, in fixed memory.
///
/// Repeats of a rule in chunks of one type fold into a count. Every rule has a place for each of
/// its impacts, so no flood of findings can hide one that decides the verdict or the policy.
class Findings {
 public:
  Findings(std::vector<Finding>& list, Observer* observer);

  void clear();
  void add(const Rule& rule, Severity severity, const Location& where, fmt::string_view format,
           fmt::format_args arguments);

  /// Holds findings back until a chunk's CRC says whether its content means anything. Those about
  /// earlier bytes stand, even if it is this chunk that brings them to light.
  void hold_from(std::uint64_t offset) { held_from_ = offset; }
  void release();
  /// Discards the others.
  void release_only(Impact impact);

 private:
  /// Places for further chunk types of a rule. Beyond them, repeats fold across types.
  static constexpr std::size_t kSparePlaces = 32;
  /// More than the distinct rules that one chunk's content can break.
  static constexpr std::size_t kHeldPlaces = 16;

  Finding* fold_target(const Finding& finding, bool& takes_spare_place);
  void keep(const Finding& finding);
  void stop_holding();

  std::vector<Finding>& list_;
  Observer* observer_;
  std::vector<Finding> held_;
  std::size_t spare_places_ = kSparePlaces;
  std::optional<std::uint64_t> held_from_;
};

}  // namespace pngvet
