#include "edit/options.hpp"

#include "parser/format_of.hpp"
#include "readers/knowledge.hpp"
#include "strings/escape.hpp"

namespace pngvet {

std::optional<Mistake> check_edit_options(const CleanOptions& options) {
  const Edition edition = options.edition;
  if (!format_of(edition).has_property_bits) {
    return Mistake{
        fmt::format("files of {} can be checked and decoded, but not edited", name_of(edition))};
  }
  for (const std::string& name : options.keep) {
    if (name.size() != 4 || !std::ranges::all_of(name, is_letter)) {
      return Mistake{
          fmt::format("'{}' cannot be kept: a chunk type is four letters", visible(name))};
    }
  }
  for (const std::string& name : options.drop) {
    if (name.size() != 4 || !std::ranges::all_of(name, is_letter) || is_upper(name[0])) {
      return Mistake{fmt::format(
          "'{}' cannot be dropped: name an ancillary chunk type, such as gAMA", visible(name))};
    }
    if (std::ranges::count(options.keep, name) > 0) {
      return Mistake{fmt::format("{} cannot be both kept and dropped", name)};
    }
    for (const ChunkSpec& spec : png_chunks()) {
      if (spec.type.name() != name &&
          std::ranges::equal(spec.type.name(), name, {}, to_lower, to_lower) &&
          std::ranges::count(options.drop, spec.type.name()) == 0) {
        return Mistake{
            fmt::format("case matters, so '{}' does not drop {}; correct it, or list both", name,
                        spec.type.name())};
      }
    }
  }
  const Outcome<unsigned> readers = choose_readers(options.readers);
  return readers ? std::nullopt : std::optional(readers.mistake());
}

}  // namespace pngvet
