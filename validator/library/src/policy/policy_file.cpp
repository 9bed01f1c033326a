#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "chunks/chunk_spec.hpp"
#include "pngvet/policy.hpp"
#include "policy/keys.hpp"
#include "policy/settings.hpp"
#include "policy/toml.hpp"
#include "readers/knowledge.hpp"
#include "strings/escape.hpp"
#include "user_input/choices.hpp"
#include "user_input/glob.hpp"
#include "user_input/text_file.hpp"

namespace pngvet {
namespace {

constexpr std::int64_t kFormatVersion = 1;

/// Such a name is legal, but as a slip it would leave the gate open without a sign.
std::optional<Mistake> check_case_of_chunks(const std::vector<std::string>& forbidden) {
  for (const std::string& name : forbidden) {
    for (const ChunkSpec& spec : png_chunks()) {
      const std::string_view type = spec.type.name();
      if (std::ranges::equal(name, type, {}, to_lower, to_lower) &&
          !any_glob_matches(forbidden, type)) {
        return Mistake{fmt::format(
            "case matters, so '{}' does not forbid {}; correct it, or list both", name, type)};
      }
    }
  }
  return std::nullopt;
}

std::optional<Mistake> check_chunk_glob(std::string_view glob) {
  const bool fits =
      std::ranges::all_of(glob, [](char c) { return is_letter(c) || c == '?' || c == '*'; });
  if (!fits || (glob.size() != 4 && glob.find('*') == std::string_view::npos)) {
    return Mistake{fmt::format("'{}' is not a chunk type: four letters, or a glob", visible(glob))};
  }
  return std::nullopt;
}

std::optional<Mistake> check_path_glob(std::string_view glob) {
  if (glob.empty() || glob.starts_with("./") || glob.ends_with('/') ||
      glob.find('\\') != std::string_view::npos) {
    return Mistake{fmt::format(
        "'{}' can match no path; write it like \"legacy/*\", with forward slashes", visible(glob))};
  }
  return std::nullopt;
}

/// Here a folder may be named with or without its slash.
std::optional<Mistake> check_exclusion(std::string_view glob) {
  return check_path_glob(glob.substr(0, glob.size() - (glob.ends_with('/') ? 1 : 0)));
}

std::optional<Mistake> check_reader(std::string_view name) {
  const Outcome<unsigned> chosen = choose_readers({std::string(name)});
  return chosen ? std::nullopt : std::optional(chosen.mistake());
}

struct Complaint {
  unsigned line = 1;
  std::string reason;
};

/// Reads a policy's values. After a mistake it reads on with blank values, and keeps the first
/// complaint.
class PolicyReader {
 public:
  Policy read(const toml::table& root) {
    // A later version may have other keys, while a misspelt key says more than a missing one.
    if (const toml::node* node = root.get("version")) {
      require_version(*node);
    }
    require_keys(root, Section::root);
    if (!root.contains("version")) {
      line_ = 1;
      complain(Mistake{"the policy has no version; start it with: version = 1"});
    }
    if (const toml::node* node = root.get("extends")) {
      policy_ = accept(choose_built_in_policy(text(*node)));
    }
    if (const toml::node* node = root.get("fail_on")) {
      policy_.fail_on = choice(*node, "severity", {"error", "warning"}) == 0 ? Severity::error
                                                                             : Severity::warning;
    }
    read_limits(section(root, "limits"));
    apply_override(read_demands(root), policy_);
    read_impacts(section(root, "impacts"));
    read_rules(section(root, "rules"));
    if (const toml::node* node = root.get("exemptions")) {
      for (const toml::node& item : as<toml::array>(*node, "tables, each under [[exemptions]]")) {
        read_exemption(as<toml::table>(item, "a table"));
      }
    }
    if (const toml::node* node = root.get("overrides")) {
      for (const toml::node& item : as<toml::array>(*node, "tables, each under [[overrides]]")) {
        read_override(as<toml::table>(item, "a table"));
      }
    }
    if (const toml::node* node = root.get("exclude")) {
      policy_.exclude = strings(*node, check_exclusion);
    }
    if (const toml::node* node = root.get("baseline")) {
      policy_.baseline = text(*node);
      complain(policy_.baseline.empty() || policy_.baseline.find('\0') != std::string::npos
                   ? std::optional(Mistake{"the baseline needs the path of a file"})
                   : std::nullopt);
    }
    return policy_;
  }

