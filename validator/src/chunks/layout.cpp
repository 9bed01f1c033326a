// The extensions that depend on where other chunks lie.

#include "chunks/checkers.hpp"
#include "chunks/chunk.hpp"

namespace pngvet {

void check_dsig(Chunk& chunk) {
  SignatureFacts& signatures = chunk.facts().signatures;
  const std::uint64_t number = chunk.stream().placement.chunks();
  if (number == signatures.leading + 2) {
    ++signatures.leading;
    return;
  }
  if (signatures.trailing++ == 0) {
    signatures.first_trailing = chunk.where();
    signatures.first_trailing_number = number;
  }
}

void conclude_dsig(Chunk& chunk) {
  const SignatureFacts& signatures = chunk.facts().signatures;
  const std::uint64_t iend_number = chunk.stream().placement.chunks();
  if (chunk.stream().placement.saw_damaged("dSIG")) {
    return;
  }
  if (signatures.trailing > 0 &&
      signatures.first_trailing_number + signatures.trailing != iend_number) {
    chunk.session().report("dsig.misplaced", signatures.first_trailing,
                           "dSIG is neither directly after IHDR nor directly before IEND");
  } else if (signatures.leading != signatures.trailing) {
    chunk.report("dsig.unpaired", "{} after IHDR, but {} before IEND",
                 counted(signatures.leading, "dSIG chunk"), signatures.trailing);
  }
}

// The layout, as reverse-engineered: a count, then each segment's first row, its number of rows,
// and the distance from this chunk to its first IDAT.
void check_idot(Chunk& chunk) {
  const std::uint32_t count = chunk.u32("segments");
  if (count == 0 || chunk.length() != 4 + 12 * std::uint64_t{count}) {
    chunk.report("idot.bad-layout", "iDOT has {} for {} (4, and 12 for each)",
                 counted(chunk.length(), "byte"), counted(count, "segment"));
    return;
  }
  SegmentFacts& segments = chunk.facts().segments;
  if (count > SegmentFacts::kMaxSegments || segments.count > 0 || chunk.header() == nullptr) {
    return;
  }
  std::uint64_t rows = 0;
  bool contiguous = true;
  for (std::uint32_t segment = 0; segment < count; ++segment) {
    contiguous = chunk.u32("first row") == rows && contiguous;
    rows += chunk.u32("rows");
    segments.starts.at(segment) = chunk.u32("distance to IDAT");
  }
  segments.origin = chunk.where().offset;
  segments.count = count;
  if (!contiguous || rows != chunk.header()->height) {
    chunk.report("idot.bad-layout", "iDOT's segments do not divide the image's {}",
                 counted(chunk.header()->height, "row"));
  }
}

void conclude_idot(Chunk& chunk) {
  const SegmentFacts& segments = chunk.facts().segments;
  if (segments.reached < segments.count && chunk.session().result().complete) {
    chunk.report("idot.bad-offset", "iDOT puts segment {} at offset {}, where no IDAT starts",
                 segments.reached, segments.origin + segments.starts.at(segments.reached));
  }
}

}  // namespace pngvet
