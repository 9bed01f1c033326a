#include "catalog/case.hpp"

#include <algorithm>

namespace corpus {
namespace {

bool is_listed(std::string_view type, std::string_view list) {
  return !type.empty() && list.find(type) != std::string_view::npos;
}

bool is_animation_chunk(std::string_view type) {
  return is_listed(type, "acTL fcTL fdAT");
}

/// The published editions to which the chunk is unknown.
std::set<Edition> editions_without(std::string_view type) {
  if (is_listed(type, "iCCP sRGB iTXt sPLT")) {
    return {Edition::png1, Edition::draft10};
  }
  if (is_animation_chunk(type) ||
      is_listed(type, "cICP mDCV cLLI eXIf oFFs pCAL sCAL sTER gIFg gIFx gIFt dSIG fRAc iDOT")) {
    return {Edition::png2, Edition::png1, Edition::draft10};
  }
  return {};
}

/// No more is asked than some browser does. None gets past a damaged IHDR or PLTE, or a faulty
/// frame before the image data.
std::set<std::string> kinds_of_recovery(std::string_view rule, std::string_view type,
                                        bool is_early) {
  if (is_early && is_listed(type, "IHDR PLTE fcTL fdAT")) {
    return {};
  }
  if (is_animation_chunk(type)) {
    return {"animation"};
  }
  std::set<std::string> kinds;
  if (!type.empty() && type[0] >= 'a') {
    kinds.insert("ancillary");
  }
  if (rule == "chunk.crc-mismatch" || rule == "zlib.adler-mismatch") {
    kinds.insert("checksums");
  }
  return kinds;
}

Case conforming(std::string name, std::string description, std::string topic) {
  Case made;
  made.name = std::move(name);
  made.description = std::move(description);
  made.topic = std::move(topic);
  made.valid_editions = {Edition::png3, Edition::png4, Edition::png2, Edition::png1,
                         Edition::draft10};
  return made;
}

}  // namespace

bool is_registered(std::string_view type) {
  return !editions_without(type).empty() ||
         is_listed(type, "IHDR PLTE IDAT IEND tRNS cHRM gAMA sBIT tEXt zTXt bKGD hIST pHYs tIME") ||
         is_listed(type, "caBX cLLi mDCv");
}

Verdicts& Verdicts::breaks(std::string rule) {
  std::set<std::string> kinds =
      kinds_of_recovery(rule, focus_type_, case_.bytes.find("IDAT") > focus_);
  if (!kinds.empty() && case_.still && (case_.conforms_to(Edition::png3) || case_.recovery)) {
    recovers(*kinds.begin());
    case_.recovery->kinds = std::move(kinds);
  } else {
    case_.recovery.reset();
  }
  draws(std::move(rule));
  case_.valid_editions = editions_without(focus_type_);
  const bool ancillary = !focus_type_.empty() && focus_type_[0] >= 'a';
  // Decoders differ on whether a faulty tRNS applies, and the specification lets them.
  if (focus_type_ == "tRNS" || focus_type_ == "trns") {
    std::optional<Recovery> recovery = std::move(case_.recovery);
    without_pixels();
    if ((case_.recovery = std::move(recovery))) {
      case_.recovery->has_open_alpha = true;
    }
  }
  return ancillary && !is_animation_chunk(focus_type_) ? may_recover() : should_reject();
}

Verdicts& Verdicts::draws(std::string rule) {
  case_.findings.push_back({std::move(rule), focus_});
  return *this;
}

Verdicts& Verdicts::at(std::uint64_t offset) {
  focus_ = offset;
  return *this;
}

Verdicts& Verdicts::without_pixels() {
  case_.still.reset();
  case_.frames.clear();
  case_.recovery.reset();
  return *this;
}

Verdicts& Verdicts::recovers(std::string kind, std::vector<std::uint32_t> rows) {
  case_.recovery = {{std::move(kind)}, {case_.still.value()}, std::move(rows)};
  if (!case_.frames.empty()) {
    case_.recovery->pictures.push_back(case_.frames.front());
  }
  return *this;
}

Verdicts& Verdicts::strains_resources() {
  case_.resource = true;
  return *this;
}

Verdicts& Verdicts::with_significant_bits(const std::array<unsigned, 4>& bits) {
  case_.significant_bits = bits;
  return *this;
}

Verdicts& Verdicts::not_for_decoders() {
  case_.is_for_decoders = false;
  return *this;
}

Verdicts& Verdicts::with_trait(std::string trait) {
  case_.traits.insert(std::move(trait));
  return *this;
}

Verdicts& Verdicts::holds(std::string member, std::set<std::string> traits) {
  case_.member = std::move(member);
  case_.traits = std::move(traits);
  return *this;
}

Verdicts& Verdicts::valid_in(const std::set<Edition>& editions) {
  case_.valid_editions.insert(editions.begin(), editions.end());
  return *this;
}

Verdicts& Verdicts::invalid_in(const std::set<Edition>& editions) {
  std::erase_if(case_.valid_editions, [&](Edition edition) { return editions.contains(edition); });
  return *this;
}

Verdicts& Verdicts::invalid_everywhere() {
  case_.valid_editions.clear();
  return *this;
}

Verdicts& Verdicts::expect(Expectation expectation) {
  case_.decoder = expectation;
  return *this;
}

void Cases::section(std::string folder, std::string topic) {
  folder_ = std::move(folder);
  topic_ = std::move(topic);
}

Case case_of(std::string name, std::string description, std::string topic, const Png& png) {
  Case made = conforming(std::move(name), std::move(description), std::move(topic));
  made.bytes = png.bytes();
  made.still = png.still;
  made.frames = png.frames;
  made.animated = !png.frames.empty();
  if (png.layout() == Png::Layout::draft7) {
    made.edition = Edition::draft7;
    made.valid_editions = {Edition::draft7};
  }
  return made;
}

Verdicts Cases::add(std::string_view name, std::string description, const Png& png) {
  cases_.push_back(case_of(folder_ + '/' + std::string(name), std::move(description), topic_, png));
  return {cases_.back(), png.focus_offset(), png.focus_type()};
}

Verdicts Cases::add(std::string_view name, std::string description, Data bytes) {
  cases_.push_back(conforming(folder_ + '/' + std::string(name), std::move(description), topic_));
  cases_.back().bytes = std::move(bytes);
  return {cases_.back(), 0, ""};
}

Verdicts Cases::add_cut(std::string_view name, std::string description, const Png& png,
                        std::size_t size) {
  std::uint64_t start = 0;
  for (std::size_t index = 0; png.offset_of(index) <= size; ++index) {
    start = png.offset_of(index);
  }
  add(name, std::move(description), png);
  cases_.back().bytes.resize(size);
  return Verdicts(cases_.back(), start, "")
      .breaks(size == start ? "iend.missing" : "file.truncated");
}

Case& Cases::add_large(std::string_view name, std::string description, std::function<Png()> make) {
  large_.push_back({conforming(folder_ + '/' + std::string(name), std::move(description), topic_),
                    std::move(make)});
  // Whoever asks an outline needs to know only that there will be pixels.
  large_.back().outline.still.emplace();
  return large_.back().outline;
}

std::vector<LargeCase> Cases::finish_large() {
  std::ranges::sort(large_, {}, [](const LargeCase& large) { return large.outline.name; });
  return std::move(large_);
}

std::vector<Case> Cases::finish() {
  std::vector<Case> sorted(std::make_move_iterator(cases_.begin()),
                           std::make_move_iterator(cases_.end()));
  for (Case& one : sorted) {
    std::ranges::sort(one.findings);
    // A recipe that has a file rejected for an ancillary chunk knows that it cannot be skipped.
    if (one.recovery &&
        (one.resource || one.decoder == Expectation::must_accept ||
         one.edition == Edition::draft7 ||
         (one.recovery->kinds.contains("ancillary") && one.decoder != Expectation::may_recover))) {
      one.recovery.reset();
    }
    // A file to be rejected defines no pixels, except the static image of a faulty animation.
    if (one.decoder == Expectation::must_reject || one.decoder == Expectation::should_reject) {
      one.frames.clear();
      one.still = one.animated ? one.still : std::nullopt;
    }
  }
  std::ranges::sort(sorted, {}, &Case::name);
  return sorted;
}

}  // namespace corpus
