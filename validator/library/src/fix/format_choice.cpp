#include "fix/format_choice.hpp"

#include <bit>
#include <set>

#include "policy/judge.hpp"

namespace pngvet {
namespace {

/// What a format must be able to hold.
class PixelCensus final : public PixelSink {
 public:
  void begin_frame(const Frame& /*frame*/) override {}

  void add_pixels(std::span<const Rgba> row) override {
    for (const Rgba& pixel : row) {
      if (std::exchange(latest_, pixel) == pixel) {
        continue;
      }
      is_opaque = is_opaque && pixel[3] == UINT16_MAX;
      has_only_greys = has_only_greys && pixel[0] == pixel[1] && pixel[1] == pixel[2];
      for (const unsigned sample : pixel) {
        // A sample fits a depth if it repeats with that period.
        while (least_depth < 16 && sample >> least_depth != (sample & UINT16_MAX >> least_depth)) {
          least_depth *= 2;
        }
      }
      if (colors.size() <= kMaxPaletteSize) {
        colors.insert(pixel);
      }
    }
  }

  bool is_opaque = true;
  bool has_only_greys = true;
  unsigned least_depth = 1;
  std::set<Rgba> colors;

 private:
  std::optional<Rgba> latest_;
};

/// The restrictions on formats that the policy does not excuse for this file.
struct Allowed {
  Allowed(const Demands& demands, bool avoids_trns) {
    const Restrictions& restrictions = demands.policy.restrictions;
    const auto binds = [&](RuleId rule) {
      Finding finding;
      finding.rule = &rule.rule();
      return action_for(finding, demands.policy, demands.path) == Action::fail;
    };
    color_types = binds("policy.forbidden-color-type") ? restrictions.color_types : color_types;
    bit_depths = binds("policy.forbidden-bit-depth") ? restrictions.bit_depths : bit_depths;
    alpha = restrictions.allow_transparency || !binds("policy.forbidden-transparency");
    trns = alpha && !avoids_trns &&
           !(forbids(restrictions, "tRNS") && binds("policy.forbidden-chunk"));
    palette = !(forbids(restrictions, "PLTE") && binds("policy.forbidden-chunk"));
  }

  [[nodiscard]] bool has(ColorType type, unsigned depth) const {
    const auto lists = [](const std::vector<unsigned>& values, unsigned value) {
      return values.empty() || std::ranges::count(values, value) > 0;
    };
    const bool is_legal =
        channels_of(type) == 1 ? type != ColorType::indexed || (depth <= 8 && palette) : depth >= 8;
    return is_legal && lists(color_types, static_cast<unsigned>(type)) &&
           lists(bit_depths, depth) && (alpha || !has_alpha(type));
  }

  std::vector<unsigned> color_types;
  std::vector<unsigned> bit_depths;
  bool alpha = true;
  bool trns = true;
  bool palette = true;
};

/// What the format would lose of the pixels. Empty if it loses nothing.
std::string_view loss_in(ColorType type, unsigned depth, const PixelCensus& pixels,
                         const Allowed& allowed) {
  const bool is_indexed = type == ColorType::indexed;
  if (pixels.least_depth > (is_indexed ? 8 : depth)) {
    return "its samples need more bits than the policy allows";
  }
  if (is_indexed ? pixels.colors.size() > 1U << depth : is_grey(type) && !pixels.has_only_greys) {
    return "it has more colors than the formats that the policy allows can hold";
  }
  return pixels.is_opaque || has_alpha(type) || (is_indexed && allowed.trns)
             ? ""
             : "it has transparent pixels; give a background, as with --background white, to "
               "flatten them";
}

/// A change between grey and colour counts most, since it also changes the profile.
unsigned distance(const Header& from, ColorType type, unsigned depth) {
  const bool was_indexed = from.color_type == ColorType::indexed;
  const bool is_indexed = type == ColorType::indexed;
  const unsigned old_depth = was_indexed && !is_indexed ? 8 : from.bit_depth;
  return (is_grey(type) != is_grey(from.color_type) ? 64U : 0U) +
         (is_indexed != was_indexed ? 32U : 0U) +
         2 * static_cast<unsigned>(
                 std::abs(std::countr_zero(depth) - std::countr_zero(old_depth))) +
         (has_alpha(type) != has_alpha(from.color_type) ? 1U : 0U);
}

/// If there is none, `reason` says why not.
std::optional<Conversion> nearest_format(const Header& from, const PixelCensus& pixels,
                                         const Allowed& allowed, std::string_view& reason) {
  std::optional<Conversion> nearest;
  reason = "no pixel format of PNG meets all that the policy demands";
  for (const ColorType type : {ColorType::grey, ColorType::indexed, ColorType::grey_alpha,
                               ColorType::truecolor, ColorType::truecolor_alpha}) {
    for (unsigned depth = 1; depth <= 16; depth *= 2) {
      if (!allowed.has(type, depth)) {
        continue;
      }
      reason = loss_in(type, depth, pixels, allowed);
      if (reason.empty() &&
          (!nearest ||
           distance(from, type, depth) < distance(from, nearest->color_type, nearest->bit_depth))) {
        nearest = Conversion{from, type, depth};
      }
    }
  }
  if (nearest && nearest->color_type == ColorType::indexed) {
    nearest->palette.assign(pixels.colors.begin(), pixels.colors.end());
  }
  return nearest;
}

}  // namespace

bool choose_format(Source& source, Rebuilding& task, bool avoids_trns,
                   const std::optional<std::array<std::uint8_t, 3>>& background, Cleaned& result) {
  const std::optional<Blueprint> blueprint = draw_blueprint(source, task, true, result);
  if (!blueprint) {
    return false;
  }
  const Original& original = blueprint->original;
  const Allowed allowed(task.demands, avoids_trns);
  std::vector<Rendering> renderings{{.keeps_hidden_colors = !task.strips}, {}};
  if (original.is_animated) {
    renderings.push_back({.composes = true});
  }
  if (background) {
    renderings.push_back({.composes = original.is_animated, .background = background});
  }
  std::string_view reason;
  for (const Rendering& rendering : renderings) {
    const Limits& limits = task.options.limits;
    if (const std::uint64_t needed = Renderer::memory_for(original.header, rendering);
        needed > std::max(limits.max_memory, kLeastRebuildingMemory)) {
      refuse_for_memory(result, "converting the image", needed, limits);
      return false;
    }
    PixelCensus pixels;
    Renderer renderer(original, rendering, pixels);
    if (!read_frames(source, task, *blueprint, renderer, result)) {
      return false;
    }
    if ((task.conversion = nearest_format(original.header, pixels, allowed, reason))) {
      task.conversion->rendering = rendering;
      return true;
    }
  }
  refuse(result, Cleaned::Status::cannot_pass, [](const Finding& /*finding*/) { return false; });
  result.warnings.emplace_back(reason);
  return false;
}

}  // namespace pngvet
