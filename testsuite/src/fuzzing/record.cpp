#include "fuzzing/record.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "bytes/ascii.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"

namespace pngvet::suite {
namespace {

constexpr int kRecordSchema = 1;

Discovery discovery_from(const nlohmann::json& json) {
  Discovery found;
  reports::Failure& failure = found.failure;
  failure.name = json.at("name");
  const auto cause =
      std::ranges::find(reports::kCauses, json.at("cause").get<std::string>(), &reports::Term::id);
  // The name becomes a path.
  if (cause == reports::kCauses.end() || !failure.name.starts_with("fuzz/") ||
      !std::ranges::all_of(failure.name.substr(5),
                           [](char c) { return is_lower(c) || is_digit(c) || c == '-'; })) {
    throw std::invalid_argument("a finding has a bad name or cause");
  }
  failure.cause = static_cast<reports::Cause>(cause - reports::kCauses.begin());
  failure.description = json.at("description");
  failure.expectation = json.at("expectation");
  failure.detail = json.at("detail");
  failure.message = json.at("message");
  failure.reproduce = json.at("reproduce");
  failure.known = json.at("known");
  failure.pictures = {json.at("pictures").at(0), json.at("pictures").at(1),
                      json.at("pictures").at(2)};
  for (std::size_t at = 0; at < corpus::kChoices.size(); ++at) {
    const corpus::ChoiceSpec& spec = corpus::kChoices.at(at);
    found.choices.values.at(at) =
        std::min(json.at("recipe").value(std::string(spec.name), 0U), spec.most);
  }
  found.size = json.at("size");
  found.hits = json.at("hits");
  found.fault = json.at("fault");
  found.path = json.at("path");
  const std::uint64_t pixels = (found.choices[corpus::Choice::width] + std::uint64_t{1}) *
                               (found.choices[corpus::Choice::height] + 1);
  if (pixels * (found.choices[corpus::Choice::frames] + 1) > 4'000'000) {
    throw std::invalid_argument("a finding's recipe is larger than any that is drawn");
  }
  return found;
}

nlohmann::json json_of(const Discovery& found) {
  const reports::Failure& failure = found.failure;
  auto recipe = nlohmann::json::object();
  for (std::size_t at = 0; at < corpus::kChoices.size(); ++at) {
    if (found.choices.values.at(at) != 0) {
      recipe[std::string(corpus::kChoices.at(at).name)] = found.choices.values.at(at);
    }
  }
  return {{"name", failure.name},
          {"cause", text_of(failure.cause).id},
          {"description", failure.description},
          {"expectation", failure.expectation},
          {"detail", failure.detail},
          {"message", failure.message},
          {"reproduce", failure.reproduce},
          {"known", failure.known},
          {"pictures",
           {failure.pictures.expected, failure.pictures.actual, failure.pictures.difference}},
          {"recipe", recipe},
          {"size", found.size},
          {"hits", found.hits},
          {"fault", found.fault},
          {"path", found.path}};
}

}  // namespace

std::uint64_t Record::total_inputs() const {
  std::uint64_t total = 0;
  for (const auto& [seed, count] : inputs) {
    total += count;
  }
  return total;
}

void Record::take_role(SubjectRole other, const Scope& other_scope) {
  if (!inputs.empty() && role != other) {
    throw std::invalid_argument(
        fmt::format("the findings of --role {} and --role {} cannot share a folder",
                    spec_of(role).name, spec_of(other).name));
  }
  role = other;
  scope = other_scope;
}

void Record::merge(const Record& other) {
  take_role(other.role, other.scope);
  // Runs of one seed draw the same inputs, so they must not count twice.
  const bool is_news = std::ranges::any_of(
      other.inputs, [this](const auto& run) { return !inputs.contains(run.first); });
  for (const auto& [seed, count] : other.inputs) {
    inputs[seed] = std::max(inputs[seed], count);
  }
  command = command.empty() ? other.command : command;
  latest_seed = other.latest_seed;
  for (const Discovery& found : other.discoveries) {
    const auto same = std::ranges::find(discoveries, found.failure.name,
                                        [](const Discovery& one) { return one.failure.name; });
    if (same == discoveries.end()) {
      discoveries.push_back(found);
    } else {
      const std::uint64_t hits =
          is_news ? same->hits + found.hits : std::max(same->hits, found.hits);
      *same = found.size < same->size ? found : *same;
      same->hits = hits;
    }
  }
}

std::optional<Record> load_record(const std::filesystem::path& folder) {
  const std::string path = (folder / "fuzz.json").string();
  if (std::error_code absent; !std::filesystem::exists(path, absent)) {
    return std::nullopt;
  }
  const std::string text = platform::read_file(path);
  try {
    const auto json = nlohmann::json::parse(text);
    if (const int schema = json.at("schema"); schema != kRecordSchema) {
      throw std::invalid_argument(
          fmt::format("schema {} is not supported (this release reads 1)", schema));
    }
    Record record{json.at("command"), {}, json.at("latest_seed"), {}};
    const std::string role = json.value("role", "decoder");
    record.role = role == "encoder"  ? SubjectRole::encoder
                  : role == "editor" ? SubjectRole::editor
                                     : SubjectRole::decoder;
    if (role != spec_of(record.role).name) {
      throw std::invalid_argument("the role is unknown");
    }
    record.scope.no_alpha = json.value("no_alpha", false);
    record.scope.no_animation = json.value("no_animation", false);
    record.scope.writes = json.value("writes", record.scope.writes);
    for (const nlohmann::json& run : json.at("runs")) {
      record.inputs[run.at("seed")] = run.at("inputs");
    }
    std::ranges::transform(json.at("findings"), std::back_inserter(record.discoveries),
                           discovery_from);
    return record;
  } catch (const std::exception& error) {
    throw platform::FileError(
        path, fmt::format("not what fuzz writes: {}; give --out another folder", error.what()));
  }
}

void save_record(const std::filesystem::path& folder, const Record& record) {
  nlohmann::json json{{"schema", kRecordSchema},
                      {"command", record.command},
                      {"role", spec_of(record.role).name},
                      {"no_alpha", record.scope.no_alpha},
                      {"no_animation", record.scope.no_animation},
                      {"writes", record.scope.writes},
                      {"latest_seed", record.latest_seed},
                      {"runs", nlohmann::json::array()},
                      {"findings", nlohmann::json::array()}};
  for (const auto& [seed, count] : record.inputs) {
    json["runs"].push_back({{"seed", seed}, {"inputs", count}});
  }
  std::ranges::transform(record.discoveries, std::back_inserter(json["findings"]), json_of);
  platform::write_below(folder, "fuzz.json",
                        json.dump(1, ' ', true, nlohmann::json::error_handler_t::replace) + '\n');
}

}  // namespace pngvet::suite
