#include "known_failures.hpp"

#include <charconv>
#include <sstream>
#include <stdexcept>

#include <fmt/format.h>

#include "footage.hpp"
#include "huge_tasks.hpp"
#include "platform/input.hpp"
#include "user_input/choices.hpp"
#include "user_input/text_file.hpp"

namespace pngvet::suite {

KnownFailures parse_known_failures(std::string_view file, std::string_view path,
                                   const std::vector<std::string_view>& names) {
  KnownFailures known{.names = {}, .corpus_version = 1};
  unsigned number = 1;
  try {
    std::istringstream lines(decode_text_file(file).or_throw());
    for (std::string line; std::getline(lines, line); ++number) {
      std::istringstream words(line.substr(0, line.find('#')));
      std::string name;
      std::string more;
      words >> name >> more;
      if (name == "version" && more != "1") {
        throw std::invalid_argument(
            fmt::format("version '{}' is not supported (this release reads 1)", more));
      }
      if (name == "corpus") {
        const char* end = more.data() + more.size();
        if (std::from_chars(more.data(), end, known.corpus_version).ptr != end || more.empty() ||
            known.corpus_version == 0) {
          throw std::invalid_argument(
              fmt::format("corpus '{}' is no version, such as {}", more, corpus::kCorpusVersion));
        }
      }
      if (name.empty() || name == "version" || name == "corpus") {
        continue;
      }
      if (!more.empty()) {
        throw std::invalid_argument("expected one case on a line; start a comment with #");
      }
      name.resize(name.size() - (name.ends_with(".png") ? 4 : 0));
      if (!name.starts_with("fuzz/")) {
        find_one_of("case", name.substr(0, name.find('@')), names).or_throw();
      }
      known.names.insert(name);
    }
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("{}:{}: {}", path, number, error.what()));
  }
  return known;
}

KnownFailures load_known_failures(const std::string& path) {
  if (path.empty()) {
    return {};
  }
  // A list may name cases that this run's role, edition or declarations leave out.
  std::vector<Task> others =
      encoder_tasks({.writes = {kWritableKinds.begin(), kWritableKinds.end()}, .takes_huge = true});
  std::ranges::move(huge_tasks({}), std::back_inserter(others));
  std::vector<std::string_view> names(others.size());
  std::ranges::transform(others, names.begin(), &Task::name);
  for (const corpus::Case& test : corpus::all_cases()) {
    names.push_back(test.name);
  }
  for (const corpus::LargeCase& large : corpus::large_cases()) {
    names.push_back(large.outline.name);
  }
  return parse_known_failures(platform::read_file_or_pipe(path), path, names);
}

std::string list_failures(const reports::Results& results) {
  std::string list = fmt::format("version 1\ncorpus {}\n", results.corpus_version);
  for (const reports::Failure& failure : results.failures) {
    list += fmt::format("{}  # {}\n", failure.name, text_of(failure.cause).id);
  }
  return list;
}

}  // namespace pngvet::suite
