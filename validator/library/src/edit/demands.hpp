#pragma once

#include "pngvet/clean.hpp"

namespace pngvet {

/// What an edit's output must pass, beyond being valid. A chunk that fails it is dropped if it can
/// be.
struct Demands {
  Policy policy{};  ///< It has no overrides.
  std::string_view path{};
  /// Set for `fix`. The output must then keep to the limits too, and may hold what the policy
  /// allows.
  bool is_users_policy = false;
};

/// `drop` forbids chunks, as a policy does.
Demands demands_of(const CleanOptions& options);

}  // namespace pngvet
