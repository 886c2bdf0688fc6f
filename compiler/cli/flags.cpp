#include "compiler/cli/flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdlib>

#include "compiler/cli/decoder.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/data/formats.hpp"
#include "compiler/data/reading.hpp"
#include "compiler/imports/paths.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

using Name = std::string_view;
using Text = const std::string&;

constexpr unsigned most_jobs = 256;

constexpr std::array command_table = std::to_array<CommandInfo>({
    {Command::run, "run", "FILE", "Run a script, a template or bytecode; - is standard input",
     "  sennit run greeting.curv -D name=World\n"
     "  sennit run page.html.snt --data site.json -o page.html\n"
     "  sennit run letter.snt --each people.csv --jobs 4\n"
     "  sennit run config.snt --data base.yaml --merge prod.yaml --set db.port=5433\n"
     "  sennit run api.curv --data schema.yaml --out-dir gen --if-changed"},
    {Command::eval, "eval", "CODE", "Run code given on the command line",
     "  sennit eval '\"${for (i in 1..3) \"$i \"}\"'\n"
     "  sennit eval --repr 'sum prices' --data prices=prices.json"},
    {Command::compile, "compile", "FILE -o OUT", "Compile to bytecode, or to a C header of it",
     "  sennit compile page.snt -o page.snb\n"
     "  sennit compile page.snt -o page.snt.h --emit header --depfile page.d"},
    {Command::check, "check", "FILE...", "Report errors and warnings without running the files",
     "  sennit check *.curv *.snt\n"
     "  sennit check page.snt --input title,rows"},
    {Command::inputs, "inputs", "FILE", "List the inputs that a program takes",
     "  sennit inputs page.snt"},
    {Command::dis, "dis", "FILE", "Show a program's instructions", "  sennit dis page.snb"},
    {Command::repl, "repl", "", "Try expressions and definitions interactively",
     "  sennit repl\n"
     "  sennit repl --data site.json"},
});

std::size_t choice(Name flag, Text value, const std::vector<std::string_view>& choices) {
    const auto found = std::find(choices.begin(), choices.end(), value);
    if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
    fail_usage(fmt::format("`{}` takes one of {}, not `{}`", flag, fmt::join(choices, ", "), value),
               compiler::spelling_hint(value, choices));
}

// The number that `digits` spells, such as 1e9 or 1.5, times `unit`. None if it is not a number,
// is negative, or has a fraction but no unit.
std::optional<std::uint64_t> amount(std::string_view digits, double unit) {
    // Not every standard library has from_chars for a double. strtod also takes these spellings.
    if (digits.empty() || digits[0] == '+' || digits.find_first_of("xX \t\n\v\f\r") != Name::npos) {
        return std::nullopt;
    }
    const std::string text(digits);
    char* end = nullptr;
    errno = 0;
    double number = std::strtod(text.c_str(), &end);
    if (errno == ERANGE || *end != '\0' || !(number >= 0)) return std::nullopt;
    if (unit == 1 && number != std::floor(number)) return std::nullopt;
    number *= unit;
    return number >= 0x1p64 ? Limits::unlimited : static_cast<std::uint64_t>(number);
}

std::uint64_t count(Name flag, Text value) {
    if (value == "unlimited") return Limits::unlimited;
    if (const auto number = amount(value, 1)) return *number;
    fail_usage(fmt::format("`{}` takes a whole number or `unlimited`, not `{}`", flag, value));
}

std::uint64_t size(Name flag, Text value) {
    if (value == "unlimited") return Limits::unlimited;
    std::string_view digits = value;
    if (digits.ends_with('B') || digits.ends_with('b')) digits.remove_suffix(1);
    if (digits.ends_with('i')) digits.remove_suffix(1);
    double unit = 1;
    const std::size_t prefix = digits.empty() ? Name::npos : Name("KkMmGgTt").find(digits.back());
    if (prefix != Name::npos) {
        unit = std::ldexp(1024, static_cast<int>(prefix / 2) * 10);
        digits.remove_suffix(1);
    }
    if (const auto bytes = amount(digits, unit)) return *bytes;
    fail_usage(fmt::format("`{}` takes a size or `unlimited`, not `{}`", flag, value),
               "a size is a number of bytes, or has a unit: 512K, 16M, 2G");
}

std::string path(Name flag, Text value) {
    if (value.empty()) fail_usage(fmt::format("`{}` needs a file name, but it is empty", flag));
    // As when `-o $OUT --repr` loses an unset $OUT.
    if (value.size() > 1 && value[0] == '-') {
        fail_usage(fmt::format("`{}` needs a file name, but `{}` looks like a flag", flag, value),
                   fmt::format("for a file of that name, write `./{}`", value));
    }
    if ((value[0] == '{' && value.back() == '}') || (value[0] == '[' && value.back() == ']')) {
        fail_usage(fmt::format("`{}` needs a file name, not JSON itself", flag),
                   "pipe the JSON in, and give `-` as the file");
    }
    return value;
}

