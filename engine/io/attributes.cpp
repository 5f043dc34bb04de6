#include "io/attributes.hpp"

#include <unistd.h>
#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <functional>
#include <map>
#include <optional>

namespace duewin {
namespace {

#ifdef __linux__
/// By name. An access control list is one of them.
using Extended = std::map<std::string, std::string>;

/// Nothing if one of them cannot be read.
template <class List, class Get>
std::optional<Extended> read_extended(List list, Get get) {
  std::string names(XATTR_LIST_MAX, '\0');
  const ssize_t size = list(names.data(), names.size());
  if (size < 0) return errno == ENOTSUP ? std::optional(Extended()) : std::nullopt;
  Extended all;
  std::string value(XATTR_SIZE_MAX, '\0');
  for (ssize_t at = 0; at < size;) {
    const std::string name = &names[at];
    const ssize_t length = get(name.c_str(), value.data(), value.size());
    if (length < 0) return {};
    all[name] = value.substr(0, length);
    at += std::ssize(name) + 1;
  }
  return all;
}

bool take_extended(int descriptor, const std::string& path) {
  const std::optional<Extended> wanted = read_extended(std::bind_front(listxattr, path.c_str()),
                                                       std::bind_front(getxattr, path.c_str()));
  // A new file may have some from its folder.
  const std::optional<Extended> given = read_extended(std::bind_front(flistxattr, descriptor),
                                                      std::bind_front(fgetxattr, descriptor));
  if (!wanted || !given) return false;
  for (const auto& [name, value] : *given) {
    if (!wanted->contains(name) && fremovexattr(descriptor, name.c_str()) != 0) return false;
  }
  for (const auto& [name, value] : *wanted) {
    if (given->contains(name) && given->at(name) == value) continue;
    if (fsetxattr(descriptor, name.c_str(), value.data(), value.size(), 0) != 0) return false;
  }
  return true;
}
#else
bool take_extended(int /*descriptor*/, const std::string& /*path*/) {
  return true;
}
#endif

}  // namespace

bool take_attributes(int descriptor, const std::string& path, const struct stat& old) {
  constexpr mode_t kPermissions = 0777;
  struct stat made {};
  if (fstat(descriptor, &made) != 0) return false;
  const bool same_owner = made.st_uid == old.st_uid && made.st_gid == old.st_gid;
  return (same_owner || fchown(descriptor, old.st_uid, old.st_gid) == 0) &&
         take_extended(descriptor, path) &&
         (fchmod(descriptor, old.st_mode & kPermissions) == 0 || made.st_mode == old.st_mode);
}

}  // namespace duewin
