#include "compiler/data/mistaken_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "compiler/data/reading.hpp"
#include "vm/text/names.hpp"

namespace sennit::compiler {
namespace {

using namespace std::string_view_literals;
using Lines = std::vector<std::string_view>;

constexpr auto npos = std::string_view::npos;
constexpr std::size_t most_bytes_sampled = std::size_t{64} << 10;
constexpr std::size_t most_lines_sampled = 20;
constexpr std::string_view looks_like = "this looks like ";

struct BinaryFormat {
    std::string_view signature;
    std::string_view title;
    std::string_view hint;
};

constexpr std::array binary_formats = std::to_array<BinaryFormat>({
    {"PK\3\4", "a ZIP archive, such as an Excel workbook (.xlsx)", "save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls)", "save the sheet as CSV"},
    {"\x1F\x8B", "a gzip archive", "unpack it first"},
    {"%PDF-", "a PDF", "export the data as CSV"},
    {"SQLite format 3\0"sv, "an SQLite database", "export the table as CSV"},
    {"PAR1\x15", "a Parquet file", "export the table as CSV"},
});

// The first lines that are not empty, indented or comments.
Lines outer_lines(std::string_view text) {
    if (text.size() > most_bytes_sampled) {
        text = text.substr(0, std::min(text.rfind('\n', most_bytes_sampled), most_bytes_sampled));
    }
    Lines lines;
    while (!text.empty() && lines.size() < most_lines_sampled) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (!line.empty() && !is_blank(line[0]) && line[0] != '#') {
            lines.push_back(without_outer_blanks(line));
        }
    }
    return lines;
}

bool is_key(std::string_view key) {
    return !key.empty() && std::all_of(key.begin(), key.end(), [](char byte) {
        return text::continues_name(byte) || static_cast<unsigned char>(byte) >= 0x80 ||
               "-./\"'"sv.find(byte) != npos;
    });
}

bool is_assignment(std::string_view line) {
    if (line.starts_with("export ")) line.remove_prefix("export "sv.size());
    const std::size_t equals = line.find('=');
    return equals != npos && is_key(without_outer_blanks(line.substr(0, equals)));
}

bool is_env_assignment(std::string_view line) {
    const std::string_view name = line.substr(0, line.find('='));
    const auto is_lower = [](char byte) { return byte >= 'a' && byte <= 'z'; };
    return is_assignment(line) &&
           (line.starts_with("export ") ||
            (text::is_plain_name(name) && std::none_of(name.begin(), name.end(), is_lower)));
}

bool is_toml_header(std::string_view line) {
    const std::size_t name = line.find_first_not_of('[');
    return name != 0 && name != npos && line.ends_with(']') &&
           is_key(line.substr(name, line.find(']') - name));
}

bool is_toml_line(std::string_view line) {
    return is_assignment(line) || is_toml_header(line) || line == "]";
}

bool is_yaml_line(std::string_view line) {
    if (line == "---" || line == "-" || line.starts_with("- ") || line.starts_with("%YAML")) {
        return true;
    }
    const std::size_t colon = line.find(':');
    return colon != npos && (colon + 1 == line.size() || line[colon + 1] == ' ') &&
           is_key(line.substr(0, colon));
}

bool is_markup(std::string_view line) {
    if (line.size() < 2 || line[0] != '<') return false;
    return line[1] == '?' || line[1] == '!' ||
           (text::is_letter(line[1]) && line.ends_with('>') && line.find_first_of(",;\t") == npos);
}

bool is_json(std::string_view text) {
    text = after_space(text);
    if (!text.starts_with('{') && !text.starts_with('[')) return false;
    const std::string_view inside = after_space(text.substr(1));
    if (inside.empty()) return false;
    if (text[0] == '{') return inside[0] == '"' || inside[0] == '}';
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    return inside[0] == '{' || line == "[" ||
           (!is_toml_header(line) && line.find(']') == line.size() - 1 &&
            (inside[0] == '"' || inside[0] == ']' || text::is_digit(inside[0])));
}

// Whether the first two lines have as many cells as each other, and more than one.
bool is_table(const Lines& lines, char separator) {
    const auto separators = [separator](std::string_view line) {
        std::size_t count = 0;
        bool is_quoted = false;
        for (const char byte : line) {
            is_quoted = is_quoted != (byte == '"');
            count += byte == separator && !is_quoted ? 1 : 0;
        }
        return count;
    };
    return lines.size() > 1 && separators(lines[0]) != 0 &&
           separators(lines[0]) == separators(lines[1]);
}

// The name of a data format, "xml", or nothing.
std::string_view likely_format(std::string_view text, const DataFormat& read_as) {
    const Lines lines = outer_lines(text);
    const auto all = [&lines](auto test) { return std::all_of(lines.begin(), lines.end(), test); };
    const auto any = [&lines](auto test) { return std::any_of(lines.begin(), lines.end(), test); };
    if (lines.empty()) return {};
    if (is_markup(lines[0])) return "xml";
    if (lines[0].starts_with("sep=") && lines[0].size() == "sep=;"sv.size()) return "csv";
    if (all(is_env_assignment)) return "env";
    if (all(is_toml_line) && any(is_assignment)) {
        return read_as.name == "env" && !any(is_toml_header) ? "env" : "toml";
    }
    // YAML may be written as JSON is.
    if (is_json(text)) return read_as.is_yaml() ? "yaml" : "json";
    if (all(is_yaml_line)) return "yaml";
    if (is_assignment(lines[0]) || is_yaml_line(lines[0]) || "{["sv.find(lines[0][0]) != npos) {
        return {};
    }
    if (is_table(lines, '\t')) return "tsv";
    return is_table(lines, ',') || is_table(lines, ';') ? "csv" : "";
}

// A message and a hint.
std::optional<Error> mistake(std::string_view text, const DataFormat& read_as) {
    const std::string_view name = likely_format(text, read_as);
    const DataFormat* likely = data_format_named(name);
    if (name.empty() || likely == &read_as ||
        (likely != nullptr && likely->is_table() && read_as.is_table())) {
        return std::nullopt;
    }
    Error error;
    error.kind = ErrorKind::compile;
    error.message = fmt::format("{}{}, not {}", looks_like,
                                likely != nullptr ? likely->title : "XML or HTML", read_as.title);
    error.hint = likely == nullptr
                     ? "convert it to JSON, YAML, TOML or CSV"
                     : fmt::format("end its name with `{}`, or give `--data-format {}`",
                                   likely->extensions[0], likely->name);
    return error;
}

}  // namespace

void refuse_binary_format(std::string_view path, std::string_view bytes) {
    for (const BinaryFormat& format : binary_formats) {
        if (!bytes.starts_with(format.signature)) continue;
        throw grammar::Failure{{ErrorKind::compile,
                                fmt::format("{}{}, not text", looks_like, format.title),
                                std::string(format.hint),
                                {std::string(path), 1, 1, 0, {}},
                                {}}};
    }
}

void refuse_mistaken_format(std::string_view path, std::string_view text,
                            const DataFormat& format) {
    std::optional<Error> error = mistake(text, format);
    if (!error) return;
    error->position = {std::string(path), 1, 1, 0,
                       std::string(text.substr(0, text.find_first_of("\r\n")))};
    throw grammar::Failure{std::move(*error)};
}

void name_mistaken_format(Error& error, std::string_view text, const DataFormat& format) {
    if (error.message.starts_with(looks_like)) return;
    if (std::optional<Error> named = mistake(text, format)) {
        error.message = fmt::format("{} ({})", named->message, error.message);
        error.hint = std::move(named->hint);
    }
}

}  // namespace sennit::compiler
