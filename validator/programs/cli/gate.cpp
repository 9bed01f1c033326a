#include "cli/gate.hpp"

#include <filesystem>
#include <set>

#include "bytes/ascii.hpp"
#include "cli/formats/formatter.hpp"
#include "platform/folders.hpp"
#include "platform/git.hpp"
#include "platform/input.hpp"
#include "user_input/glob.hpp"

namespace pngvet::cli {
namespace {

constexpr std::string_view kPolicyName = ".pngvet.toml";

bool exists(const std::string& path) {
  return platform::kind_of(path) != platform::PathKind::absent;
}

std::string way_up(unsigned levels) {
  std::string path;
  for (; levels > 0; --levels) {
    path += "../";
  }
  return path;
}

Policy load_policy(const std::string& name) {
  if (std::optional<Policy> built_in = find_built_in_policy(name)) {
    return std::move(*built_in);
  }
  try {
    return parse_policy(platform::read_file_or_pipe(name), name);
  } catch (const platform::FileError& error) {
    throw std::invalid_argument(
        fmt::format("{}; --policy takes strict, upload or a policy file", error.what()));
  }
}

/// A glob leaves out a file, or a folder with all that is in it. Without a slash it names one at
/// any depth.
bool is_left_out_by(std::string_view glob, std::string_view name) {
  glob = plain_path(glob);
  glob.remove_suffix(glob.ends_with('/') ? 1 : 0);
  const bool is_anywhere = glob.find('/') == std::string_view::npos;
  for (std::string_view rest = name; !rest.empty();) {
    const std::string_view part = take_until(rest, "/");
    const std::string_view so_far =
        name.substr(0, static_cast<std::size_t>(part.data() - name.data()) + part.size());
    if (glob_matches(glob, so_far) || (is_anywhere && glob_matches(glob, part))) {
      return true;
    }
  }
  return false;
}

}  // namespace

Gate::Gate(const PolicyArguments& arguments, const ReadingArguments& reading, bool means_project,
           bool ignores_baseline)
    : working_folder_(platform::working_folder()) {
  const std::string found = means_project ? find_project() : "";
  const std::string name = arguments.policy.value_or(found.empty() ? "strict" : found);
  policy = with_readers(load_policy(name), arguments.readers).or_throw();
  policy.limits = reading.limits.over(policy.limits);
  policy.fail_on = arguments.fail_on.value_or(policy.fail_on);
  std::ranges::copy(arguments.excluded, std::back_inserter(policy.exclude));
  for (const std::string& rules : arguments.ignored) {
    throw_on(check_rule_pattern(rules));
    policy.rules.push_back({rules, Action::ignore, {}});
    add_flag("--ignore", rules);
  }
  add_flag("--policy", arguments.policy.value_or(""));
  add_flag("--fail-on", arguments.fail_on ? pngvet::name_of(*arguments.fail_on) : "");
  add_flag("--spec", reading.edition == Edition::png3 ? "" : pngvet::name_of(reading.edition));
  for (const std::string& reader : arguments.readers) {
    add_flag("--for", reader);
  }
  for (std::size_t index = 0; index < kLimitSettings.size(); ++index) {
    const std::optional<std::uint64_t>& limit = reading.limits.values.at(index);
    add_flag(kLimitSettings.at(index).flag, limit ? std::to_string(*limit) : "");
  }
  // On the project, the command would otherwise also edit what this run has left alone.
  for (const std::string& glob : arguments.excluded) {
    add_flag("--exclude", glob);
  }
  add_flag("--baseline", arguments.baseline.value_or(""));

  const std::string beside_policy = std::filesystem::path(policy.baseline).is_absolute()
                                        ? ""
                                        : name.substr(0, name.find_last_of("/\\") + 1);
  baseline_path =
      arguments.baseline.value_or(policy.baseline.empty() ? "" : beside_policy + policy.baseline);
  if (!baseline_path.empty() && !ignores_baseline) {
    if (!exists(baseline_path)) {
      throw platform::FileError(
          baseline_path, "there is no such baseline; make it with pngvet check --write-baseline");
    }
    baseline = Baseline::parse(platform::read_file_or_pipe(baseline_path), baseline_path);
  }
}

void Gate::add_flag(std::string_view flag, std::string_view value) {
  if (value.empty()) {
    return;
  }
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) ||
           std::string_view("./_-").find(c) != std::string_view::npos;
  };
  std::string word;
  for (const char c : value) {
    word += c == '\'' ? R"('\'')" : std::string{c};
  }
  fix_command += fmt::format(" {}{}{}", flag, value[0] == '-' ? "=" : " ",
                             std::ranges::all_of(value, is_plain) ? word : '\'' + word + '\'');
}

