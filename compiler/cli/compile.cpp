// `sennit compile`, and the forms that it writes.
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/script.hpp"
#include "vm/text/hash.hpp"
#include "vm/text/names.hpp"

namespace sennit::cli {
namespace {

constexpr std::size_t bytes_per_line = 24;
constexpr std::size_t flush_size = std::size_t{64} << 10;

bool is_same_regular_file(const std::string& a, const std::string& b) {
    struct stat first {};
    struct stat second {};
    return a != "-" && b != "-" && stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 &&
           S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

// page.snt.h gives sennit_page_snt, as does page.snt when the header goes to standard output.
std::string array_name(const Options& options) {
    std::string name = options.output == "-" ? options.operands[0] + ".h" : options.output;
    name.erase(0, name.rfind('/') + 1);
    name.resize(std::min(name.rfind('.'), name.size()));
    std::replace_if(
        name.begin(), name.end(), [](char byte) { return !text::continues_name(byte); }, '_');
    return "sennit_" + name;
}

// The guard holds a hash, so that two programs of one name clash instead of hiding each other.
void write_header(OutputFile& output, const std::string& name, std::string_view bytecode) {
    std::string text = fmt::format(
        "/* Sennit bytecode, written by `sennit compile`. Do not edit. */\n"
        "#ifndef SENNIT_{1:016X}_{0}\n#define SENNIT_{1:016X}_{0}\n\n"
        "static const unsigned char {0}[] = {{",
        name, text::hash(bytecode, 0));
    for (std::size_t i = 0; i < bytecode.size(); ++i) {
        if (i % bytes_per_line == 0) text += "\n    ";
        const fmt::format_int number(static_cast<unsigned char>(bytecode[i]));
        text.append(number.data(), number.size()) += ',';
        if (text.size() < flush_size) continue;
        output.write(text);
        text.clear();
    }
    output.write(text + "\n};\n\n#endif\n");
}

// The escapes that GCC writes, which Make, Ninja and CMake all read.
std::string make_word(const std::string& path) {
    std::string word;
    std::size_t backslashes = 0;
    for (const char byte : path) {
        if (byte == '\n' || byte == '\r') {
            fail(ErrorKind::io, path, "a depfile cannot name a path with a line break");
        }
        if (byte == ' ' || byte == '\t') word.append(backslashes + 1, '\\');
        if (byte == '#' || byte == ':') word += '\\';
        if (byte == '$') word += '$';
        word += byte;
        backslashes = byte == '\\' ? backslashes + 1 : 0;
    }
    return word;
}

void write_depfile(const Options& options, const std::set<std::string>& imports) {
    std::string text = make_word(options.output) + ":";
    if (options.operands[0] != "-") text += " " + make_word(options.operands[0]);
    for (const std::string& path : imports) text += " " + make_word(path);
    text += '\n';
    // Without a rule of its own, Make would stop at an import that has since been deleted.
    for (const std::string& path : imports) text += make_word(path) + ":\n";
    OutputFile depfile(options.depfile);
    depfile.write(text);
    depfile.commit();
}

void refuse_to_overwrite(const Options& options, const std::string& source) {
    for (const std::string& target : {options.output, options.depfile}) {
        if (is_same_regular_file(source, target)) {
            fail_usage(fmt::format("writing `{}` would overwrite a source of the program", target));
        }
    }
}

}  // namespace

int compile_command(const Options& options) {
    refuse_to_overwrite(options, options.operands[0]);
    const Script script = load_script(options.operands[0], options);
    const std::set<std::string> imports(script.imports.begin(), script.imports.end());
    for (const std::string& path : imports) refuse_to_overwrite(options, path);
    if (!options.depfile.empty()) write_depfile(options, imports);

    OutputFile output(options.output);
    if (options.emit_header) {
        write_header(output, array_name(options), script.program.bytecode());
    } else {
        output.write(script.program.bytecode());
    }
    output.commit();
    return EXIT_SUCCESS;
}

}  // namespace sennit::cli
