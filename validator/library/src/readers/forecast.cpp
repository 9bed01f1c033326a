#include "readers/forecast.hpp"

#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

unsigned bit_of(const Reaction& reaction) {
  return 1U << (&reaction.whose() - all_readers().data());
}

}  // namespace

void Forecast::reset() {
  CauseFinder::reset();
  hit_count_ = 0;
}

void Forecast::on_cause(const Cause& cause) {
  for (const Reaction& reaction : reactions_to(cause.name)) {
    if (!reaction.applies_to(cause) || (bit_of(reaction) & readers_) == 0) {
      continue;
    }
    record(reaction, cause);
    // An edit has its own remedy for the other causes.
    const Finding* finding = cause.finding;
    if (next() != nullptr && (finding == nullptr || (finding->rule->remedy == Remedy::none &&
                                                     finding->severity != Severity::error))) {
      next()->on_finding(finding_of({&reaction, cause, reaction.versions, 1}));
    }
  }
}

// Each reader keeps places for its refusals, so no flood of warnings can crowd one out.
void Forecast::record(const Reaction& reaction, const Cause& cause) {
  constexpr std::size_t kMostOfOneKind = 3;
  std::size_t of_this_kind = 0;
  unsigned covered = 0;
  for (Hit& hit : std::span(hits_).first(hit_count_)) {
    if (hit.reaction->reader != reaction.reader || hit.reaction->response != reaction.response) {
      continue;
    }
    if (hit.cause.name == cause.name && hit.cause.where.chunk == cause.where.chunk) {
      hit.versions |= reaction.versions;
      hit.count +=
          hit.reaction == &reaction && hit.cause.where.offset != cause.where.offset ? 1U : 0U;
      return;
    }
    ++of_this_kind;
    covered |= hit.versions;
  }
  const bool adds_version = (reaction.versions & ~covered) != 0;
  const bool is_further_warning =
      reaction.response == Response::warns && of_this_kind < kMostOfOneKind;
  if ((adds_version || is_further_warning) && hit_count_ < hits_.size()) {
    hits_.at(hit_count_) = {&reaction, cause, reaction.versions, 1};
    hits_.at(hit_count_++).cause.finding = nullptr;
  }
}

Finding Forecast::finding_of(const Hit& hit) {
  constexpr std::array kDeeds{"will refuse the file", "will warn", "can give wrong pixels"};
  const auto response = static_cast<std::size_t>(hit.reaction->response);
  const Location& where = hit.cause.where;
  const std::string_view chunk = where.chunk.is_all_letters() ? where.chunk.name() : "the file";
  const std::string_view trait = describe_trait(hit.cause.name);
  const Message reason = trait.empty()
                             ? message("{} has the finding {}", chunk, hit.cause.name)
                             : format_message({trait.data(), trait.size()},
                                              fmt::make_format_args(chunk, hit.cause.amount));

  Finding finding;
  finding.rule = &rule_of(hit.reaction->response);
  finding.severity = finding.rule->severity;
  finding.impact = where.role == Role::essential ? Impact::image : Impact::metadata;
  finding.offset = where.offset;
  finding.length = where.length;
  finding.count = hit.count;
  finding.chunk.append(where.chunk.is_all_letters() ? chunk : "");
  finding.message = message("{} {}, because {}", name_versions(hit.reaction->whose(), hit.versions),
                            kDeeds.at(response), reason);
  if (hit.reaction->least > 0 && !trait.empty()) {
    finding.message.append(message(" (at most {})", hit.reaction->least - 1).view());
  }
  if (!hit.reaction->gist.empty()) {
    finding.message.append(message(": \"{}\"", hit.reaction->gist).view());
  }
  // No edit changes the size that the header gives.
  finding.recovery = where.chunk == "IHDR" ? Recovery::none : Recovery::fix;
  return finding;
}

void Forecast::report(unsigned readers, Report& report) const {
  const std::span<const Hit> hits = std::span(hits_).first(hit_count_);
  const bool is_damaged = std::ranges::any_of(report.findings, [](const Finding& finding) {
    return finding.severity == Severity::error && finding.impact == Impact::image;
  });
  for (Hit hit : hits) {
    if (hit.reaction->response != Response::refuses) {
      for (const Hit& other : hits) {
        const bool ends_reading = other.reaction->reader == hit.reaction->reader &&
                                  other.reaction->response == Response::refuses;
        hit.versions &= is_damaged ? 0 : ends_reading ? ~other.versions : hit.versions;
      }
    }
    if (hit.versions != 0 && (bit_of(*hit.reaction) & readers) != 0) {
      const Finding finding = finding_of(hit);
      report.findings.insert(
          std::ranges::upper_bound(report.findings, finding.offset, {}, &Finding::offset), finding);
    }
  }
}

}  // namespace pngvet