CompileOptions& compiling(Options& options, Name flag) {
    options.compile_flag = flag;
    return options.compile;
}

void set_dialect(Options& options, Name flag, Text value) {
    const std::vector<std::string_view> names = compiler::dialect_names();
    compiling(options, flag).dialect = names[choice(flag, value, names)];
}

void set_escape(Options& options, Name flag, Text value) {
    const std::vector<std::string_view> names = compiler::escape_mode_names();
    compiling(options, flag).escape = names[choice(flag, value, names)];
}

// This one applies to bytecode too, whose runs may warn.
void set_warnings(Options& options, Name flag, Text value) {
    constexpr std::array choices = {Warnings::report, Warnings::error, Warnings::off};
    options.compile.warnings = choices[choice(flag, value, {"report", "error", "off"})];
}

void add_inputs(Options& options, Name flag, Text value) {
    auto& inputs = compiling(options, flag).inputs;
    if (!inputs) inputs.emplace();
    for (std::size_t at = 0; (at = value.find_first_not_of(", ", at)) != Name::npos;) {
        const std::size_t end = value.find(',', at);
        inputs->push_back(value.substr(at, value.find_last_not_of(", ", end) + 1 - at));
        at = end;
    }
}

// NAME=TEXT
std::pair<std::string, std::string> name_and_text(Name flag, Text value, Name form) {
    const std::size_t equals = value.find('=');
    if (equals == 0 || equals == Name::npos) {
        fail_usage(fmt::format("`{}` takes {}, not `{}`", flag, form, value));
    }
    if (!compiler::is_utf8(value)) {
        fail(ErrorKind::input, {},
             fmt::format("the text of `{} {}` is not UTF-8", flag, value.substr(0, equals)));
    }
    return {value.substr(0, equals), value.substr(equals + 1)};
}

void add_define(Options& options, Name flag, Text value) {
    options.defines.push_back(name_and_text(flag, value, "NAME=TEXT"));
}

void add_setting(Options& options, Name flag, Text value) {
    const auto [name, text] = name_and_text(flag, value, "NAME=VALUE");
    std::vector<std::string> parts(1);
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (name[at] == '.') {
            parts.emplace_back();
        } else {
            parts.back() += name.compare(at, 2, "\\.") == 0 ? name[++at] : name[at];
        }
    }
    if (std::count(parts.begin(), parts.end(), "") != 0 ||
        parts.size() > compiler::max_data_nesting) {
        fail_usage(fmt::format("`{}` takes up to {} names joined by dots, not `{}`", flag,
                               compiler::max_data_nesting, name),
                   "a dot within a name is written `\\.`");
    }
    if (name.find('[') != Name::npos && name.find(']') != Name::npos) {
        fail_usage(fmt::format("`{} {}` cannot set one element of a list", flag, name),
                   "set the whole list, as JSON");
    }
    options.settings.push_back({name, std::move(parts), text});
}

// A `=` after a slash or a bracket does not follow a name, so ./a=b.json is a path.
void add_data(Options& options, Name flag, Text value) {
    const std::size_t equals = value.find('=');
    const bool is_named = equals != 0 && equals < value.find_first_of("{[") &&
                          compiler::directory_of(value.substr(0, equals)).empty();
    options.data.push_back({is_named ? value.substr(0, equals) : "",
                            path(flag, is_named ? value.substr(equals + 1) : value),
                            flag == "--merge"});
}

void set_data_format(Options& options, Name flag, Text value) {
    std::vector<std::string_view> names;
    for (const compiler::DataFormat& format : compiler::data_formats())
        names.push_back(format.name);
    options.data_format = names[choice(flag, value, names)];
}

void set_encoding(Options& options, Name flag, Text value) {
    if (!is_known_encoding(value)) {
        fail_usage(fmt::format("`{}` takes the name of an encoding, not `{}`", flag, value),
                   fmt::format("such as windows-1252, shift_jis or utf-16le; {}",
                               Converter::where_names_are()));
    }
    options.encoding = value;
}

void set_jobs(Options& options, Name flag, Text value) {
    const std::uint64_t jobs = amount(value, 1).value_or(0);
    if (jobs == 0 || jobs > most_jobs) {
        fail_usage(
            fmt::format("`{}` takes a number from 1 to {}, not `{}`", flag, most_jobs, value));
    }
    options.jobs = static_cast<unsigned>(jobs);
}

