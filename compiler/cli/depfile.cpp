// Make and Ninja read one file in different ways. Both understand GCC's escapes for a space, `#`,
// `:` and `$`, but Ninja takes any other escape literally. So the other characters that are special
// to Make are kept from the places where it gives them a meaning, or else refused.
#include "compiler/cli/depfile.hpp"

#include <fmt/format.h>

#include <vector>

#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/system/entries.hpp"
#include "compiler/cli/system/file_names.hpp"
#include "compiler/imports/disk.hpp"
#include "compiler/imports/file_system.hpp"
#include "compiler/imports/paths.hpp"

namespace sennit::cli {
namespace {

bool contains(std::string_view path, std::string_view part) {
    return path.find(part) != std::string_view::npos;
}

// These say what is wrong with a path, in words that follow "a path that", or nothing.

std::string fault_anywhere(std::string_view path) {
    if (contains(path, "\n") || contains(path, "\r")) return "has a line break";
    if (contains(path, "\t")) return "has a tab";
    for (const std::string_view part : {";", "|", "\\#", "\\:"}) {
        if (contains(path, part)) return fmt::format("has `{}`", part);
    }
    for (const char last : {'\\', ':', ' '}) {
        if (path.ends_with(last)) return fmt::format("ends with `{}`", last);
    }
    if (path.ends_with(')') && contains(path, "(")) return "looks like an archive's member";
    return {};
}

// Before the colon, Make takes these for a pattern, an assignment and a group of targets.
std::string fault_in_target(std::string_view path) {
    for (const std::string_view part : {"%", "="}) {
        if (contains(path, part)) return fmt::format("has `{}`", part);
    }
    return path.ends_with('&') ? "ends with `&`" : "";
}

void refuse_if(const std::string& fault, const std::string& path) {
    if (fault.empty()) return;
    fail(ErrorKind::io, path, "a depfile cannot name a path that " + fault,
         "Make or Ninja would misread it: rename the file or its directory");
}

std::string escaped(const std::string& given) {
    const std::string path = compiler::with_forward_slashes(given);
    refuse_if(fault_anywhere(path), given);
    // On Windows both know the colon of a drive as it is.
    const bool has_drive = compiler::root_of(path).ends_with(":/");
    std::string word;
    std::size_t backslashes = 0;
    for (const char byte : path) {
        // Backslashes before a space are doubled, and one more escapes the space.
        if (byte == ' ') word.append(backslashes + 1, '\\');
        if (byte == '#' || (byte == ':' && !(has_drive && word.size() == 1))) word += '\\';
        if (byte == '$') word += '$';
        word += byte;
        backslashes = byte == '\\' ? backslashes + 1 : 0;
    }
    return word;
}

// At the start of a word, Make takes `~` for a home directory, and `=`, `+=`, `?=` or `!=` for an
// assignment.
std::string prerequisite(const std::string& path) {
    const bool misleads = path.starts_with('~') || path.find('=') < 2;
    return escaped(misleads ? absolute_path(path) : path);
}

// `source` is `-` for standard input.
std::string depfile_text(std::span<const std::string> targets, const std::string& source,
                         const std::set<std::string>& imports) {
    std::vector<std::string> words;
    words.reserve(imports.size() + 2);
    // Ninja cancels `..` as text, which names another file if it follows a link.
    if (source != "-") words.push_back(prerequisite(compiler::resolve_parents(source)));
    for (const std::string& path : imports) words.push_back(prerequisite(path));
    // To Make, `out: a=b` sets a variable. With any other word first, `a=b` is a file.
    if (!words.empty() && contains(words[0], "=")) words.insert(words.begin(), null_device());

    std::string text;
    for (const std::string& target : targets) {
        // Ninja reads any of these correctly, so they cannot be refused.
        if (const std::string fault = fault_in_target(target); !fault.empty()) {
            write_to_stderr(fmt::format(
                "{}: warning: Make, unlike Ninja, misreads the depfile of an output that {}\n",
                target, fault));
        }
        text.append(text.empty() ? "" : " ").append(escaped(target));
    }
    text += ':';
    for (const std::string& word : words) text.append(" ").append(word);
    text += '\n';
    // Without a rule of its own, Make would stop at an import that has since been deleted.
    for (const std::string& path : imports) {
        if (fault_in_target(path).empty()) text += prerequisite(path) + ":\n";
    }
    return text;
}

bool is_regular_file(const std::string& path) {
    try {
        return kind_of(path) == EntryKind::regular;
    } catch (const std::system_error&) {
        return false;
    }
}

}  // namespace

void write_depfile(const Options& options, std::span<const std::string> targets,
                   const std::set<std::string>& others) {
    refuse_to_overwrite(options.depfile, options.operands[0]);
    for (const std::string& path : others) refuse_to_overwrite(options.depfile, path);
    const std::string text = depfile_text(targets, options.operands[0], others);
    OutputFile depfile(options.depfile, options.if_changed);
    depfile.write(text);
    depfile.commit();
}

void refuse_to_overwrite(const std::string& target, const std::string& source) {
    if (source != "-" && target != "-" && is_regular_file(source) && is_regular_file(target) &&
        compiler::is_same_file(source, target)) {
        fail_usage(fmt::format("writing `{}` would overwrite a source of the program", target));
    }
}

}  // namespace sennit::cli
