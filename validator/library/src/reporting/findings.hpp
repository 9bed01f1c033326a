#pragma once

#include <cstddef>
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
  /// `further_places` are for findings that the owner adds to `list` itself.
  Findings(std::vector<Finding>& list, Edition edition, Observer* observer,
           std::size_t further_places);

  void clear();
  void add(const Rule& rule, Severity severity, const Location& where, fmt::string_view format,
           fmt::format_args arguments);

  /// Holds findings back until a chunk's CRC says whether its content means anything. What a
  /// file carries is never held, since other programs read it whatever the CRC.
  void hold() { holding_ = true; }
  /// Lets the held findings stand, and stops holding.
  void release();
  /// Drops the held findings, and stops holding.
  void discard();

  /// Adds what has come to light since to the messages of a rule's findings in chunks of one type.
  void amend(const Rule& rule, ChunkType type, std::string_view addition);

 private:
  /// Places for further chunk types of a rule. Beyond them, repeats fold across types.
  static constexpr std::size_t kSparePlaces = 32;
  /// More than the distinct rules that one chunk's content can break.
  static constexpr std::size_t kHeldPlaces = 16;

  Finding* fold_target(const Finding& finding, bool& takes_spare_place);
  void keep(const Finding& finding);

  std::vector<Finding>& list_;
  Observer* observer_;
  std::vector<Finding> held_;
  std::size_t spare_places_ = kSparePlaces;
  bool holding_ = false;
};

}  // namespace pngvet
