#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <fmt/format.h>

#include "pngvet/report.hpp"
#include "reporting/location.hpp"
#include "reporting/observer.hpp"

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

  /// Holds findings back until a chunk's CRC says whether its content means anything.
  void hold() { holding_ = true; }
  /// Lets the held findings stand, and stops holding.
  void release();
  /// Lets only the held findings of this impact stand, and stops holding.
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
  bool holding_ = false;
};

}  // namespace pngvet
