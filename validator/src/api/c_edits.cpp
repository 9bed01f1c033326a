#include <exception>
#include <memory>
#include <stdexcept>

#include "api/c_arguments.hpp"
#include "bytes/ascii.hpp"
#include "pngvet/pngvet.h"
#include "pngvet/repair.hpp"

struct pngvet_edit {
  pngvet::Cleaned result;
  std::string json;
};

namespace {

std::vector<std::string> types_in(std::string_view list) {
  std::vector<std::string> types;
  while (!list.empty()) {
    types.emplace_back(pngvet::take_while(list, [](char c) { return c != ','; }));
    list.remove_prefix(list.empty() ? 0 : 1);
  }
  return types;
}

}  // namespace

pngvet_edit* pngvet_edit_new(const void* bytes, size_t size, pngvet_edit_mode mode,
                             const char* keep, const char* spec, const char* policy, char* error,
                             size_t error_size) {
  try {
    const std::span file(static_cast<const std::uint8_t*>(bytes), size);
    const pngvet::Edition edition = pngvet::edition_named(spec);
    const pngvet::Limits limits = pngvet::policy_named(policy).limits;
    auto edit = std::make_unique<pngvet_edit>();
    if (mode == PNGVET_REPAIR || mode == PNGVET_REPAIR_SALVAGE) {
      edit->result = pngvet::repair(file, {edition, limits, mode == PNGVET_REPAIR_SALVAGE});
    } else if (mode == PNGVET_CLEAN || mode == PNGVET_CLEAN_STRIP || mode == PNGVET_CLEAN_REBUILD) {
      edit->result = pngvet::clean(
          file, {edition, limits, mode == PNGVET_CLEAN_STRIP, mode == PNGVET_CLEAN_REBUILD,
                 types_in(keep == nullptr ? "" : keep)});
    } else {
      throw std::invalid_argument("the mode is none of pngvet_edit_mode");
    }
    edit->json = to_json(edit->result, "");
    return edit.release();
  } catch (const std::exception& exception) {
    pngvet::copy_error(exception.what(), error, error_size);
    return nullptr;
  }
}

void pngvet_edit_free(pngvet_edit* edit) {
  delete edit;
}

pngvet_edit_status pngvet_edit_get_status(const pngvet_edit* edit) {
  using Status = pngvet::Cleaned::Status;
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
