#pragma once

#include "bytes/bytes.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// Reports the likely reason why a file that starts with `start` has no signature.
void explain_bad_signature(Reporter& reporter, Bytes start);

}  // namespace pngvet
