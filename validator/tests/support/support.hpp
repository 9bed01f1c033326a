#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "bytes/bytes.hpp"
#include "oracles/oracles.hpp"
#include "pngvet/decode.hpp"
#include "pngvet/validator.hpp"
#include "recipes/all_cases.hpp"
#include "writer/animation.hpp"
#include "writer/chunks.hpp"

namespace pngvet {

/// How GoogleTest and RapidCheck show a report.
std::ostream& operator<<(std::ostream& stream, const Report& report);

}  // namespace pngvet

namespace pngvet::test {

using corpus::Data;
using corpus::Png;
using Rules = std::vector<std::string>;

inline Bytes case_bytes(std::string_view name) {
  return as_bytes(corpus::case_named(name).bytes);
}

inline Edition edition_of(const corpus::Case& test) {
  return static_cast<Edition>(test.edition);
}

Report check_png(const Png& png, const Policy& policy = {}, Edition edition = Edition::png3);
Report check_in_pieces(Bytes file, std::size_t piece_size, const Policy& policy = {},
                       Edition edition = Edition::png3);

Rules rules_of(const Report& report);

/// The images as consecutive PAM files, which is the form in which tests compare pixels.
Data pam_of(const std::vector<Image>& images);
Data pam_of(const std::vector<corpus::Pixels>& images);

/// Every frame of an animation, or else the static image.
Data decode_frames(Bytes file, Edition edition = Edition::png3);

/// The largest difference from libpng's rendering, in levels of eight bits.
double difference_from_libpng(const Data& file, const corpus::LibpngRendering& rendering);

}  // namespace pngvet::test
