#pragma once

#include "catalog/metadata.hpp"
#include "strings/json.hpp"

namespace pngvet::suite {

/// The value that a subject must give for the member that the metadata is about.
Json value_json(const corpus::Metadata& metadata);

}  // namespace pngvet::suite
