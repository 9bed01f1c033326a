#pragma once

#include "pngvet/report.hpp"

namespace pngvet {

/// The rule's remedy, or `drop` where the edition makes an error of what is otherwise advice.
Remedy remedy_for(const Finding& finding);

/// Whether the finding is one that `clean` cannot mend.
bool prevents_cleaning(const Finding& finding);

}  // namespace pngvet