  [[nodiscard]] const std::optional<Complaint>& complaint() const { return complaint_; }

 private:
  /// The mistake is about the line that was read last.
  void complain(std::optional<Mistake> mistake) {
    if (mistake && !complaint_) {
      complaint_ = {line_, std::move(mistake->reason)};
    }
  }

  template <class Value>
  Value accept(Outcome<Value> outcome) {
    if (!outcome) {
      complain(outcome.mistake());
      return {};
    }
    return std::move(*outcome);
  }

  template <class Type>
  auto as(const toml::node& node, std::string_view expected) -> decltype(*node.as<Type>()) {
    line_ = node.source().begin.line;
    if (node.is<Type>()) {
      return *node.as<Type>();
    }
    complain(Mistake{fmt::format("expected {}", expected)});
    static const std::remove_cvref_t<decltype(*node.as<Type>())> blank;
    return blank;
  }

  const toml::table& section(const toml::table& root, std::string_view name) {
    const toml::node* node = root.get(name);
    return node == nullptr ? empty_ : as<toml::table>(*node, "a table");
  }

  void require_keys(const toml::table& table, Section section) {
    for (const auto& [key, value] : table) {
      line_ = key.source().begin.line;
      complain(check_key(section, key.str()));
    }
  }

  const std::string& text(const toml::node& node) {
    return as<std::string>(node, "a string in quotes").get();
  }

  std::size_t choice(const toml::node& node, std::string_view kind,
                     const std::vector<std::string_view>& known) {
    return accept(find_one_of(kind, text(node), known));
  }

  Action action(const toml::node& node) {
    return static_cast<Action>(choice(node, "action", {"fail", "allow", "ignore"}));
  }

  std::uint64_t quantity(const toml::node& node) {
    if (node.is_string()) {
      return accept(parse_quantity(text(node)));
    }
    const std::int64_t value =
        as<std::int64_t>(node, R"(an integer, or a size like "64MiB")").get();
    if (value < 0) {
      complain(Mistake{fmt::format("{} is negative", value)});
    }
    return static_cast<std::uint64_t>(value);
  }

  std::vector<std::string> strings(const toml::node& node,
                                   std::optional<Mistake> (*check)(std::string_view)) {
    std::vector<std::string> list;
    for (const toml::node& item : as<toml::array>(node, "a list of strings")) {
      list.push_back(text(item));
      complain(check(list.back()));
    }
    return list;
  }

  void require_version(const toml::node& node) {
    const std::int64_t version = as<std::int64_t>(node, "an integer").get();
    if (version != kFormatVersion) {
      complain(Mistake{
          fmt::format("policy version {} is not supported (this release reads 1)", version)});
    }
  }

  void read_limits(const toml::table& table) {
    require_keys(table, Section::limits);
    for (const LimitSetting& limit : kLimitSettings) {
      if (const toml::node* node = table.get(limit.key)) {
        policy_.limits.*limit.member = quantity(*node);
      }
    }
  }

  void read_value(const toml::node& node, std::optional<std::uint64_t>& size) {
    size = quantity(node);
  }
  void read_value(const toml::node& node, bool& flag) {
    flag = as<bool>(node, "true or false").get();
  }
  void read_value(const toml::node& node, std::optional<std::vector<std::string>>& allowed) {
    allowed = strings(node, check_chunk_glob);
  }

  void read_value(const toml::node& node, std::vector<std::string>& forbidden) {
    forbidden = strings(node, check_chunk_glob);
    line_ = node.source().begin.line;
    complain(check_case_of_chunks(forbidden));
  }

  std::vector<unsigned> read_numbers(const toml::node& node, bool are_color_types) {
    std::vector<unsigned> numbers;
    for (const toml::node& item : as<toml::array>(node, "a list in square brackets")) {
      const std::string word =
          item.is_string() ? text(item)
                           : std::to_string(as<std::int64_t>(item, "a number or a name").get());
      numbers.push_back(accept(are_color_types ? choose_color_type(word) : choose_bit_depth(word)));
    }
    complain(numbers.empty() ? std::optional(Mistake{"with an empty list, no image could pass"})
                             : std::nullopt);
    return numbers;
  }

