#pragma once

#include <string>
#include <vector>

#include "results.hpp"
#include "traits/traits.hpp"

namespace pngvet::suite {

/// One graded case.
struct Observation {
  enum class Outcome : std::uint8_t {
    passes,
    fails,
    silent,  ///< It says nothing about the failures in question.
  };

  std::string name;
  corpus::Traits traits;
  std::string rule;  ///< The one that it breaks, if any.
};

/// Finds few and short descriptions that fit the failures and not the passes. Each failure goes to
/// one fault. `outcomes` has an entry for each observation.
std::vector<reports::Fault> find_faults(const std::vector<Observation>& observations,
                                        const std::vector<Observation::Outcome>& outcomes);

/// Whether a fault's description holds for a file with these traits.
bool fits(std::string_view description, const corpus::Traits& traits);

/// The same as `find_faults` for faulty files that were accepted. There the cause is plain: a rule
/// goes unchecked.
std::vector<reports::Fault> group_by_rule(const std::vector<Observation>& observations,
                                          const std::vector<Observation::Outcome>& outcomes);

}  // namespace pngvet::suite
