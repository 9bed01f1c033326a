#include "platform/posix/attributes.hpp"

#include <cerrno>
#include <optional>

#include <sys/stat.h>
#include <unistd.h>

#ifdef PNGVET_LINUX
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#include <fcntl.h>
#endif

#include "platform/descriptor.hpp"
#include "strings/quote.hpp"

namespace pngvet::platform {
namespace {

#ifdef PNGVET_LINUX
constexpr const char* kAcl = "system.posix_acl_access";

/// Linux's bound on both the list of names and a value.
constexpr std::size_t kLongestAttribute = 65536;

/// `query` fills a buffer. Empty, with `errno` set, if it fails.
template <class Query>
std::optional<std::string> fetch_attribute(Query query) {
  std::string value(kLongestAttribute, '\0');
  const ssize_t size = query(value.data(), value.size());
  return size < 0 ? std::nullopt : std::optional(value.substr(0, static_cast<std::size_t>(size)));
}

bool copy_attribute(int descriptor, const std::string& old_path, const char* name) {
  const std::optional<std::string> value = fetch_attribute([&](char* buffer, std::size_t size) {
    return ::getxattr(old_path.c_str(), name, buffer, size);
  });
  return value && ::fsetxattr(descriptor, name, value->data(), value->size(), 0) == 0;
}

/// These vouch for the old content, and the kernel would drop them on a write too.
bool is_bound_to_content(std::string_view name) {
  return name == "security.capability" || name == "security.ima" || name == "security.evm";
}

void copy_extended_attributes(int descriptor, const std::string& old_path,
                              std::vector<std::string>& losses) {
  const std::string names = fetch_attribute([&](char* buffer, std::size_t size) {
                              return ::listxattr(old_path.c_str(), buffer, size);
                            }).value_or("");
  for (Bytes rest = as_bytes(names); !rest.empty();) {
    const std::string name(as_text(take_field(rest).bytes));
    if (name != kAcl && !is_bound_to_content(name) &&
        !copy_attribute(descriptor, old_path, name.c_str())) {
      losses.push_back(with_errno(fmt::format("its attribute {} is lost", name)));
    }
  }
}

bool copy_acl(int descriptor, const std::string& old_path) {
  const auto has_none = [] { return errno == ENODATA || errno == ENOTSUP; };
  if (::getxattr(old_path.c_str(), kAcl, nullptr, 0) >= 0) {
    return copy_attribute(descriptor, old_path, kAcl);
  }
  // The new file may have got one from its folder's default.
  return has_none() && (::fremovexattr(descriptor, kAcl) == 0 || has_none());
}
#elif defined(__APPLE__)
bool copy_part(int descriptor, const std::string& old_path, copyfile_flags_t part) {
  const Descriptor old(::open(old_path.c_str(), O_RDONLY | O_CLOEXEC));
  return old.get() >= 0 && ::fcopyfile(old.get(), descriptor, nullptr, part) == 0;
}

void copy_extended_attributes(int descriptor, const std::string& old_path,
                              std::vector<std::string>& losses) {
  if (!copy_part(descriptor, old_path, COPYFILE_XATTR)) {
    losses.push_back(with_errno("its extended attributes are lost"));
  }
}

bool copy_acl(int descriptor, const std::string& old_path) {
  return copy_part(descriptor, old_path, COPYFILE_ACL) || errno == ENOTSUP;
}
#else
// POSIX itself has neither extended attributes nor ACLs.
void copy_extended_attributes(int /*descriptor*/, const std::string& /*old_path*/,
                              std::vector<std::string>& /*losses*/) {}

bool copy_acl(int /*descriptor*/, const std::string& /*old_path*/) {
  return true;
}
#endif

}  // namespace

std::vector<std::string> inherit_attributes(int descriptor, const std::string& old_path,
                                            const std::string& shown) {
  struct stat old {};
  if (::stat(old_path.c_str(), &old) != 0) {
    return {};
  }
  std::vector<std::string> losses;
  copy_extended_attributes(descriptor, old_path, losses);
  mode_t mode = static_cast<mode_t>(old.st_mode & 07777U);
  // The two are set apart, because anyone may choose among their own groups.
  const bool keeps_group = ::fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
  if (::fchown(descriptor, old.st_uid, static_cast<gid_t>(-1)) != 0) {
    mode &= static_cast<mode_t>(~S_ISUID);
    losses.push_back(
        fmt::format("the file is now yours; only root can give it back to user {}", old.st_uid));
  }
  if (!keeps_group) {
    // Anyone may have moved between "group" and "others", so each gets only what both had.
    const auto both = static_cast<mode_t>(mode >> 3 & mode & S_IRWXO);
    mode = static_cast<mode_t>((mode & (S_ISUID | S_IRWXU)) | both << 3 | both);
    losses.push_back(fmt::format(
        "you are not in its group {}, so it is now in yours, with mode {:03o}", old.st_gid, mode));
  }
  if (!copy_acl(descriptor, old_path) || ::fchmod(descriptor, mode) != 0) {
    throw FileError(shown, with_errno("cannot keep its access rights"));
  }
  if (old.st_nlink > 1) {
    losses.push_back(fmt::format("the old content stays under {}",
                                 counted(old.st_nlink - 1U, "other hard link")));
  }
  return losses;
}

}  // namespace pngvet::platform
