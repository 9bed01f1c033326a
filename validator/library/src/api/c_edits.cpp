#include <memory>

#include "api/c_arguments.hpp"
#include "bytes/bytes.hpp"
#include "edit/options.hpp"
#include "pngvet/fix.hpp"
#include "pngvet/pngvet.h"
#include "pngvet/repair.hpp"
#include "policy/settings.hpp"

using namespace pngvet;

struct pngvet_edit {
  Cleaned result;
  std::string json;
};

namespace {

pngvet_edit* edit_of(Cleaned result) {
  std::string json = to_json(result, "");
  return new pngvet_edit{std::move(result), std::move(json)};
}

Outcome<pngvet_edit*> make_edit(Bytes file, pngvet_edit_mode mode, CleanOptions options) {
  if (std::optional<Mistake> mistake = check_edit_options(options)) {
    return std::move(*mistake);
  }
  if ((mode == PNGVET_REPAIR || mode == PNGVET_REPAIR_SALVAGE) && options.drop.empty() &&
      options.readers.empty()) {
    return edit_of(repair(file, {options.edition, options.limits, mode == PNGVET_REPAIR_SALVAGE}));
  }
  if (mode != PNGVET_CLEAN && mode != PNGVET_CLEAN_STRIP && mode != PNGVET_CLEAN_REBUILD) {
    return Mistake{"the mode is none of pngvet_edit_mode that this function takes"};
  }
  options.strip = mode == PNGVET_CLEAN_STRIP;
  options.rebuild = mode == PNGVET_CLEAN_REBUILD;
  return edit_of(clean(file, options));
}

Outcome<pngvet_edit*> make_fix(Bytes file, FixOptions options, const char* background) {
  if (std::optional<Mistake> mistake = check_edit_options({options.edition, {}})) {
    return std::move(*mistake);
  }
  if (background != nullptr && *background != 0 &&
      !(options.background = parse_color(background))) {
    return Mistake{"the background must be #rrggbb, #rgb, white, black or grey"};
  }
  return edit_of(fix(file, options));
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
  return pngvet_clean_new(bytes, size, mode, keep, nullptr, nullptr, spec, policy, error,
                          error_size);
}

pngvet_edit* pngvet_clean_new(const void* bytes, size_t size, pngvet_edit_mode mode,
                              const char* keep, const char* drop, const char* readers,
                              const char* spec, const pngvet_policy* policy, char* error,
                              size_t error_size) {
  return object_or_error<pngvet_edit>(error, error_size, [&] {
    const Outcome<Edition> edition = edition_of(spec);
    return edition ? make_edit({static_cast<const std::uint8_t*>(bytes), size}, mode,
                               {.edition = *edition,
                                .limits = policy_of(policy).limits,
                                .keep = names_in(keep),
                                .drop = names_in(drop),
                                .readers = names_in(readers)})
                   : edition.mistake();
  });
}

pngvet_edit* pngvet_fix_new(const void* bytes, size_t size, int rebuild, const char* background,
                            const char* path, const char* spec, const pngvet_policy* policy,
                            char* error, size_t error_size) {
  return object_or_error<pngvet_edit>(error, error_size, [&] {
    const Outcome<Edition> edition = edition_of(spec);
    return edition
               ? make_fix({static_cast<const std::uint8_t*>(bytes), size},
                          {*edition, policy_of(policy), path == nullptr ? "" : path, rebuild != 0},
                          background)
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
                static_cast<int>(Status::needs_rebuild) == PNGVET_EDIT_NEEDS_REBUILD &&
                static_cast<int>(Status::cannot_pass) == PNGVET_EDIT_CANNOT_PASS);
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
