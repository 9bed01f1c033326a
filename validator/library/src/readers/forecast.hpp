#pragma once

#include "readers/knowledge.hpp"

namespace pngvet {

/// Says what the chosen readers will do with a file, in fixed memory.
///
/// Each cause is looked up among the measured reactions as it is found. An edit that follows the
/// parser is told at once of each chunk that a reader minds. The report gets a summary at the end.
class Forecast final : public CauseFinder {
 public:
  /// The most findings that `report` adds.
  static constexpr std::size_t kMostHits = 48;

  /// `readers` is as `choose_readers` gives it.
  Forecast(unsigned readers, Observer* next) : CauseFinder(next), readers_(readers) {}

  void reset();

  /// Adds the findings about these readers. A version that refuses the file gets nothing else. Of a
  /// damaged image only refusals are foretold.
  void report(unsigned readers, Report& report) const;

 private:
  struct Hit {
    const Reaction* reaction = nullptr;
    Cause cause;
    unsigned versions = 0;
    std::uint64_t count = 0;
  };

  void on_cause(const Cause& cause) override;
  void record(const Reaction& reaction, const Cause& cause);
  static Finding finding_of(const Hit& hit);

  unsigned readers_;
  std::size_t hit_count_ = 0;
  std::array<Hit, kMostHits> hits_;
};

}  // namespace pngvet
