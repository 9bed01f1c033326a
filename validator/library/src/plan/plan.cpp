#include "plan/plan.hpp"

#include <algorithm>

#include "chunks/chunk_spec.hpp"

namespace pngvet {

bool is_unknown_and_unsafe(ChunkType type) {
  return type.is_ancillary() && !type.is_safe_to_copy() && !defines(Edition::png4, type);
}

bool Plan::drops(std::uint64_t number, ChunkType type) const {
  return marked.contains(number) || std::ranges::count(outdated, type) > 0 ||
         (changes_critical_chunk && is_unknown_and_unsafe(type) &&
          std::ranges::count(kept_types, type.name()) == 0);
}

void write_insertion(Source& source, const Insertion& insertion, CheckedOutput& output) {
  if (insertion.data) {
    output.write_chunk(insertion.type, *insertion.data);
    return;
  }
  output.begin_chunk(insertion.type, insertion.original.size);
  std::uint64_t offset = insertion.original.offset;
  auto one = insertion.ones.begin();
  stream_range(source, insertion.original, [&](Bytes piece) {
    Buffer copy(piece.begin(), piece.end());
    for (offset += piece.size(); one != insertion.ones.end() && *one < offset; ++one) {
      copy.at(copy.size() - as_size(offset - *one)) = 1;
    }
    output.write(copy);
    return true;
  });
  output.end_chunk();
}

}  // namespace pngvet
