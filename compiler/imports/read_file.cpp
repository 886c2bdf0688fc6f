// The resolver for real files.
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "compiler/imports/file_system.hpp"
#include "grammar/source.hpp"
#include "sennit/compiler.hpp"

namespace sennit {

Result<std::string> read_file(const std::string& path) {
    const auto failure = [&path](std::string reason, std::string hint = {}) {
        return Error{ErrorKind::io, std::move(reason), std::move(hint), {path, 0, 0, 0, {}}, {}};
    };
    const auto system_failure = [&](int code) {
        if (compiler::is_directory(path))
            return failure("it is a directory",
                           "Curv's directory records are out of scope: name a file");
        return failure(std::generic_category().message(code));
    };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(compiler::open_to_read(path),
                                                               std::fclose);
    if (!file) return system_failure(errno);
    std::string bytes;
    std::array<char, 16384> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
        if (bytes.size() + size > grammar::max_source_size) {
            return failure("it is larger than " + std::to_string(grammar::max_source_size) +
                           " bytes");
        }
        bytes.append(block.data(), size);
    }
    if (std::ferror(file.get()) != 0) return system_failure(errno);
    return bytes;
}

}  // namespace sennit
