#include "pngvet/repair.hpp"

#include <algorithm>
#include <utility>

#include "clean/clean.hpp"
#include "edit/cure.hpp"
#include "edit/options.hpp"
#include "edit/sources.hpp"
#include "framing/leftover.hpp"
#include "parser/parser.hpp"
#include "repair/chunk_finder.hpp"
#include "repair/header_search.hpp"
#include "repair/line_endings.hpp"
#include "repair/restoration.hpp"
#include "repair/salvage.hpp"
#include "repair/unwrapping.hpp"

namespace pngvet {
namespace {

/// The input, the copy that is mended, and a trial or the output are in memory at once.
constexpr std::uint64_t kCopies = 4;

void refuse_as_damaged(Cleaned& result, std::string reason) {
  refuse(result, Cleaned::Status::damaged, prevents_cleaning);
  result.warnings.push_back(std::move(reason));
}

/// Takes a file whose image is sound, and cleans away any fault that is left in the rest.
void finish(Buffer file, const RepairOptions& options, Cleaned& result) {
  if (parse_whole(file, options.limits, options.edition).verdict != Verdict::valid) {
    MemorySource source(file);
    MemorySink sink;
    const Cleaned cleaned = clean_chunks(source, sink, {options.edition, options.limits}, {});
    if (cleaned.status == Cleaned::Status::damaged ||
        cleaned.status == Cleaned::Status::over_limit) {
      result.report = cleaned.report;
      refuse(result, cleaned.status, prevents_cleaning);
      return;
    }
    std::ranges::copy(cleaned.changes, std::back_inserter(result.changes));
    std::ranges::copy(cleaned.warnings, std::back_inserter(result.warnings));
    file = std::move(sink.bytes);
  }
  accept(result);
  result.file = std::move(file);
}

void repair_chunks(ChunkList list, const RepairOptions& options, Cleaned& result) {
  ChangeLog log(result);
  Leftover rest;
  rest.feed(list.rest);
  if (const Message other = rest.other_file(); !other.view().empty()) {
    refuse_as_damaged(result, fmt::format("{} follows the image, and would be lost", other));
    return;
  }
  // A file that was cut, and then joined to another, has that one's start inside its last chunk.
  if (std::ranges::any_of(list.chunks, [](const FoundChunk& chunk) {
        return chunk.proof != FoundChunk::Proof::crc &&
               as_text(chunk.body).find(kSignature) != std::string_view::npos;
      })) {
    refuse_as_damaged(result, "a second PNG starts within the damaged part, and would be lost");
    return;
  }
  const std::optional<Doubt> doubt = restore_image(list, options, log);
  if (!doubt) {
    finish(assemble(list), options, result);
  } else if (doubt->needed_memory > 0) {
    refuse_for_memory(result, doubt->reason, doubt->needed_memory, options.limits);
  } else if (doubt->finding && doubt->finding->rule->basis == Basis::limit) {
    std::erase_if(result.report.findings,
                  [](const Finding& finding) { return finding.rule->basis == Basis::limit; });
    result.report.findings.push_back(*doubt->finding);
    refuse(result, Cleaned::Status::over_limit,
           [](const Finding& finding) { return finding.rule->basis == Basis::limit; });
  } else if (!options.salvage || !doubt->allows_salvage || !header_of(list) ||
             list.chunks[0].proof != FoundChunk::Proof::crc) {
    refuse_as_damaged(result, doubt->reason);
  } else if (const std::uint64_t needed = memory_for_salvage(*header_of(list));
             needed > options.limits.max_memory) {
    refuse_for_memory(result, "salvaging the image", needed, options.limits);
  } else if (std::optional<Buffer> salvaged = salvage(std::move(list), options, log)) {
    finish(std::move(*salvaged), options, result);
  } else {
    refuse_as_damaged(result, "no row survives: " + doubt->reason);
  }
}

}  // namespace

Cleaned repair(std::span<const std::uint8_t> file, const RepairOptions& options) {
  throw_on(check_edit_options({options.edition, {}}));
  Cleaned result;
  result.report = parse_whole(file, options.limits, options.edition);
  const std::uint64_t memory = options.limits.max_memory;
  if (result.report.verdict == Verdict::undecided || file.size() > options.limits.max_file_size) {
    refuse(result, Cleaned::Status::over_limit, prevents_cleaning);
    return result;
  }
  if (file.size() > memory / kCopies) {
    refuse_for_memory(result, "repairing the file", kCopies * file.size(), options.limits);
    return result;
  }
  if (result.report.verdict == Verdict::valid) {
    finish({file.begin(), file.end()}, options, result);
    return result;
  }
  ChangeLog log(result);
  const std::uint64_t most =
      std::min({memory / kCopies, options.limits.max_file_size,
                std::max<std::uint64_t>(options.limits.max_inflated, file.size())});
  auto [mended, refusal, is_too_large] = unwrap(file, most, log);
  const std::uint64_t spare_memory = memory - kCopies * std::max(file.size(), mended.size());
  if (is_too_large) {
    refuse_for_limit(result,
                     message("it unpacks to more than {} bytes, which is the least of "
                             "--max-file-size, --max-inflated and a quarter of --max-memory",
                             most));
  } else if (!refusal.empty()) {
    refuse_as_damaged(result, refusal);
  } else if (!restore_line_endings(mended, log)) {
    refuse_as_damaged(result, "the conversion of line endings lost more than the CRCs can locate");
  } else if (!restore_signature(mended, log)) {
    refuse_as_damaged(result, "no PNG header was found");
  } else if (std::optional<ChunkList> list =
                 find_chunks(mended, spare_memory / (kCopies * sizeof(FoundChunk)), log)) {
    repair_chunks(std::move(*list), options, result);
  } else {
    refuse_for_memory(result, "listing so many chunks", memory + 1, options.limits);
  }
  return result;
}

}  // namespace pngvet
