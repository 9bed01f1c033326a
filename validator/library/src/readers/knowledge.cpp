#include "readers/knowledge.hpp"

#include "chunks/chunk_spec.hpp"
#include "rules/registry.hpp"
#include "strings/quote.hpp"
#include "user_input/choices.hpp"

namespace pngvet {
namespace {
namespace measured {

using enum Response;
using enum Reaction::Place;

#include "readers/measured.inc"

}  // namespace measured

/// As `Cause` numbers them.
constexpr std::array<unsigned, 15> kPixelFormats{1,  2,   4,   8,   16,  72,  80, 97,
                                                 98, 100, 104, 136, 144, 200, 208};

}  // namespace

const Rule& rule_of(Response response) {
  constexpr std::array<RuleId, 3> kRulesOfResponses{"reader.refuses", "reader.warns",
                                                    "reader.misreads"};
  return kRulesOfResponses.at(static_cast<std::size_t>(response)).rule();
}

bool Reaction::applies_to(const Cause& found) const {
  const ChunkType type = found.where.chunk;
  if (found.amount < least || found.amount > most ||
      place == (found.is_late ? Place::early : Place::late)) {
    return false;
  }
  const auto format = std::ranges::find(kPixelFormats, found.format) - kPixelFormats.begin();
  return (formats >> format & 1U) != 0 &&
         (chunk.empty() || (chunk == "?" ? !defines(Edition::png4, type) : chunk == type.name()));
}

const Reader& Reaction::whose() const {
  return *std::ranges::find(measured::kReaders, reader, &Reader::name);
}

std::span<const Reader> all_readers() {
  return measured::kReaders;
}

std::span<const Reaction> all_reactions() {
  return measured::kReactions;
}

std::span<const Reaction> reactions_to(std::string_view cause) {
  const auto first = std::ranges::lower_bound(all_reactions(), cause, {}, &Reaction::cause);
  return {first, std::ranges::upper_bound(all_reactions(), cause, {}, &Reaction::cause)};
}

Message name_versions(const Reader& reader, unsigned versions) {
  const bool has_both = versions == 3;
  return message("{} {}{}{}", reader.title, reader.versions.at(versions == 2 ? 1 : 0),
                 has_both ? " and " : "", has_both ? reader.versions[1] : "");
}

Outcome<unsigned> choose_readers(const std::vector<std::string>& names) {
  std::vector<std::string_view> known;
  std::ranges::transform(all_readers(), std::back_inserter(known), &Reader::name);
  known.emplace_back("all");
  unsigned chosen = 0;
  for (const std::string& name : names) {
    const Outcome<std::size_t> index = find_one_of("reader", name, known);
    if (!index) {
      return index.mistake();
    }
    chosen |= *index == all_readers().size() ? (1U << *index) - 1 : 1U << *index;
  }
  return chosen;
}

}  // namespace pngvet
