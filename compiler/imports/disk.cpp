#include "compiler/imports/disk.hpp"

#include "compiler/imports/file_system.hpp"
#include "compiler/imports/paths.hpp"
#include "sennit/compiler.hpp"

namespace sennit::compiler {
namespace {

std::string directory_holding(const std::string& file) {
    return joined(directory_of(file), ".");
}

}  // namespace

Result<std::string> DiskResolver::operator()(const std::string& path) const {
    paths_read->push_back(path);
    return read_file(path);
}

std::string resolve_parents(const std::string& path) {
    // Windows itself cancels `..` as text.
    if (has_windows_paths) return without_final_slash(normalised(path));
    std::deque<std::string> parts = parts_of(path);
    std::string walked(root_of(path));
    for (int links = 0; !parts.empty();) {
        const std::string target = parts.front() == ".." ? link_target(walked) : "";
        if (target.empty()) {
            // With a slash at its end, a link would pass for the directory that it leads to.
            walked = without_final_slash(normalised(joined(walked, parts.front())));
            parts.pop_front();
        } else {
            // The link is replaced by what it says, which is walked before the `..` is.
            if (++links > most_links) return path;
            step_into_link(target, walked, parts);
        }
    }
    return walked;
}

void step_into_link(const std::string& target, std::string& walked, std::deque<std::string>& rest) {
    walked = root_of(target).empty() ? parent_of(walked) : std::string(root_of(target));
    const std::deque<std::string> parts = parts_of(target);
    rest.insert(rest.begin(), parts.begin(), parts.end());
}

std::string locate_on_disk(const std::string& path) {
    std::string as_text = normalised(path);
    if (path.find("..") == std::string::npos) return as_text;
    const std::string as_opened = resolve_parents(path);
    return is_missing(as_opened) && !is_missing(as_text) ? as_text : as_opened;
}

bool is_same_entry(const std::string& a, const std::string& b) {
    return name_of(a) == name_of(b) && is_same_file(directory_holding(a), directory_holding(b));
}

std::string path_from(const std::string& directory, const std::string& path,
                      std::string preferred) {
    const std::string reached = joined(directory, preferred);
    if (reached == path || is_same_entry(reached, path)) return preferred;
    const std::string from = real_path(joined(directory, "."));
    const std::string to = real_path(directory_holding(path));
    const std::string way = from.empty() || to.empty() ? "" : way_between(from, to);
    return way.empty() ? preferred : normalised(joined(way, name_of(path)));
}

}  // namespace sennit::compiler
