#include "api/c_arguments.hpp"

#include <stdexcept>
#include <utility>

#include "policy/settings.hpp"

namespace pngvet {

Edition edition_named(const char* spec) {
  return require_edition(spec == nullptr ? "png3" : spec);
}

Policy policy_named(const char* name) {
  const std::string_view policy = name == nullptr ? "strict" : name;
  if (std::optional<Policy> built_in = find_built_in_policy(policy)) {
    return std::move(*built_in);
  }
  if (policy.find('=') == std::string_view::npos) {
    throw std::invalid_argument("the policy must be strict, upload, or the text of a policy file");
  }
  return parse_policy(policy);
}

void copy_error(std::string_view text, char* error, std::size_t error_size) {
  if (error != nullptr && error_size > 0) {
    error[text.copy(error, error_size - 1)] = '\0';
  }
}

}  // namespace pngvet
