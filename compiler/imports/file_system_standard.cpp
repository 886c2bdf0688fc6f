#ifndef _WIN32

#include <filesystem>

#include "compiler/imports/file_system.hpp"

namespace sennit::compiler {

namespace fs = std::filesystem;

bool is_missing(const std::string& path) {
    std::error_code ignored;
    return fs::status(path, ignored).type() == fs::file_type::not_found;
}

bool is_directory(const std::string& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool is_same_file(const std::string& a, const std::string& b) {
    std::error_code ignored;
    return fs::equivalent(a, b, ignored);
}

std::string real_path(const std::string& path) {
    std::error_code ignored;
    return fs::canonical(path, ignored).string();
}

std::string link_target(const std::string& path) {
    std::error_code ignored;
    return fs::read_symlink(path, ignored).string();
}

std::FILE* open_to_read(const std::string& path) {
    return std::fopen(path.c_str(), "rb");
}

}  // namespace sennit::compiler

#endif
