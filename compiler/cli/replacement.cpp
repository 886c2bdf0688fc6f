#include "compiler/cli/replacement.hpp"

#include <fcntl.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <optional>
#include <vector>

#include "compiler/cli/signals.hpp"
#include "compiler/cli/system.hpp"

namespace sennit::cli {
namespace {

// Linux keeps a file's access control list among its extended attributes.
constexpr const char* acl_attribute = "system.posix_acl_access";
constexpr std::size_t largest_attribute = std::size_t{64} << 10;
constexpr std::size_t copy_size = std::size_t{256} << 10;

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

// Fails only for want of room. A file system that cannot reserve any is written to all the same.
bool reserve_room(int file, off_t size) {
    struct stat old {};
    if (fstat(file, &old) != 0) return false;
    const int failure = size == 0 ? 0 : posix_fallocate(file, 0, size);
    if (failure != ENOSPC && failure != EDQUOT && failure != EFBIG) return true;
    if (ftruncate(file, old.st_size) == 0) errno = failure;
    return false;
}

// `piece(offset, size)` gives the bytes that are wanted there.
template <class Piece>
bool holds(const std::string& path, off_t size, Piece piece) {
    const Descriptor file = Descriptor::open(path, O_RDONLY);
    struct stat status {};
    if (*file < 0 || fstat(*file, &status) != 0 || status.st_size != size) return false;
    std::vector<char> block(std::min(copy_size, static_cast<std::size_t>(size)));
    for (off_t done = 0; done < size;) {
        const ssize_t count = pread(*file, block.data(), block.size(), done);
        if (count <= 0) return false;
        const std::string_view found(block.data(), static_cast<std::size_t>(count));
        if (found != piece(done, found.size())) return false;
        done += count;
    }
    return true;
}

}  // namespace

bool copy_permissions(const std::string& path, const struct stat& old, int fresh) {
    // Only root may give a file away, but anyone may give it to a group that they are in.
    const bool owner_kept = fchown(fresh, old.st_uid, old.st_gid) == 0;
    const bool group_kept = owner_kept || fchown(fresh, geteuid(), old.st_gid) == 0;
    const bool access_kept = group_kept && copy_attributes(path, fresh);
    mode_t mode = old.st_mode & (owner_kept ? 07777 : 0777);
    if (!access_kept) mode &= ~mode_t{S_IRWXG};
    fchmod(fresh, mode);  // Some file systems keep no modes.
    return owner_kept && access_kept;
}

bool overwrite(int from, int to) {
    std::vector<char> block(copy_size);
    const HoldSignals held;
    struct stat source {};
    if (fstat(from, &source) != 0 || !reserve_room(to, source.st_size)) return false;
    for (off_t done = 0;;) {
        const ssize_t count = pread(from, block.data(), block.size(), done);
        if (count == 0) return ftruncate(to, done) == 0;
        if (count < 0 || !write_all(to, {block.data(), static_cast<std::size_t>(count)})) {
            return false;
        }
        done += count;
    }
}

bool write_new_file(const std::string& path, std::string_view bytes, const std::string& model) {
    struct stat old {};
    const bool has_model = !model.empty() && stat(model.c_str(), &old) == 0;
    Descriptor file = Descriptor::open(path, O_WRONLY | O_CREAT | O_EXCL, has_model ? 0600 : 0666);
    if (*file < 0 || !write_all(*file, bytes)) return false;
    if (has_model) copy_permissions(model, old, *file);
    return file.close();
}

bool holds_bytes(const std::string& path, std::string_view bytes) {
    return holds(path, static_cast<off_t>(bytes.size()),
                 [bytes](off_t at, std::size_t size) { return bytes.substr(at, size); });
}

bool holds_same_as(const std::string& path, int file) {
    struct stat status {};
    std::vector<char> block(copy_size);
    return fstat(file, &status) == 0 &&
           holds(path, status.st_size, [&](off_t at, std::size_t size) {
               const ssize_t count = pread(file, block.data(), size, at);
               return std::string_view(block.data(), std::max<ssize_t>(count, 0));
           });
}

}  // namespace sennit::cli
