#pragma once

// Between this program's UTF-8 and errno, and what Windows has in their place.

#include <string>
#include <string_view>

#include <windows.h>

namespace pngvet::platform {

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// The absolute path in the form that has no bound of 260 characters. A device, such as NUL, keeps
/// its own form.
std::wstring long_path(const std::string& path);

/// The inverse, with forward slashes.
std::string plain_path(std::wstring_view path);

/// Sets `errno` to what is nearest to the latest Windows error.
void set_errno();

}  // namespace pngvet::platform
