// The extensions that depend on where other chunks lie.

#include "chunks/checkers.hpp"
#include "chunks/chunk.hpp"

namespace pngvet {

// Clause: PNG Extensions, section 3.
void check_dsig(Chunk& chunk) {
  chunk.commit([where = chunk.where()](Datastream& stream) {
    SignatureFacts& signatures = stream.facts.signatures;
    const std::uint64_t number = stream.placement.chunks();
    if (number == signatures.leading + 2) {
      ++signatures.leading;
    } else if (signatures.trailing++ == 0) {
      signatures.first_trailing = where;
      signatures.first_trailing_number = number;
    }
  });
}

void check_dsig_at_end(Chunk& chunk) {
  const SignatureFacts& signatures = chunk.facts().signatures;
  const std::uint64_t iend_number = chunk.placement().chunks();
  if (chunk.placement().saw_damaged("dSIG")) {
    return;
  }
  if (signatures.trailing > 0 &&
      signatures.first_trailing_number + signatures.trailing != iend_number) {
    chunk.reporter().report("dsig.misplaced", signatures.first_trailing,
                            "dSIG is neither directly after IHDR nor directly before IEND");
  } else if (signatures.leading != signatures.trailing) {
    chunk.report("dsig.unpaired", "{} after IHDR, but {} before IEND",
                 counted(signatures.leading, "dSIG chunk"), signatures.trailing);
  }
}

// Clause: PNG Extensions, section 5.3.
// The layout, as reverse-engineered: a count, then each segment's first row, its number of rows,
// and the distance from this chunk to its first IDAT.
void check_idot(Chunk& chunk) {
  const std::uint32_t count = chunk.u32("segments");
  if (count == 0 || chunk.length() != 4 + 12 * std::uint64_t{count}) {
    chunk.report("idot.bad-layout", "iDOT has {} for {} (4, and 12 for each)",
                 counted(chunk.length(), "byte"), counted(count, "segment"));
    return;
  }
  if (count > SegmentFacts::kMaxSegments || chunk.facts().segments.count > 0 ||
      chunk.header() == nullptr) {
    return;
  }
  SegmentFacts segments;
  std::uint64_t rows = 0;
  bool contiguous = true;
  for (std::uint32_t segment = 0; segment < count; ++segment) {
    contiguous = chunk.u32("first row") == rows && contiguous;
    rows += chunk.u32("rows");
    segments.starts.at(segment) = chunk.u32("distance to IDAT");
  }
  segments.origin = chunk.where().offset;
  segments.count = count;
  chunk.commit([segments](Datastream& stream) { stream.facts.segments = segments; });
  if (!contiguous || rows != chunk.header()->height) {
    chunk.report("idot.bad-layout", "iDOT's segments do not divide the image's {}",
                 counted(chunk.header()->height, "row"));
  }
}

void check_idot_at_end(Chunk& chunk) {
  const SegmentFacts& segments = chunk.facts().segments;
  if (segments.reached < segments.count && chunk.reporter().result().complete) {
    chunk.report("idot.bad-offset", "iDOT puts segment {} at offset {}, where no IDAT starts",
                 segments.reached, segments.origin + segments.starts.at(segments.reached));
  }
}

}  // namespace pngvet
