#include "compiler/imports/disk.hpp"

#include <deque>
#include <filesystem>

#include "sennit/compiler.hpp"

namespace sennit::compiler {
namespace {

namespace fs = std::filesystem;

// Linux's own bound, past which opening a file reports a loop of links.
constexpr int most_links = 40;

bool is_missing(const fs::path& path) {
    std::error_code ignored;
    return fs::status(path, ignored).type() == fs::file_type::not_found;
}

fs::path directory_of(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

}  // namespace

Result<std::string> DiskResolver::operator()(const std::string& path) const {
    paths_read->push_back(path);
    return read_file(path);
}

std::string resolve_parents(const std::string& path) {
    const fs::path whole(path);
    std::deque<fs::path> parts(whole.begin(), whole.end());
    fs::path walked;
    for (int links = 0; !parts.empty();) {
        std::error_code not_a_link;
        const fs::path target = parts.front() == ".." ? fs::read_symlink(walked, not_a_link) : "";
        if (target.empty()) {
            walked = (walked / parts.front()).lexically_normal();
            // With a slash at its end, a link would pass for the directory that it leads to.
            if (!walked.has_filename()) walked = walked.parent_path();
            parts.pop_front();
        } else {
            // The link is replaced by what it says, which is walked before the `..` is.
            if (++links > most_links) return path;
            walked = walked.parent_path();
            parts.insert(parts.begin(), target.begin(), target.end());
        }
    }
    return walked.generic_string();
}

std::string locate_on_disk(const std::string& path) {
    std::string as_text = fs::path(path).lexically_normal().generic_string();
    if (path.find("..") == std::string::npos) return as_text;
    const std::string as_opened = resolve_parents(path);
    return is_missing(as_opened) && !is_missing(as_text) ? as_text : as_opened;
}

bool is_same_entry(const std::string& a, const std::string& b) {
    std::error_code ignored;
    return fs::path(a).filename() == fs::path(b).filename() &&
           fs::equivalent(directory_of(a), directory_of(b), ignored);
}

std::string path_from(const std::string& directory, const std::string& path,
                      std::string preferred) {
    const std::string reached = (fs::path(directory) / preferred).generic_string();
    if (reached == path || is_same_entry(reached, path)) return preferred;
    std::error_code failure;
    const fs::path way = fs::relative(directory_of(path), fs::path(directory) / ".", failure);
    if (failure) return preferred;
    return (way / fs::path(path).filename()).lexically_normal().generic_string();
}

}  // namespace sennit::compiler
