#include "compiler/c_header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "vm/text/hash.hpp"
#include "vm/text/names.hpp"

namespace sennit::compiler {

void write_c_header(const Program& program, std::string name,
                    const std::function<void(std::string_view)>& write) {
    constexpr std::size_t bytes_per_line = 24;
    constexpr std::size_t piece_size = std::size_t{64} << 10;
    const std::string_view bytecode = program.bytecode();
    std::replace_if(name.begin(), name.end(), std::not_fn(text::continues_name), '_');
    // The guard holds a hash, so that two programs of one name clash instead of hiding each other.
    std::string piece = fmt::format(
        "/* Sennit bytecode, written by `sennit compile`. Do not edit. */\n"
        "#ifndef SENNIT_{1:016X}_{0}\n#define SENNIT_{1:016X}_{0}\n\n"
        "static const unsigned char {0}[] = {{",
        "sennit_" + name, text::hash(bytecode, 0));
    for (std::size_t i = 0; i < bytecode.size(); ++i) {
        if (i % bytes_per_line == 0) piece += "\n    ";
        const fmt::format_int number(static_cast<unsigned char>(bytecode[i]));
        piece.append(number.data(), number.size()) += ',';
        if (piece.size() < piece_size) continue;
        write(piece);
        piece.clear();
    }
    write(piece + "\n};\n\n#endif\n");
}

}  // namespace sennit::compiler
