#include "compiler/imports/paths.hpp"

#include <algorithm>

#include "vm/text/names.hpp"

namespace sennit::compiler {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::string_view slashes = has_windows_paths ? "/\\" : "/";

bool is_slash_at(std::string_view path, std::size_t at) {
    return at < path.size() && slashes.find(path[at]) != npos;
}

bool starts_with_drive(std::string_view path) {
    return has_windows_paths && path.size() >= 2 && text::is_letter(path[0]) && path[1] == ':';
}

bool starts_with_share(std::string_view path) {
    return has_windows_paths && path.find_first_not_of(slashes) == 2;
}

std::size_t start_of_name(std::string_view path) {
    return std::max(root_of(path).size(), path.find_last_of(slashes) + 1);
}

}  // namespace

std::string_view root_of(std::string_view path) {
    if (starts_with_drive(path)) return path.substr(0, is_slash_at(path, 2) ? 3 : 2);
    if (!starts_with_share(path)) return path.substr(0, is_slash_at(path, 0) ? 1 : 0);
    std::size_t end = path.find_first_of(slashes, 2);
    if (end != npos) end = path.find_first_of(slashes, end + 1);
    return end == npos ? path : path.substr(0, end + 1);
}

std::deque<std::string> parts_of(std::string_view path) {
    std::deque<std::string> parts;
    for (std::size_t at = root_of(path).size(); at < path.size();) {
        const std::size_t end = std::min(path.find_first_of(slashes, at), path.size());
        if (end != at) parts.emplace_back(path.substr(at, end - at));
        at = end + 1;
    }
    return parts;
}

std::string directory_of(std::string_view path) {
    return std::string(path.substr(0, start_of_name(path)));
}

std::string name_of(std::string_view path) {
    return std::string(path.substr(start_of_name(path)));
}

std::string parent_of(std::string_view path) {
    return without_final_slash(directory_of(path));
}

std::string with_forward_slashes(std::string_view path) {
    std::string result(path);
    if (has_windows_paths) std::replace(result.begin(), result.end(), '\\', '/');
    return result;
}

std::string without_final_slash(std::string_view path) {
    const std::size_t size = std::max(root_of(path).size(), path.find_last_not_of(slashes) + 1);
    return std::string(path.substr(0, size));
}

std::string joined(std::string_view directory, std::string_view path) {
    if (starts_with_drive(path) || starts_with_share(path)) return std::string(path);
    if (is_slash_at(path, 0)) {
        // This starts from the top of the directory's own drive or share, if it names one.
        const std::string_view root = root_of(directory);
        return std::string(root.substr(0, root.find_last_not_of(slashes) + 1)).append(path);
    }
    std::string result = without_final_slash(directory);
    const bool is_bare_drive = result.size() == 2 && starts_with_drive(result);
    if (!result.empty() && !is_bare_drive && !is_slash_at(result, result.size() - 1)) result += '/';
    return result.append(path);
}

std::string normalised(std::string_view path) {
    std::string result = with_forward_slashes(root_of(path));
    const bool starts_at_top = result.ends_with('/');
    std::deque<std::string> kept;
    for (std::string& part : parts_of(path)) {
        if (part == ".." && !kept.empty() && kept.back() != "..") {
            kept.pop_back();
        } else if (part != "." && !(part == ".." && starts_at_top)) {
            kept.push_back(std::move(part));
        }
    }
    if (kept.empty()) return result.empty() && !path.empty() ? "." : result;
    for (const std::string& part : kept) result.append(part) += '/';
    // A final slash stays if it is what says that the path is a directory's.
    const std::string name = name_of(path);
    if (kept.back() == ".." || !(name.empty() || name == "." || name == "..")) result.pop_back();
    return result;
}

std::string way_between(std::string_view directory, std::string_view path) {
    if (root_of(directory) != root_of(path)) return {};
    const std::deque<std::string> from = parts_of(directory);
    const std::deque<std::string> to = parts_of(path);
    auto [up, down] = std::mismatch(from.begin(), from.end(), to.begin(), to.end());
    std::string way;
    for (; up != from.end(); ++up) way += "../";
    for (; down != to.end(); ++down) way.append(*down) += '/';
    return way.empty() ? "." : without_final_slash(way);
}

}  // namespace sennit::compiler
