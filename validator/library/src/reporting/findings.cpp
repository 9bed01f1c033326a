#include "reporting/findings.hpp"

#include <algorithm>

#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

/// Only `image` ever turns into another impact: in an ancillary chunk, or in a thumbnail of
/// draft 7. The other editions also report on each other's chunks.
std::size_t places_for_rules(Edition edition) {
  std::size_t places = 0;
  for (const Rule& rule : kRules) {
    if (edition != Edition::draft7 || rule.editions.contains(edition)) {
      places +=
          rule.impact == Impact::image && (rule.impact_follows_chunk || edition == Edition::draft7)
              ? 2U
              : 1U;
    }
  }
  return places;
}

Impact impact_at(const Rule& rule, const Location& where) {
  const bool expendable =
      where.role == Role::thumbnail || (where.role == Role::ancillary && rule.impact_follows_chunk);
  return expendable && rule.impact == Impact::image ? Impact::metadata : rule.impact;
}

}  // namespace

Findings::Findings(std::vector<Finding>& list, Edition edition, Observer* observer,
                   std::size_t further_places)
    : list_(list), observer_(observer) {
  list_.reserve(places_for_rules(edition) + kSparePlaces + further_places);
  held_.reserve(kHeldPlaces);
}

void Findings::clear() {
  discard();
  list_.clear();
  spare_places_ = kSparePlaces;
}

void Findings::add(const Rule& rule, Severity severity, const Location& where,
                   fmt::string_view format, fmt::format_args arguments) {
  Finding finding;
  finding.rule = &rule;
  finding.severity = severity;
  finding.impact = impact_at(rule, where);
  finding.offset = where.offset;
  finding.length = where.length;
  if (where.chunk.is_all_letters()) {
    finding.chunk.append(where.chunk.name());
  }
  // Formatting is most of a finding's cost, and nobody reads the message of a repeat.
  bool takes_spare_place = false;
  if (observer_ != nullptr || fold_target(finding, takes_spare_place) == nullptr) {
    finding.message = format_message(format, arguments);
  }
  if (holding_ && rule.basis != Basis::content && held_.size() < kHeldPlaces) {
    held_.push_back(finding);
  } else {
    keep(finding);
  }
}

void Findings::release() {
  for (const Finding& finding : held_) {
    keep(finding);
  }
  discard();
}

void Findings::discard() {
  held_.clear();
  holding_ = false;
}

void Findings::amend(const Rule& rule, ChunkType type, std::string_view addition) {
  for (Finding& finding : list_) {
    if (finding.rule == &rule && finding.chunk.view() == type.name()) {
      finding.message.append(addition);
    }
  }
}

Finding* Findings::fold_target(const Finding& finding, bool& takes_spare_place) {
  Finding* of_other_type = nullptr;
  for (Finding& kept : list_) {
    if (kept.rule == finding.rule && kept.impact == finding.impact) {
      if (kept.chunk == finding.chunk) {
        return &kept;
      }
      of_other_type = &kept;
    }
  }
  takes_spare_place = of_other_type != nullptr;
  return spare_places_ == 0 ? of_other_type : nullptr;
}

void Findings::keep(const Finding& finding) {
  if (observer_ != nullptr) {
    observer_->on_finding(finding);
  }
  bool takes_spare_place = false;
  if (Finding* target = fold_target(finding, takes_spare_place)) {
    ++target->count;
    return;
  }
  spare_places_ -= takes_spare_place ? 1 : 0;
  const auto before = [](const Finding& a, const Finding& b) {
    return a.offset != b.offset ? a.offset < b.offset : a.rule < b.rule;
  };
  list_.insert(std::ranges::upper_bound(list_, finding, before), finding);
}

}  // namespace pngvet
