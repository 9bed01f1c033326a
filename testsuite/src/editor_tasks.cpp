#include <algorithm>

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "compare_metadata.hpp"
#include "generator/drawn_case.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

using corpus::Chunk;
using ChunkList = std::vector<Chunk>;

bool is_critical(const Chunk& chunk) {
  return is_upper(chunk.type.at(0));
}

bool is_safe_to_copy(const Chunk& chunk) {
  return is_lower(chunk.type.at(3));
}

bool same_chunk(const Chunk& a, const Chunk& b) {
  return a.type == b.type && a.data == b.data;
}

ChunkList critical_chunks(ChunkList chunks) {
  std::erase_if(chunks, [](const Chunk& chunk) { return !is_critical(chunk); });
  return chunks;
}

/// Where a chunk lies, in the terms that bind an editor: after how many critical chunks, or if it
/// is safe to copy, only whether after IDAT.
std::ptrdiff_t place_of(const ChunkList& chunks, ChunkList::const_iterator chunk) {
  if (is_safe_to_copy(*chunk)) {
    return std::any_of(chunks.begin(), chunk, [](const Chunk& c) { return c.type == "IDAT"; }) ? 1
                                                                                               : 0;
  }
  return std::count_if(chunks.begin(), chunk, is_critical);
}

/// Empty if the editor treated every unknown chunk as it must.
std::string fault_with_unknown_chunks(const ChunkList& before, const ChunkList& after) {
  const bool image_untouched =
      std::ranges::equal(critical_chunks(before), critical_chunks(after), same_chunk);
  for (auto chunk = before.begin(); chunk != before.end(); ++chunk) {
    if (corpus::is_registered(chunk->type)) {
      continue;
    }
    const auto copy =
        std::ranges::find_if(after, [&](const Chunk& c) { return same_chunk(c, *chunk); });
    const bool may_copy = is_safe_to_copy(*chunk) || image_untouched;
    if (copy != after.end() && !may_copy) {
      return fmt::format("kept {}, which is unsafe to copy once critical chunks change",
                         chunk->type);
    }
    if (copy == after.end() && may_copy) {
      return fmt::format("dropped {}, which the rules let it keep", chunk->type);
    }
    if (may_copy && place_of(before, chunk) != place_of(after, copy)) {
      return fmt::format("moved {} across a critical chunk", chunk->type);
    }
  }
  return {};
}

Judgement judge_edit(const corpus::Case& test, const Scope& scope, std::string_view png) {
  const bool frames = plays(test, scope);
  Judgement judgement = judge_png(png, scope.edition, frames, [&](const auto& actual) {
    return compare_all(frames ? std::span(test.frames) : std::span(&*test.still, 1), actual, {});
  });
  if (judgement.cause) {
    return judgement;
  }
  if (!scope.keeps.empty() && is_plain(test)) {
    if (Judgement kept = judge_kept(scope.keeps, metadata_of(test.bytes), metadata_of(png));
        kept.cause) {
      return kept;
    }
  }
  const std::string fault =
      fault_with_unknown_chunks(corpus::chunks_of(test.bytes), corpus::chunks_of(png));
  return fault.empty() ? judgement : Judgement{reports::Cause::chunk_rules, fault};
}

/// Empty for a case that says nothing about an editor. The case must outlive the task.
std::optional<Task> editor_task(const corpus::Case& test, const Scope& scope) {
  using enum corpus::Expectation;
  const bool has_unknown_critical = std::ranges::count(test.findings, "chunk.unknown-critical",
                                                       &corpus::ExpectedFinding::rule) > 0;
  const bool is_editable = test.conforms_to(in_corpus(scope.edition)) && test.still &&
                           !test.resource && test.animated == plays(test, scope);
  std::optional<Task> task;
  if (has_unknown_critical) {
    task = task_for(test, scope.edition, must_reject);
    task->clause = clause_about("editors", scope.edition);
  } else if (is_editable && !test.name.starts_with("embedded/")) {
    // An editor is free to refuse or to remove a script, so those cases are left out.
    task = task_for(test, scope.edition, test.decoder == must_accept ? must_accept : may_recover);
    task->judge = [&test, scope](std::string_view png) { return judge_edit(test, scope, png); };
  }
  return task;
}

}  // namespace

std::vector<Task> editor_tasks(const Scope& scope) {
  if (scope.edition == Edition::draft7) {
    throw std::invalid_argument("draft 7 has no rules for editors; choose another --spec");
  }
  return tasks_for(scope.edition,
                   [scope](const corpus::Case& test) { return editor_task(test, scope); });
}

Task drawn_editor_task(const corpus::Choices& choices, const Scope& scope) {
  corpus::Choices chosen = choices;
  chosen[corpus::Choice::frames] *= scope.no_animation ? 0U : 1U;
  const auto test = std::make_shared<const corpus::Case>(corpus::drawn_case(chosen));
  // With any other damage, an editor may do anything but crash.
  Task task = editor_task(*test, scope)
                  .value_or(task_for(*test, scope.edition, corpus::Expectation::may_recover));
  task.owned = test;
  return task;
}

}  // namespace pngvet::suite
