#pragma once

#include <string>

#include "catalog/metadata.hpp"

namespace pngvet::suite {

/// The value that a subject must give for the member that the metadata is about.
std::string value_json(const corpus::Metadata& metadata);

}  // namespace pngvet::suite
