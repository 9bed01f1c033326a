#pragma once

#include "bytes/bytes.hpp"
#include "session/session.hpp"

namespace pngvet {

/// Reports the likely reason why a file that starts with `start` has no signature.
void explain_bad_signature(Session& session, Bytes start);

}  // namespace pngvet
