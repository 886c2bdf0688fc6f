#include "vm/bytecode/image.hpp"

#include <algorithm>

#include "vm/bytecode/verifier.hpp"
#include "vm/text/utf8.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

constexpr std::string_view compile_again = "compile it again from its source";

template <class... Parts>
[[noreturn]] void refuse(std::string_view hint, text::MessagePattern<sizeof...(Parts)> pattern,
                         const Parts&... parts) {
    throw_fault(ErrorKind::bytecode, hint, pattern.text, {parts...});
}

[[gnu::cold]] Header read_header(std::string_view bytes) {
    if (bytes.empty()) refuse(compile_again, "the bytecode is truncated: the file is empty");
    if (!magic.starts_with(bytes.substr(0, magic.size()))) {
        if (!bytes.starts_with(magic.substr(0, 4))) refuse({}, "this is not Sennit bytecode");
        refuse("copy it as a binary file", "the bytecode is damaged: its signature is altered");
    }
    // A later version may have another header, so the version comes before the size.
    Word version = format_version;
    if (bytes.size() >= offsetof(Header, file_size)) {
        version = read<Word>(bytes.data() + offsetof(Header, version));
        if (version > format_version) {
            refuse("upgrade Sennit, or compile the source with this release",
                   "the bytecode is of format version {}, newer than the version {} that this "
                   "release reads",
                   version, format_version);
        }
        if (version == 0) refuse(compile_again, "the bytecode is damaged: it has no version");
    }
    if (bytes.size() < header_size(version)) {
        refuse(compile_again, "the bytecode is truncated: it ends after {} bytes", bytes.size());
    }
    Header header;
    std::copy_n(bytes.data(), header_size(version), reinterpret_cast<char*>(&header));
    if (bytes.size() != header.file_size) {
        refuse(compile_again, "the bytecode is {}: it has {} bytes instead of {}",
               bytes.size() < header.file_size ? "truncated" : "damaged", bytes.size(),
               header.file_size);
    }
    if (checksum_of(bytes) != header.checksum) {
        refuse(compile_again, "the bytecode is damaged: its checksum does not match");
    }
    return header;
}

const char* section_start(std::string_view bytes, Section section, std::size_t row_size,
                          std::size_t padding = 0) {
    if (section.offset + std::uint64_t{section.count} * row_size + padding > bytes.size()) {
        fail_unsound("a section lies outside the file");
    }
    return bytes.data() + section.offset;
}

// The bytecode may come from Windows, where a path can start with a drive, as in "C:/".
bool is_relative(std::string_view path) {
    return !path.empty() && path[0] != '/' && !path.substr(1).starts_with(":/");
}

template <class Row>
void locate(Table<Row>& table, std::string_view bytes, Section section) {
    table = {section_start(bytes, section, sizeof(Row)), section.count};
}

}  // namespace

[[gnu::cold]] Image::Image(std::string owned) : owned_(std::move(owned)), bytes_(owned_) {
    load();
}

[[gnu::cold]] Image::Image(std::string_view borrowed) : bytes_(borrowed) {
    load();
}

[[gnu::cold]] void Image::load() {
    header = read_header(bytes_);
    text = {section_start(bytes_, header.text, 1, short_text), header.text.count};
    locate(code, bytes_, header.code);
    locate(functions, bytes_, header.functions);
    locate(inputs, bytes_, header.inputs);
    locate(builtin_names, bytes_, header.builtins);
    locate(fields, bytes_, header.fields);
    locate(shapes, bytes_, header.shapes);
    locate(names, bytes_, header.names);
    locate(positions, bytes_, header.positions);
    locate(lines, bytes_, header.lines);
    locate(literals, bytes_, header.literals);
    locate(callers, bytes_, header.callers);
    locate(reaches, bytes_, header.reaches);
    verify(*this);
    builtins = std::vector<const Builtin*>(builtin_names.size());
    shortcuts = std::vector<Shortcuts>(builtin_names.size());
    for (std::size_t i = 0; i < builtin_names.size(); ++i) {
        const std::string_view name = text_of(builtin_names[i]);
        builtins[i] = find_builtin(name);
        if (builtins[i] == nullptr) {
            refuse("upgrade Sennit",
                   "the bytecode needs the built-in `{}`, which this release lacks",
                   name.substr(0, text::offset_of_character(name, short_text)));
        }
        shortcuts[i] = shortcuts_of(*builtins[i]);
    }
}

std::optional<std::size_t> Image::find_input(std::string_view name) const {
    const std::size_t index =
        inputs.count_while([&](const InputRow& row) { return text_of(row.name) < name; });
    if (index == inputs.size() || text_of(inputs[index].name) != name) return std::nullopt;
    return index;
}

std::size_t Image::function_at(const char* address) const {
    return functions.count_while([&](const FunctionRow& row) {
        return code.address(row.entry) <= address;
    }) - 1;
}

std::optional<std::size_t> Image::position_at(const char* address) const {
    const std::size_t before = positions.count_while(
        [&](const PositionRow& row) { return code.address(row.code) <= address; });
    if (before == 0) return std::nullopt;
    if (positions[before - 1].code < functions[function_at(address)].entry) return std::nullopt;
    return before - 1;
}

[[gnu::cold]] Position Image::position_of(Place place) const {
    Position position;
    const LineRow line = place.line == no_line ? LineRow{header.file, 0, {}} : lines[place.line];
    position.file = text_of(line.file);
    if (is_relative(position.file)) position.file.insert(0, directory);
    if (place.line == no_line) return position;
    const std::string_view source = text_of(line.text);
    const auto characters = [source](std::size_t offset, std::size_t size) {
        return static_cast<std::uint32_t>(text::count_characters(source.substr(offset, size)));
    };
    position.line = line.number;
    position.column = 1 + characters(0, place.offset);
    position.length = characters(place.offset, place.size);
    position.source_line = source;
    return position;
}

}  // namespace sennit::vm
