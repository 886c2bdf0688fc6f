#include "compiler/cli/system/permissions.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__linux__)
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include <cstdio>
#include <map>
#include <optional>
#include <vector>

#include "compiler/cli/system/posix/failure.hpp"

namespace sennit::cli {
namespace {

#if defined(__linux__)

// Linux keeps a file's access control list among its extended attributes.
constexpr const char* acl_attribute = "system.posix_acl_access";
constexpr std::size_t largest_attribute = std::size_t{64} << 10;

using Attributes = std::map<std::string, std::string>;

// `list` and `get` are listxattr and getxattr, or their twins for an open file. None on failure.
template <class File, class List, class Get>
std::optional<Attributes> attributes_of(File file, List list, Get get) {
    Attributes attributes;
    const ssize_t needed = list(file, nullptr, 0);
    if (needed == 0 || (needed < 0 && errno == ENOTSUP)) return attributes;
    std::vector<char> names(largest_attribute);
    std::vector<char> value(largest_attribute);
    const ssize_t size = list(file, names.data(), names.size());
    if (size < 0) return std::nullopt;
    for (std::size_t at = 0; at < static_cast<std::size_t>(size);) {
        const std::string name(&names[at]);
        const ssize_t value_size = get(file, name.c_str(), value.data(), value.size());
        if (value_size < 0) return std::nullopt;
        attributes[name].assign(value.data(), static_cast<std::size_t>(value_size));
        at += name.size() + 1;
    }
    return attributes;
}

// Attributes that belong to the system, such as security labels, are only compared.
bool copy_attributes(const std::string& path, int fresh) {
    const std::optional<Attributes> wanted = attributes_of(path.c_str(), listxattr, getxattr);
    if (!wanted) return false;
    fremovexattr(fresh, acl_attribute);  // A new file inherits one from its directory.
    for (const auto& [name, value] : *wanted) {
        if (name != acl_attribute && !name.starts_with("user.")) continue;
        fsetxattr(fresh, name.c_str(), value.data(), value.size(), 0);
    }
    return attributes_of(fresh, flistxattr, fgetxattr) == wanted;
}

#elif defined(__APPLE__)

bool copy_attributes(const std::string& path, int fresh) {
    const int old = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (old < 0) return false;
    const bool copied = fcopyfile(old, fresh, nullptr, COPYFILE_ACL | COPYFILE_XATTR) == 0;
    close(old);
    return copied;
}

#else

// POSIX itself has none.
bool copy_attributes(const std::string& /*path*/, int /*fresh*/) {
    return true;
}

#endif

}  // namespace

bool copy_permissions(const std::string& model, const Descriptor& fresh) {
    struct stat old {};
    if (stat(model.c_str(), &old) != 0) return false;
    const auto file = static_cast<int>(fresh.handle());
    // Only root may give a file away, but anyone may give it to a group that they are in.
    const bool owner_kept = fchown(file, old.st_uid, old.st_gid) == 0;
    const bool group_kept = owner_kept || fchown(file, geteuid(), old.st_gid) == 0;
    const bool access_kept = group_kept && copy_attributes(model, file);
    unsigned mode = old.st_mode & (owner_kept ? 07777U : 0777U);
    if (!access_kept) mode &= ~unsigned{S_IRWXG};
    fchmod(file, static_cast<mode_t>(mode));  // Some file systems keep no modes.
    return owner_kept && access_kept;
}

bool has_other_names(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && status.st_nlink > 1;
}

void rename_over(const std::string& from, const std::string& to) {
    if (std::rename(from.c_str(), to.c_str()) != 0) throw_errno();
}

}  // namespace sennit::cli
