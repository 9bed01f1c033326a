#include <memory>

#include "api/c_arguments.hpp"
#include "bytes/ascii.hpp"
#include "edit/options.hpp"
#include "pngvet/pngvet.h"
#include "pngvet/repair.hpp"

using namespace pngvet;

struct pngvet_edit {
  Cleaned result;
  std::string json;
};

namespace {

std::vector<std::string> types_in(std::string_view list) {
  std::vector<std::string> types;
  while (!list.empty()) {
    types.emplace_back(take_while(list, [](char c) { return c != ','; }));
    list.remove_prefix(list.empty() ? 0 : 1);
  }
  return types;
}

Outcome<pngvet_edit*> make_edit(std::span<const std::uint8_t> file, pngvet_edit_mode mode,
                                const std::vector<std::string>& keep, Edition edition,
                                const Limits& limits) {
  if (std::optional<Mistake> mistake = check_edit_options(edition, keep)) {
    return std::move(*mistake);
  }
  auto edit = std::make_unique<pngvet_edit>();
  if (mode == PNGVET_REPAIR || mode == PNGVET_REPAIR_SALVAGE) {
    edit->result = repair(file, {edition, limits, mode == PNGVET_REPAIR_SALVAGE});
  } else if (mode == PNGVET_CLEAN || mode == PNGVET_CLEAN_STRIP || mode == PNGVET_CLEAN_REBUILD) {
    edit->result = clean(
        file, {edition, limits, mode == PNGVET_CLEAN_STRIP, mode == PNGVET_CLEAN_REBUILD, keep});
  } else {
    return Mistake{"the mode is none of pngvet_edit_mode"};
  }
  edit->json = to_json(edit->result, "");
  return edit.release();
}

}  // namespace

pngvet_edit* pngvet_edit_new(const void* bytes, size_t size, pngvet_edit_mode mode,
                             const char* keep, const char* spec, const char* policy, char* error,
                             size_t error_size) {
  const auto guessed = guess_policy(policy, error, error_size);
  return guessed ? pngvet_edit_new_with_policy(bytes, size, mode, keep, spec, guessed.get(), error,
                                               error_size)
                 : nullptr;
}

pngvet_edit* pngvet_edit_new_with_policy(const void* bytes, size_t size, pngvet_edit_mode mode,
                                         const char* keep, const char* spec,
                                         const pngvet_policy* policy, char* error,
                                         size_t error_size) {
  return object_or_error<pngvet_edit>(error, error_size, [&] {
    const Outcome<Edition> edition = edition_of(spec);
    return edition ? make_edit({static_cast<const std::uint8_t*>(bytes), size}, mode,
                               types_in(keep == nullptr ? "" : keep), *edition,
                               policy_of(policy).limits)
                   : edition.mistake();
  });
}

void pngvet_edit_free(pngvet_edit* edit) {
  delete edit;
}

pngvet_edit_status pngvet_edit_get_status(const pngvet_edit* edit) {
  using Status = Cleaned::Status;
  static_assert(static_cast<int>(Status::ok) == PNGVET_EDIT_OK &&
                static_cast<int>(Status::damaged) == PNGVET_EDIT_DAMAGED &&
                static_cast<int>(Status::over_limit) == PNGVET_EDIT_OVER_LIMIT &&
                static_cast<int>(Status::needs_rebuild) == PNGVET_EDIT_NEEDS_REBUILD);
  return static_cast<pngvet_edit_status>(edit->result.status);
}

const uint8_t* pngvet_edit_get_bytes(const pngvet_edit* edit) {
  return edit->result.file.data();
}

size_t pngvet_edit_get_size(const pngvet_edit* edit) {
  return edit->result.file.size();
}

const char* pngvet_edit_get_json(const pngvet_edit* edit) {
  return edit->json.c_str();
}
