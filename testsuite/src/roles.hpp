#pragma once

#include "tasks.hpp"

namespace pngvet::suite {

/// Those that can be fuzzed come first.
enum class SubjectRole : std::uint8_t { decoder, encoder, editor, validator, metadata };

struct RoleSpec {
  std::string_view name;
  std::vector<Task> (*tasks)(const Scope& scope);
  Task (*drawn_task)(const corpus::Choices& choices,
                     const Scope& scope);  ///< Null if it cannot be fuzzed.
  const char* input;                       ///< The extension of its input.
  const char* output;                      ///< The same; empty if it has no output.
  std::string_view protocol;
  std::vector<std::string_view> allowances;
};

const RoleSpec& spec_of(SubjectRole role);

/// How a program of this role is called.
std::string protocol_hint(const RoleSpec& role);

/// The flags that give this scope. Throws std::invalid_argument for one that does not suit the
/// role.
std::vector<std::string> declarations_of(const Scope& scope, SubjectRole role);

}  // namespace pngvet::suite
