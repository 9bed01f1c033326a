#include "recipes/all_cases.hpp"

#include <stdexcept>

#include "recipes/recipes.hpp"

namespace corpus {
namespace {

constexpr std::array kRecipes{add_pixel_formats,
                              add_filters,
                              add_signatures,
                              add_framing,
                              add_ordering,
                              add_critical_chunks,
                              add_image_data,
                              add_zlib_streams,
                              add_deflate_streams,
                              add_transparency,
                              add_color_spaces,
                              add_profiles,
                              add_palettes,
                              add_texts,
                              add_international_texts,
                              add_metadata,
                              add_animations,
                              add_extensions,
                              add_resources,
                              add_draft7,
                              add_disclosures,
                              add_embedded_content,
                              add_metadata_values,
                              add_readers_cases,
                              add_cuts,
                              add_animation_steps};

}  // namespace

const std::vector<Case>& all_cases() {
  static const std::vector<Case> all = [] {
    Cases cases;
    for (const auto add_cases : kRecipes) {
      add_cases(cases);
    }
    return cases.finish();
  }();
  return all;
}

const std::vector<LargeCase>& large_cases() {
  static const std::vector<LargeCase> all = [] {
    Cases cases;
    for (const auto add_cases :
         {add_large_pictures, add_straddles, add_long_codes, add_multitudes}) {
      add_cases(cases);
    }
    return cases.finish_large();
  }();
  return all;
}

const Case& case_named(std::string_view name) {
  const auto found = std::ranges::lower_bound(all_cases(), name, {}, &Case::name);
  if (found == all_cases().end() || found->name != name) {
    throw std::out_of_range("there is no case named " + std::string(name));
  }
  return *found;
}

}  // namespace corpus
