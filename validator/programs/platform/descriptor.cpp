#include "platform/descriptor.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/format.h>

#include "strings/escape.hpp"

namespace pngvet::platform {

FileError::FileError(std::string_view path, std::string cause)
    : std::runtime_error(fmt::format("{}: {}", visible(path), cause)), cause_(std::move(cause)) {}

std::string with_errno(std::string_view action) {
  return fmt::format("{}: {}", action, std::generic_category().message(errno));
}

}  // namespace pngvet::platform
