// The only file that includes CLI11, which is slow to compile.
#include "compiler/cli/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <locale>

#include "compiler/cli/flags.hpp"
#include "compiler/cli/help.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/data/formats.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

std::string see_help(const CommandInfo& info) {
    return fmt::format("see `sennit {} --help`", info.name);
}

const CommandInfo& command_named(std::string_view name) {
    std::vector<std::string_view> known;
    for (const CommandInfo& info : commands()) {
        if (info.name == name) return info;
        known.push_back(info.name);
    }
    known.insert(known.end(), {"--help", "--version"});
    std::string hint = compiler::spelling_hint(name, known);
    if (name.starts_with('-') && hint.empty()) {
        fail_usage(fmt::format("expected a command before `{}`", name), "see `sennit --help`");
    }
    if (hint.empty() && name.find_first_of("./") != std::string_view::npos) {
        hint = fmt::format("to run a file: `sennit run {}`", name);
    }
    fail_usage(fmt::format("unknown command `{}`", name),
               hint.empty() ? "see `sennit --help`" : hint);
}

[[noreturn]] void fail_unknown_flag(const CommandInfo& info, std::string_view word) {
    const std::string_view name = word.substr(0, word.find('='));
    std::vector<std::string_view> known = {"--help"};
    std::string hint;
    for (const Flag& flag : flags()) {
        if (flag.belongs_to(info.command)) {
            known.push_back(flag.name);
            // Such as --output for -o, or --dial for --dialect.
            const bool long_form = flag.name.size() == 2 && name.size() > 2 &&
                                   (name[2] | 0x20) == (flag.name[1] | 0x20);
            const bool short_form = name.size() > 3 && flag.name.starts_with(name);
            if (short_form || (long_form && hint.empty())) {
                hint = fmt::format("did you mean `{}`?", flag.name);
            }
        } else if (flag.name == name) {
            std::vector<std::string_view> owners;
            for (const CommandInfo& other : commands()) {
                if (flag.belongs_to(other.command)) owners.push_back(other.name);
            }
            fail_usage(fmt::format("`sennit {}` does not take `{}`", info.name, name),
                       fmt::format("it is a flag of: {}", fmt::join(owners, ", ")));
        }
    }
    if (const std::string slip = compiler::spelling_hint(name, known); !slip.empty()) hint = slip;
    // This is nearest in spelling to --depfile.
    if (name == "--define" && std::count(known.begin(), known.end(), "-D") != 0)
        hint = "did you mean `-D`?";
    fail_usage(fmt::format("unknown flag `{}`", name), hint.empty() ? see_help(info) : hint);
}

// Code may start with a minus sign: `sennit eval -inf`.
bool is_flag(const CommandInfo& info, std::string_view word, bool is_only_word) {
    if (word.size() < 2 || word[0] != '-') return false;
    if (info.command != Command::eval || !is_only_word) return true;
    return word.size() > 2 && word[1] == '-' && std::isalpha(word[2], std::locale::classic());
}

// CLI11 refused a flag for having a value or for lacking one, and its own words are obscure.
void explain_flag_values(std::span<char* const> arguments) {
    for (const Flag& flag : flags()) {
        const std::string with_value = fmt::format("{}=", flag.name);
        for (const std::string_view word : arguments) {
            if (flag.value.empty() && word.starts_with(with_value)) {
                fail_usage(fmt::format("`{}` takes no value", flag.name));
            }
        }
        if (!flag.value.empty() &&
            (arguments.back() == flag.name || arguments.back() == with_value)) {
            fail_usage(fmt::format("`{0}` needs a value: `{0} {1}`", flag.name, flag.value));
        }
    }
}

// Applies the flags and returns the other words, or none if help was asked for.
std::optional<std::vector<std::string>> apply_flags(const CommandInfo& info,
                                                    std::span<char* const> arguments,
                                                    Options& options) {
    // Setting CLI11 up takes longer than compiling and running a short script.
    if (std::none_of(arguments.begin(), arguments.end(), [](char* word) { return *word == '-'; })) {
        return std::vector<std::string>(arguments.begin(), arguments.end());
    }
    CLI::App app;
    app.allow_extras();
    app.allow_windows_style_options(false);  // `/x` is a path on every system.
    for (const Flag& flag : flags()) {
        if (!flag.belongs_to(info.command)) continue;
        const auto apply = [&options, &flag](const CLI::results_t& values) {
            for (const std::string& value : values) flag.apply(options, flag.name, value);
            return true;
        };
        CLI::Option* option = app.add_option(std::string(flag.name), CLI::callback_t(apply));
        if (flag.value.empty()) option->expected(0)->disable_flag_override();
        option->take_all();
        // CLI11 would otherwise apply all of one of these, and then all of the other.
        if (flag.name == "--data" || flag.name == "--merge") option->trigger_on_parse();
    }
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        explain_flag_values(arguments);
        fail_usage(error.what(), see_help(info));
    }
    return app.remaining();
}

