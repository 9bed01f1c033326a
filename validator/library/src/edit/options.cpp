#include "edit/options.hpp"

#include "parser/format_of.hpp"
#include "strings/escape.hpp"

namespace pngvet {

std::optional<Mistake> check_edit_options(Edition edition, const std::vector<std::string>& keep) {
  if (!format_of(edition).has_property_bits) {
    return Mistake{
        fmt::format("files of {} can be checked and decoded, but not edited", name_of(edition))};
  }
  for (const std::string& name : keep) {
    if (name.size() != 4 || !std::ranges::all_of(name, is_letter)) {
      return Mistake{
          fmt::format("'{}' cannot be kept: a chunk type is four letters", visible(name))};
    }
  }
  return std::nullopt;
}

}  // namespace pngvet
