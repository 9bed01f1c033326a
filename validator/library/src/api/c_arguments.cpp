#include "api/c_arguments.hpp"

#include <utility>

#include "policy/settings.hpp"

namespace pngvet {
namespace {

Outcome<Policy> policy_named(std::string_view policy) {
  if (std::optional<Policy> built_in = find_built_in_policy(policy)) {
    return std::move(*built_in);
  }
  if (policy.find('=') == std::string_view::npos) {
    return Mistake{"the policy must be strict, upload, or the text of a policy file"};
  }
  return read_policy(policy, "policy");
}

}  // namespace

Outcome<Settings> settings_named(const char* spec, const char* policy) {
  const Outcome<Edition> edition = choose_edition(spec == nullptr ? "png3" : spec);
  if (!edition) {
    return edition.mistake();
  }
  Outcome<Policy> chosen = policy_named(policy == nullptr ? "strict" : policy);
  if (!chosen) {
    return chosen.mistake();
  }
  return Settings{*edition, std::move(*chosen)};
}

void copy_error(std::string_view text, char* error, std::size_t error_size) {
  if (error != nullptr && error_size > 0) {
    error[text.copy(error, error_size - 1)] = '\0';
  }
}

}  // namespace pngvet
