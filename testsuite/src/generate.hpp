#pragma once

#include <filesystem>
#include <string>

#include "catalog/case.hpp"
#include "pngvet/rule.hpp"

namespace pngvet::suite {

/// The corpus names its editions itself, in the validator's order.
inline corpus::Edition in_corpus(Edition edition) {
  return static_cast<corpus::Edition>(edition);
}

/// The clause that a case is about: its rule's, if that is specific, and otherwise its topic's.
Clause clause_for(const corpus::Case& test, Edition edition);

/// The text of manifest.json.
std::string manifest();

/// Writes every case and the manifest, and with `pixels` the expected pixels and the encoder's
/// inputs too. Returns the number of cases.
std::size_t generate(const std::filesystem::path& folder, bool pixels);

/// Writes `folder`/`name`, and makes the folders that it needs.
void write_below(const std::filesystem::path& folder, const std::string& name,
                 std::string_view content);

}  // namespace pngvet::suite