  /// Reads [image], [chunks] and the readers, at the top or in an override.
  Override read_demands(const toml::table& table) {
    Override demands;
    require_keys(section(table, "image"), Section::image);
    require_keys(section(table, "chunks"), Section::chunks);
    for (const RestrictionKey& key : restriction_keys()) {
      const toml::node* node =
          section(table, key.section == Section::image ? "image" : "chunks").get(key.name);
      const auto read_into = [&]<class Value>(Value Restrictions::*member) {
        if constexpr (std::is_same_v<Value, std::vector<unsigned>>) {
          demands.restrictions.*member = read_numbers(*node, member == &Restrictions::color_types);
        } else {
          read_value(*node, demands.restrictions.*member);
        }
      };
      if (node != nullptr) {
        demands.keys.emplace_back(key.name);
        std::visit(read_into, key.member);
      }
    }
    if (const toml::node* node = table.get("readers")) {
      demands.keys.emplace_back("readers");
      demands.readers = strings(*node, check_reader);
    }
    return demands;
  }

  void read_override(const toml::table& table) {
    require_keys(table, Section::overrides);
    Override& other = policy_.overrides.emplace_back(read_demands(table));
    if (const toml::node* paths = table.get("paths")) {
      other.paths = strings(*paths, check_path_glob);
    }
    if (other.paths.empty() || other.keys.empty()) {
      line_ = table.source().begin.line;
      complain(Mistake{"an override needs paths, and a key of image or chunks, or readers"});
    }
  }

  void read_impacts(const toml::table& table) {
    require_keys(table, Section::impacts);
    for (const Impact impact : kImpacts) {
      if (const toml::node* node = table.get(name_of(impact))) {
        policy_.impacts[impact] = action(*node);
      }
    }
  }

  // TOML makes a table of an id without quotes, and sorts keys; the last line must still win.
  void read_rules(const toml::table& table) {
    std::vector<std::pair<std::string, const toml::node*>> settings;
    for (const auto& [key, value] : table) {
      if (const toml::table* area = value.as_table()) {
        for (const auto& [name, inner] : *area) {
          settings.emplace_back(fmt::format("{}.{}", key.str(), name.str()), &inner);
        }
      } else {
        settings.emplace_back(key.str(), &value);
      }
    }
    std::ranges::sort(settings, [](const auto& a, const auto& b) {
      return a.second->source().begin < b.second->source().begin;
    });
    for (const auto& [rules, node] : settings) {
      policy_.rules.push_back({rules, action(*node), {}});
      complain(check_rule_pattern(rules));
    }
  }

  void read_exemption(const toml::table& table) {
    require_keys(table, Section::exemption);
    const toml::node* paths = table.get("paths");
    const toml::node* rules = table.get("rules");
    const auto globs =
        paths == nullptr ? std::vector<std::string>{} : strings(*paths, check_path_glob);
    if (globs.empty() || rules == nullptr) {
      line_ = table.source().begin.line;
      complain(Mistake{"an exemption needs both paths and rules"});
      return;
    }
    const toml::node* chosen = table.get("action");
    for (const std::string& rule : strings(*rules, check_rule_pattern)) {
      policy_.rules.push_back({rule, chosen == nullptr ? Action::allow : action(*chosen), globs});
    }
  }

  Policy policy_;
  toml::table empty_;
  unsigned line_ = 1;
  std::optional<Complaint> complaint_;
};

}  // namespace

Outcome<Policy> read_policy(std::string_view toml, std::string_view name) {
  const auto mistake_at = [name](unsigned line, std::string_view what) {
    return Mistake{fmt::format("{}:{}: {}", visible(name), line, visible(what))};
  };
  const Outcome<std::string> text = decode_text_file(toml);
  if (!text) {
    return mistake_at(1, text.mistake().reason);
  }
  const toml::parse_result parsed = parse_toml(*text);
  if (parsed.failed()) {
    return mistake_at(parsed.error().source().begin.line, parsed.error().description());
  }
  PolicyReader reader;
  Policy policy = reader.read(parsed.table());
  if (const std::optional<Complaint>& complaint = reader.complaint()) {
    return mistake_at(complaint->line, complaint->reason);
  }
  return policy;
}

Policy parse_policy(std::string_view toml, std::string_view name) {
  return read_policy(toml, name).or_throw<PolicyError>();
}

}  // namespace pngvet
