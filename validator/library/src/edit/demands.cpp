#include "edit/demands.hpp"

#include "chunks/chunk_spec.hpp"

namespace pngvet {

Demands demands_of(const CleanOptions& options) {
  Demands demands;
  demands.policy.readers = options.readers;
  std::vector<std::string>& forbidden = demands.policy.restrictions.forbidden_chunks;
  forbidden = options.drop;
  // The chunks of an animation are valid only together.
  const auto is_of_animation = [](ChunkType type) {
    return handling_of(type).use == Use::animation;
  };
  if (std::ranges::any_of(options.drop, [&](const std::string& name) {
        return is_of_animation(ChunkType(as_bytes(name)));
      })) {
    for (const ChunkSpec& spec : png_chunks()) {
      if (is_of_animation(spec.type)) {
        forbidden.emplace_back(spec.type.name());
      }
    }
  }
  return demands;
}

}  // namespace pngvet
