#include "user_input/choices.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bytes/ascii.hpp"
#include "pngvet/rule.hpp"
#include "strings/escape.hpp"

namespace pngvet {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replace = diagonal + (to_lower(c) == to_lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string describe_unknown(std::string_view kind, std::string_view name,
                             const std::vector<std::string_view>& known) {
  constexpr std::size_t kMostListed = 10;
  const std::string_view start = name.substr(0, 64);
  // A part of a name is nearer to that name than its length suggests.
  const std::string_view nearest = std::ranges::min(known, {}, [start](std::string_view other) {
    return std::tuple(!other.starts_with(start), other.find(start) == std::string_view::npos,
                      edit_distance(start, other));
  });
  std::string text = fmt::format("unknown {} '{}'; ", kind, visible(start));
  if (known.size() > kMostListed) {
    return text + fmt::format("did you mean '{}'?", nearest);
  }
  // A far guess can be the very opposite, as "allow" is of "deny".
  const bool is_near = nearest.find(start) != std::string_view::npos ||
                       2 * edit_distance(start, nearest) <= std::max(start.size(), nearest.size());
  text += is_near ? fmt::format("did you mean '{}'? The", nearest) : "the";
  return text + fmt::format(" choices are {}", fmt::join(known, ", "));
}

std::vector<std::string_view> edition_names() {
  std::vector<std::string_view> names;
  names.reserve(kEditions.size());
  for (const Edition edition : kEditions) {
    names.push_back(name_of(edition));
  }
  return names;
}

Outcome<std::size_t> find_one_of(std::string_view kind, std::string_view name,
                                 const std::vector<std::string_view>& known) {
  const auto found = std::ranges::find(known, name);
  if (found == known.end()) {
    return Mistake{describe_unknown(kind, name, known)};
  }
  return static_cast<std::size_t>(found - known.begin());
}

Outcome<std::uint64_t> parse_quantity(std::string_view text) {
  std::uint64_t value = 0;
  const auto [digits_end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  std::string unit(digits_end, text.data() + text.size());
  std::erase(unit, ' ');
  std::ranges::transform(unit, unit.begin(), to_lower);

  const std::size_t prefix =
      unit.empty() ? std::string::npos : std::string_view("kmgt").find(unit[0]);
  const std::size_t power = prefix == std::string::npos ? 0 : prefix + 1;
  const std::string rest = unit.substr(std::min<std::size_t>(power, 1));
  bool ok = error == std::errc{} && (rest.empty() || rest == "b" || (power > 0 && rest == "ib"));
  for (std::size_t i = 0; i < power; ++i) {
    const unsigned factor = rest == "b" ? 1000 : 1024;
    ok = ok && value <= UINT64_MAX / factor;
    value *= factor;
  }
  if (!ok) {
    return Mistake{
        fmt::format("'{}' is not a whole quantity below 2^64; write it like 4096, 64MiB or 1500KB",
                    visible(text))};
  }
  return value;
}

}  // namespace pngvet
