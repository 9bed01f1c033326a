#include "api/c_arguments.hpp"
#include "output/json_output.hpp"
#include "pngvet/pngvet.h"

using namespace pngvet;

struct pngvet_inspector {
  std::unique_ptr<Inspector> reader;  // Null once the file has ended, or memory has run out.
  std::string json{};
};

pngvet_inspector* pngvet_inspector_new(const char* spec, const pngvet_policy* policy, char* error,
                                       size_t error_size) {
  return object_or_error<pngvet_inspector>(error, error_size, [&] {
    const Outcome<Edition> edition = edition_of(spec);
    return edition ? Outcome(new pngvet_inspector{
                         std::make_unique<Inspector>(policy_of(policy).limits, *edition)})
                   : edition.mistake();
  });
}

void pngvet_inspector_free(pngvet_inspector* inspector) {
  delete inspector;
}

int pngvet_inspector_feed(pngvet_inspector* inspector, const void* bytes, size_t size) {
  const Bytes piece(static_cast<const std::uint8_t*>(bytes), size);
  return without_exceptions(
      [&] { return inspector->reader && inspector->reader->feed(piece) ? 1 : 0; },
      [&](std::string_view /*reason*/) {
        inspector->reader.reset();
        return 0;
      });
}

const char* pngvet_inspector_finish(pngvet_inspector* inspector, const char* path) {
  if (const std::unique_ptr<Inspector> reader = std::move(inspector->reader)) {
    inspector->json = without_exceptions(
        [&] { return inspection_json(path == nullptr ? "" : path, reader->finish()); },
        [](std::string_view /*reason*/) { return std::string(); });
  }
  return inspector->json.empty() ? nullptr : inspector->json.c_str();
}
