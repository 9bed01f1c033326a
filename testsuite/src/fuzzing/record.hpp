#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "results.hpp"
#include "roles.hpp"

namespace pngvet::suite {

/// A small file on which the subject fails.
struct Discovery {
  reports::Failure failure;  ///< Its name is "fuzz/" and a word that stands for the recipe.
  corpus::Choices choices;
  std::uint64_t size = 0;
  std::uint64_t hits = 1;  ///< The inputs that failed in the same way.
  std::string fault{};     ///< What those have in common. Discoveries are grouped by it.
  std::string path{};      ///< Of the input, as the reproducing command names it.
};

/// All that an output folder remembers, in fuzz.json.
struct Record {
  std::string command;
  std::map<std::uint64_t, std::uint64_t> inputs;  ///< How many of each seed's series were drawn.
  std::uint64_t latest_seed = 0;
  std::vector<Discovery> discoveries;
  SubjectRole role = SubjectRole::decoder;
  Scope scope{};  ///< With the role, it turns a recipe into an input.

  [[nodiscard]] std::uint64_t total_inputs() const;
  /// Throws std::invalid_argument if it holds the runs of another role.
  void take_role(SubjectRole other, const Scope& other_scope);
  /// Keeps the smaller file where both have a discovery of one name.
  void merge(const Record& other);
};

/// Empty if the folder has none. Throws platform::FileError for one that cannot be read.
std::optional<Record> load_record(const std::filesystem::path& folder);
void save_record(const std::filesystem::path& folder, const Record& record);

}  // namespace pngvet::suite
