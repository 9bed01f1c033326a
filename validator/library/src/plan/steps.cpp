#include "plan/steps.hpp"

#include "plan/orientation.hpp"

namespace pngvet {
namespace {

bool is_out_of_place(const Honoured& copy, const CriticalPlaces& places) {
  const bool is_past_plte = places.plte && copy.chunk.number > *places.plte;
  return copy.is_late || (copy.spec->place == Place::before_plte && is_past_plte) ||
         (copy.spec->place == Place::after_plte && places.plte && !is_past_plte);
}

bool has_new_data(const Honoured& copy, Source& source) {
  const Range old = data_of(copy.chunk.where);
  return copy.data && (copy.data->size() != old.size || *copy.data != read_range(source, old));
}

}  // namespace

void meet_demands(Draft& draft) {
  for (Honoured& copy : draft.honoured.all) {
    if (copy.demand != nullptr && (copy.is_banned || copy.spec->handling.read != nullptr)) {
      copy.loss = draft.reason_for(*copy.demand);
    } else if (copy.demand != nullptr && copy.fault == nullptr) {
      copy.fault = copy.demand;
    }
  }
  for (const Honoured& copy : draft.honoured.all) {
    if (!copy.loss.empty()) {
      draft.warn_of_new_look(copy);
    }
  }
}

bool rewrite_profile(Draft& draft, Honoured& profile, ProfileChange change, bool is_for_grey,
                     std::uint64_t most_bytes) {
  if (!profile.loss.empty()) {
    return true;
  }
  change = change == ProfileChange::least && profile.demand != nullptr ? ProfileChange::reduction
                                                                       : change;
  IccpEdit edit =
      edit_iccp(draft.source, data_of(profile.chunk.where), is_for_grey, change, most_bytes);
  if (edit.kind == IccpEdit::Kind::too_large && profile.demand != nullptr) {
    profile.loss = draft.reason_for(*profile.demand);
    draft.warn_of_new_look(profile);
    return true;
  }
  if (edit.kind == IccpEdit::Kind::too_large) {
    return false;
  }
  if (edit.kind == IccpEdit::Kind::mended) {
    profile.data = std::move(edit.data);
    return true;
  }
  profile.loss = profile.fault == nullptr ? "browsers do not use it" : profile.fault->id;
  for (Honoured& copy : draft.honoured.all) {
    if (edit.kind == IccpEdit::Kind::unusable && copy.spec->handling.is_fallback) {
      copy.loss = "the dropped profile kept browsers from using it";
    }
  }
  return true;
}

void review_exif(Draft& draft, Honoured& exif) {
  if (!exif.loss.empty()) {
    return;
  }
  Orientation orientation = read_orientation(draft.source, data_of(exif.chunk.where));
  if (exif.is_late && orientation.value > 1) {
    draft.log.warn(
        "browsers ignore an orientation after IDAT, so it is gone; programs that turned the image "
        "by it no longer do");
  }
  if (exif.fault == nullptr && !draft.selection.omits(exif.spec->type)) {
    exif.ones = exif.is_late ? std::move(orientation.turning_bytes) : std::vector<std::uint64_t>{};
  } else if (orientation.value > 1 && !exif.is_late) {
    exif.data = exif_of_orientation(orientation.value);
    exif.change = "reduced eXIf to its orientation";
  } else {
    exif.loss = exif.fault != nullptr ? exif.fault->id : draft.selection.flag;
  }
}

void drop_if_content(Honoured& copy) {
  if (copy.data && holds_content(*copy.data)) {
    copy.loss = "its values spell embedded content";
  }
}

void drop_orphaned_mastering_data(Draft& draft) {
  if (defines(draft.edition, "mDCV") && draft.honoured.stays("mDCV") &&
      !draft.honoured.stays("cICP")) {
    draft.honoured.find("mDCV")->loss = "mdcv.without-cicp";
  }
}

Fate settle(Draft& draft, const Honoured& copy) {
  const ChunkType type = copy.spec->type;
  const bool has_finding = copy.fault != nullptr || copy.misplacement != nullptr;
  if ((has_finding || !copy.loss.empty()) && copy.demand == nullptr) {
    draft.warn_of_other_decoders(type);
  }
  if (!copy.loss.empty()) {
    draft.drop({copy.chunk}, copy.loss);
    return Fate::dropped;
  }
  const bool is_rewritten = has_new_data(copy, draft.source);
  if (is_rewritten && !copy.change.empty()) {
    draft.log.note(std::string(copy.change));
  } else if (is_rewritten && copy.fault != nullptr) {
    draft.log.note(fmt::format("corrected {} ({})", type.name(), copy.fault->id));
  }
  if (has_finding && is_out_of_place(copy, draft.places)) {
    draft.log.note(fmt::format("moved {} to its legal place", type.name()));
    return Fate::moved;
  }
  return is_rewritten ? Fate::rewritten : Fate::unchanged;
}

void insert(Draft& draft, const Honoured& copy, std::uint64_t before) {
  draft.plan.marked.insert(copy.chunk.number);
  draft.plan.insertions.push_back(
      {before, copy.spec->type, copy.data, data_of(copy.chunk.where), copy.ones});
}

void move_misplaced_chunks(Draft& draft) {
  for (const SeenChunk& chunk : draft.misplaced) {
    const ChunkType type = chunk.where.chunk;
    if (draft.plan.marked.contains(chunk.number)) {
      continue;
    }
    draft.warn_of_other_decoders(type);
    // Before the palette, an index could not be checked.
    if (handling_of(type).names_entry && draft.plan.header.color_type == ColorType::indexed &&
        read_range(draft.source, data_of(chunk.where)).at(0) >= draft.palette_size) {
      draft.drop(chunk, "bkgd.index-out-of-range");
      continue;
    }
    insert(draft, {&spec_of(type), chunk}, draft.places.place_for(type));
    draft.log.note(fmt::format("moved {} to its legal place", type.name()));
  }
}

void drop_outdated_chunks(Draft& draft) {
  for (const auto& [name, seen] : draft.defined) {
    const ChunkType type = seen.first.where.chunk;
    if (handling_of(type).describes_chunks && !draft.selection.omits(type)) {
      draft.outdate(type, "the chunks that it describes have changed", seen.count);
    }
  }
  if (!draft.plan.changes_critical_chunk) {
    return;
  }
  for (const auto& [name, count] : draft.unsafe_counts) {
    draft.log.note_dropped(name, "unknown, and not safe to copy once a critical chunk has changed",
                           count);
    draft.warn_of_loss(ChunkType(as_bytes(name)));
  }
}

Plan conclude(Draft& draft) {
  // Signatures cover only the chunks, so this comes too late to outdate them.
  if (draft.trailer_size > 0) {
    draft.log.note(fmt::format("removed {} after IEND", counted(draft.trailer_size, "byte")));
  }
  for (const auto& [name, seen] : draft.defined) {
    const std::string_view voided = handling_of(seen.first.where.chunk).voided;
    if (!voided.empty() && !draft.log.empty()) {
      draft.log.warn(fmt::format("this edit voids {} in {}", voided, name));
    }
  }
  draft.plan.insertions.sort(
      [](const Insertion& a, const Insertion& b) { return a.before < b.before; });
  accept(draft.result);
  return std::move(draft.plan);
}

}  // namespace pngvet
