#include "api/c_arguments.hpp"

#include "bytes/ascii.hpp"
#include "policy/settings.hpp"

namespace pngvet {

Outcome<Edition> edition_of(const char* spec) {
  return choose_edition(spec == nullptr ? "png3" : spec);
}

Policy policy_of(const pngvet_policy* policy) {
  return policy == nullptr ? strict_policy() : policy->policy;
}

std::vector<std::string> names_in(const char* list) {
  std::vector<std::string> names;
  for (std::string_view rest = list == nullptr ? "" : list; !rest.empty();) {
    names.emplace_back(take_until(rest, ","));
  }
  return names;
}

std::unique_ptr<pngvet_policy> guess_policy(const char* policy, char* error,
                                            std::size_t error_size) {
  const std::string_view text = policy == nullptr ? "strict" : policy;
  if (text.find('=') != std::string_view::npos) {
    return std::unique_ptr<pngvet_policy>(
        pngvet_policy_from_text(policy, nullptr, error, error_size));
  }
  std::unique_ptr<pngvet_policy> named(pngvet_policy_named(text.data(), nullptr, 0));
  if (!named) {
    copy_error("the policy must be strict, upload, or the text of a policy file", error,
               error_size);
  }
  return named;
}

void copy_error(std::string_view text, char* error, std::size_t error_size) {
  if (error != nullptr && error_size > 0) {
    error[text.copy(error, error_size - 1)] = '\0';
  }
}

}  // namespace pngvet