std::string Gate::find_project() {
  const auto depth = static_cast<unsigned>(std::ranges::count(working_folder_, '/'));
  unsigned to_repository = 0;
  while (to_repository < depth && !exists(way_up(to_repository) + ".git")) {
    ++to_repository;
  }
  const bool is_in_repository = to_repository < depth;
  // Outside a repository nothing says where the project ends, so only the working folder counts.
  while (is_in_repository && levels_ < to_repository &&
         !exists(way_up(levels_).append(kPolicyName))) {
    ++levels_;
  }
  way_up_ = way_up(levels_);
  const std::string file = way_up_ + std::string(kPolicyName);
  if (!is_in_repository && !exists(file)) {
    throw std::invalid_argument(
        "no file given, and there is no Git repository or .pngvet.toml here; name files or "
        "folders, or - for standard input");
  }
  std::size_t start = working_folder_.size();
  for (unsigned level = 0; level < levels_; ++level) {
    start = working_folder_.rfind('/', start - 2) + 1;
  }
  way_down_ = working_folder_.substr(start);
  list_project_files(is_in_repository);
  return exists(file) ? file : "";
}

void Gate::list_project_files(bool is_in_repository) {
  std::vector<Input>& files = project_files.emplace();
  if (!is_in_repository) {
    search_folder(
        ".",
        [&](const Input& found) {
          files.push_back({std::string(plain_path(found.path)), false, found.listing_error});
        },
        Descent::outside_version_control);
    return;
  }
  const std::string list = platform::files_of_git(levels_);
  std::set<std::string_view> names;
  for (Bytes rest = as_bytes(list); !rest.empty();) {
    if (const std::string_view name = as_text(take_field(rest).bytes); has_png_extension(name)) {
      names.insert(name);
    }
  }
  for (const std::string_view name : names) {
    // Git also lists a tracked file that has been deleted, and a submodule.
    const std::string path = path_of(std::string(name));
    if (const platform::PathKind kind = platform::kind_of(path);
        kind != platform::PathKind::absent && kind != platform::PathKind::folder) {
      files.push_back({path});
    }
  }
}

std::string Gate::path_of(const std::string& name) const {
  return name.starts_with(way_down_) ? name.substr(way_down_.size()) : way_up_ + name;
}

// Without a project, names are relative to the working folder, however the path was given.
std::string Gate::name_of(const std::string& path) const {
  if (levels_ > 0) {
    return path.starts_with(way_up_) ? path.substr(way_up_.size()) : way_down_ + path;
  }
  return std::string(plain_path(std::string_view(path).substr(
      path.starts_with(working_folder_) ? working_folder_.size() : 0)));
}

bool Gate::excludes(const std::string& path) const {
  if (policy.exclude.empty() || path == "-") {
    return false;
  }
  // Otherwise "fixtures/../a.png" would be left out with the fixtures.
  const std::string name = name_of(path);
  return name.find("/../", name.find_first_not_of("./")) == std::string::npos &&
         std::ranges::any_of(policy.exclude,
                             [&](const std::string& glob) { return is_left_out_by(glob, name); });
}

bool Gate::accepts(const std::string& path) const {
  const auto entry = baseline.digests.empty() || path == "-" ? baseline.digests.end()
                                                             : baseline.digests.find(name_of(path));
  return entry != baseline.digests.end() && entry->second == digest_of(path);
}

}  // namespace pngvet::cli
