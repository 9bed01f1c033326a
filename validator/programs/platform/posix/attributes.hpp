#pragma once

#include <string>
#include <vector>

namespace pngvet::platform {

/// Gives the new file `descriptor` the owner, group, mode, ACL and extended attributes of the file
/// at `old_path`, if there is one. Nobody but the writer gains access by the replacement.
///
/// Returns a sentence for each thing that is lost. Throws FileError, naming `shown`, if the access
/// rights cannot be set.
std::vector<std::string> inherit_attributes(int descriptor, const std::string& old_path,
                                            const std::string& shown);

}  // namespace pngvet::platform