constexpr unsigned bit(Command command) {
    return 1U << static_cast<unsigned>(command);
}
constexpr unsigned compile_only = bit(Command::compile);
constexpr unsigned rendering = bit(Command::run) | bit(Command::eval);
constexpr unsigned running = rendering | bit(Command::repl);
constexpr unsigned not_repl = ~bit(Command::repl);
constexpr unsigned all = ~0U;

constexpr std::array flag_table = std::to_array<Flag>({
    {"--dialect", "NAME", "Compiling", "curv, template, aya, dada or fol (default: by extension)",
     not_repl, set_dialect},
    {"--escape", "MODE", "Compiling",
     "html, xml, json, shell, sql, csv, url, c or none (default: by name)", not_repl, set_escape},
    {"--input", "A,B", "Compiling", "Declare the inputs; any other free name is an error", not_repl,
     add_inputs},
    {"--strict", "", "Compiling", "Keep literals and characters to those of Curv", all,
     [](Options& o, Name flag, Text) { compiling(o, flag).strict = true; }},
    {"--strip", "", "Compiling", "Leave out positions and source lines", compile_only,
     [](Options& o, Name flag, Text) { compiling(o, flag).strip = true; }},

    {"--warnings", "CHOICE", "Warnings", "report, error or off (default: report)", all,
     set_warnings},

    {"-D", "NAME=TEXT", "Inputs", "Set an input to a string", running, add_define},
    {"--set", "A.B=VALUE", "Inputs", "Set an input or a field within one, to JSON or a string",
     running, add_setting},
    {"--data", "[NAME=]FILE", "Inputs", "Set inputs to a file's fields, or NAME to the whole of it",
     running, add_data},
    {"--merge", "[NAME=]FILE", "Inputs", "As --data, but merge records at every depth", running,
     add_data},
    {"--data-format", "NAME", "Inputs", "json, yaml, toml, csv, tsv or env (default: by extension)",
     running, set_data_format},
    {"--encoding", "NAME", "Inputs", "The data's encoding, such as windows-1252 (default: UTF-8)",
     running, set_encoding},
    {"--env", "", "Inputs", "Set inputs from environment variables", running,
     [](Options& o, Name, Text) { o.env = true; }},
    {"--each", "FILE", "Inputs", "Run once for each row of CSV, JSON Lines or a list", rendering,
     [](Options& o, Name flag, Text value) { o.each = path(flag, value); }},
    {"--jobs", "N", "Inputs", "Spread --each over N threads, keeping the order", rendering,
     set_jobs},

    {"-o", "FILE", "Output", "Write to FILE, which is replaced only on success",
     rendering | compile_only,
     [](Options& o, Name flag, Text value) { o.output = path(flag, value); }},
    {"--out-dir", "DIR", "Output", "Write each field of the value to the file of its name in DIR",
     rendering, [](Options& o, Name flag, Text value) { o.out_dir = path(flag, value); }},
    {"--if-changed", "", "Output", "Leave a file alone if its bytes would be the same",
     rendering | compile_only, [](Options& o, Name, Text) { o.if_changed = true; }},
    {"--repr", "", "Output", "Write the value as code, and a line break", rendering,
     [](Options& o, Name, Text) { o.repr = true; }},
    {"--newline", "lf|crlf", "Output", "The line break to write (default: lf)", rendering,
     [](Options& o, Name flag, Text value) {
         o.newline = choice(flag, value, {"lf", "crlf"}) == 0 ? Newline::lf : Newline::crlf;
     }},
    {"--emit", "bytecode|header", "Output", "What to write (default: bytecode)", compile_only,
     [](Options& o, Name flag, Text value) {
         o.emit_header = choice(flag, value, {"bytecode", "header"}) == 1;
     }},
    {"--depfile", "FILE", "Output", "Write the files that were read as a rule for Make or Ninja",
     bit(Command::run) | compile_only,
     [](Options& o, Name flag, Text value) { o.depfile = path(flag, value); }},

    {"--max-steps", "N", "Limits", "Steps that a run may take", running,
     [](Options& o, Name flag, Text value) { o.limits.max_steps = count(flag, value); }},
    {"--max-memory", "SIZE", "Limits", "Memory that a run may hold, such as 64M", running,
     [](Options& o, Name flag, Text value) { o.limits.max_memory = size(flag, value); }},
    {"--max-output", "SIZE", "Limits", "Text that a run may write", running,
     [](Options& o, Name flag, Text value) { o.limits.max_output = size(flag, value); }},
    {"--max-depth", "N", "Limits", "Calls that may be in progress at once", running,
     [](Options& o, Name flag, Text value) { o.limits.max_depth = count(flag, value); }},
});

}  // namespace

std::span<const CommandInfo> commands() {
    return command_table;
}

std::span<const Flag> flags() {
    return flag_table;
}

}  // namespace sennit::cli
