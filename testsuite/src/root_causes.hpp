#pragma once

#include <optional>
#include <string>
#include <vector>

#include "description.hpp"
#include "results.hpp"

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
  std::optional<reports::Cause> symptom{};
};

/// A fault as the results show it, and the description that its text was rendered from.
struct FoundFault : reports::Fault {
  Description conditions;
};

/// Finds few and short descriptions that fit the failures and not the passes. Each failure goes to
/// one fault. `outcomes` has an entry for each observation.
///
/// It takes the best description, sets its failures aside, and starts again. A description scores
/// one for each failure that it fits, less a cost for each pass and each condition. Where none
/// scores well, it looks for traits among which the failures gather, and at last names single
/// cases.
std::vector<FoundFault> find_faults(const std::vector<Observation>& observations,
                                    const std::vector<Observation::Outcome>& outcomes);

/// The same as `find_faults` where so few cases ran that unrelated failures share traits by chance.
/// It keeps failures apart that show differently, and names the finding that a fault's cases share.
std::vector<FoundFault> find_faults_among_few(const std::vector<Observation>& observations,
                                              const std::vector<Observation::Outcome>& outcomes);

/// The same as `find_faults` for faulty files that were accepted. There the cause is plain: a rule
/// goes unchecked.
std::vector<FoundFault> group_by_rule(const std::vector<Observation>& observations,
                                      const std::vector<Observation::Outcome>& outcomes);

}  // namespace pngvet::suite
