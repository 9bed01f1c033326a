// The families of boundary cases that many chunks have.

#include "recipes/recipes.hpp"

namespace corpus {

void add_byte_bounds(Cases& cases, const Png& base, std::string_view type, const ByteField& field) {
  for (const unsigned value : std::set{field.least - 1, field.least, field.most, field.most + 1}) {
    if (value > 255) {
      continue;
    }
    const bool legal = value >= field.least && value <= field.most;
    Verdicts verdicts =
        cases.add(format("{}-{}", field.name, value),
                  format("{} {} is {}, {} its range of {} to {}", type, field.name, value,
                         legal ? "at an end of" : "just outside", field.least, field.most),
                  Png(base).patch(type, field.offset, u8(value)));
    if (!legal) {
      verdicts.breaks(std::string(field.rule));
    }
  }
}

void add_wrong_lengths(Cases& cases, const Png& base, std::string_view type,
                       std::string_view prefix) {
  const std::size_t size = base.get(type).data.size();
  for (const std::size_t wrong : {size - 1, size + 1}) {
    cases
        .add(format("{}length-{}", prefix, wrong),
             format("{} has length {} instead of {}", type, wrong, size),
             Png(base).set(base.get(type).resized(wrong)))
        .breaks("chunk.wrong-length");
  }
}

void add_integer_cap(Cases& cases, const Png& base, std::string_view type, std::string_view name,
                     std::size_t offset, const char* also_draws) {
  Verdicts largest = cases.add(format("{}-largest", name),
                               format("{} {} is 2^31-1, the largest value", type, name),
                               Png(base).patch(type, offset, u32(kMax31)));
  Verdicts too_large =
      cases.add(format("{}-too-large", name),
                format("{} {} is 2^31; the cap dates from the Second Edition", type, name),
                Png(base).patch(type, offset, u32(kMax31 + 1)));
  too_large.breaks("chunk.integer-too-large").valid_in({Edition::png1, Edition::draft10});
  if (also_draws != nullptr) {
    largest.draws(also_draws);
    too_large.draws(also_draws);
  }
}

}  // namespace corpus