void check_operands(const CommandInfo& info, const Options& options) {
    const auto usage = [&info] { return fmt::format("usage: {}", usage_line(info)); };
    const std::size_t wanted = info.operands.empty() ? 0 : 1;
    if (options.operands.size() < wanted) {
        fail_usage(fmt::format("`sennit {}` needs {}", info.name,
                               info.command == Command::eval ? "code to run" : "a file"),
                   usage());
    }
    if (options.operands.size() > wanted && info.command != Command::check) {
        const std::string& extra = options.operands[wanted];
        const bool runs = info.command == Command::run || info.command == Command::eval;
        std::string hint = usage();
        if (info.command == Command::eval) hint = "put the whole of the code in single quotes";
        const std::size_t equals = extra.find('=');
        if (runs && equals != std::string::npos &&
            compiler::is_plain_name(extra.substr(0, equals))) {
            hint = fmt::format("to set an input: `-D {}`", extra);
        }
        if (const auto* format = runs ? compiler::data_format_for_path(extra) : nullptr) {
            hint =
                fmt::format("to read it: `{} {}`", format->is_table() ? "--each" : "--data", extra);
        }
        fail_usage(fmt::format("unexpected argument `{}`", extra), hint);
    }
}

void check_outputs(const Options& options) {
    const bool to_file = options.output != "-";
    if (!options.out_dir.empty() && (to_file || options.repr)) {
        fail_usage(fmt::format("`--out-dir` cannot be used with `{}`", to_file ? "-o" : "--repr"));
    }
    if (to_file || !options.out_dir.empty()) return;
    const std::string_view needed =
        options.command == Command::compile ? "`-o FILE`" : "`-o FILE` or `--out-dir DIR`";
    if (options.if_changed) fail_usage(fmt::format("`--if-changed` needs {}", needed));
    if (options.command == Command::run && !options.depfile.empty()) {
        fail_usage(fmt::format("`--depfile` needs {}", needed));
    }
}

void check_combination(const Options& options) {
    if (options.data.empty() && options.each.empty() &&
        !(options.data_format.empty() && options.encoding.empty())) {
        fail_usage(fmt::format("`{}` needs `--data`, `--merge` or `--each`",
                               options.encoding.empty() ? "--data-format" : "--encoding"),
                   "it does not apply to a source or to what that imports");
    }
    if (options.jobs != 0 && options.each.empty()) fail_usage("`--jobs` needs `--each FILE`");
    if (options.command == Command::compile && options.output.empty()) {
        fail_usage("`sennit compile` needs `-o OUT`", "`-o -` writes to standard output");
    }
    auto readers = std::count_if(options.data.begin(), options.data.end(),
                                 [](const DataFile& data) { return data.path == "-"; });
    if (options.each == "-" || options.command == Command::repl) ++readers;
    if (options.command != Command::eval) {
        readers += std::count(options.operands.begin(), options.operands.end(), "-");
    }
    if (readers > 1) fail_usage("standard input, `-`, can be read only once");
}

std::nullopt_t answer(std::string_view text) {
    OutputFile("-").write(text);
    return std::nullopt;
}

}  // namespace

std::optional<Options> parse_options(std::span<char* const> arguments) {
    if (arguments.empty()) {
        write_to_stderr(general_help());
        fail_usage("expected a command");
    }
    const std::string_view first = arguments[0];
    if (first == "--version") return answer("sennit " SENNIT_VERSION "\n");
    if (first == "help" && arguments.size() > 1) {
        return answer(command_help(command_named(arguments[1])));
    }
    if (first == "--help" || first == "-h" || first == "help") return answer(general_help());

    const CommandInfo& info = command_named(first);
    Options options;
    options.command = info.command;
    if (info.command == Command::compile) options.output.clear();
    const auto words = apply_flags(info, arguments.subspan(1), options);
    if (!words) return answer(command_help(info));
    bool flags_ended = false;
    for (const std::string& word : *words) {
        if (!flags_ended && word == "--") {
            flags_ended = true;
        } else if (!flags_ended && is_flag(info, word, words->size() == 1)) {
            fail_unknown_flag(info, word);
        } else {
            options.operands.push_back(word);
        }
    }
    check_operands(info, options);
    check_combination(options);
    check_outputs(options);
    return options;
}

}  // namespace sennit::cli
