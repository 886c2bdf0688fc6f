#include "compiler/cli/replacement.hpp"

#include <algorithm>
#include <system_error>
#include <vector>

#include "compiler/cli/system/entries.hpp"
#include "compiler/cli/system/permissions.hpp"
#include "compiler/cli/system/signals.hpp"

namespace sennit::cli {
namespace {

constexpr std::size_t copy_size = std::size_t{256} << 10;

// `piece(offset, size)` gives the bytes that are wanted there.
template <class Piece>
bool holds(const std::string& path, std::uint64_t size, Piece piece) {
    try {
        const Descriptor file = Descriptor::open_to_read(path);
        if (file.size() != size) return false;
        std::vector<char> block(std::min<std::uint64_t>(copy_size, size));
        for (std::uint64_t done = 0; done < size;) {
            const std::string_view found(block.data(), file.read_at(done, block));
            if (found.empty() || found != piece(done, found.size())) return false;
            done += found.size();
        }
        return true;
    } catch (const std::system_error&) {
        return false;
    }
}

}  // namespace

bool try_rename(const Descriptor& fresh, const std::string& path, const std::string& target) {
    const bool exists = kind_of(target) != EntryKind::missing;
    if (exists) {
        if (has_other_names(target)) return false;  // They would keep the old contents.
        // Another user's file, in a directory of ours, can only be replaced.
        if (!copy_permissions(target, fresh) && can_write(target)) return false;
    }
    // A network file system may report a failed write only when a descriptor is closed.
    fresh.duplicate().close();
    try {
        rename_over(path, target);
        return true;
    } catch (const std::system_error&) {
        if (!exists) throw;
        // As for a file that is mounted by itself, in a container, or is open on Windows.
        return false;
    }
}

void overwrite(const Descriptor& fresh, const std::string& target) {
    Descriptor old = Descriptor::open_to_write(target);
    std::vector<char> block(copy_size);
    const HoldSignals held;
    old.reserve(fresh.size().value_or(0));
    std::uint64_t done = 0;
    while (const std::size_t count = fresh.read_at(done, block)) {
        old.write({block.data(), count});
        done += count;
    }
    old.truncate(done);
    old.close();
}

void write_new_file(const std::string& path, std::string_view bytes, const std::string& model) {
    Descriptor file = Descriptor::create(path, model);
    file.write(bytes);
    if (!model.empty()) copy_permissions(model, file);
    file.close();
}

bool holds_bytes(const std::string& path, std::string_view bytes) {
    return holds(path, bytes.size(),
                 [bytes](std::uint64_t at, std::size_t size) { return bytes.substr(at, size); });
}

bool holds_same_as(const std::string& path, const Descriptor& file) {
    // Opening a file that is not there is the usual case, and need not cost an exception.
    if (kind_of(path) == EntryKind::missing) return false;
    const std::optional<std::uint64_t> whole = file.size();
    std::vector<char> block(copy_size);
    return whole && holds(path, *whole, [&](std::uint64_t at, std::size_t size) {
               return std::string_view(block.data(), file.read_at(at, {block.data(), size}));
           });
}

}  // namespace sennit::cli
