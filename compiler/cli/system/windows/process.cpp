#include "compiler/cli/system/process.hpp"

#include <algorithm>

#include "compiler/cli/system/windows/api.hpp"

namespace sennit::cli {
namespace {

bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

// Takes one word from the front of a command line, by the rules of Microsoft's C runtime.
// CommandLineToArgvW has nearly the same, but loading its library takes longer than most runs.
std::string take_word(std::string_view& line) {
    std::string word;
    for (bool is_quoted = false; !line.empty() && (is_quoted || !is_blank(line[0]));) {
        const std::size_t backslashes = std::min(line.find_first_not_of('\\'), line.size());
        line.remove_prefix(backslashes);
        if (line.starts_with('"')) {
            // Before a quote, a backslash escapes the next character. Within quotes, so does a
            // quote.
            word.append(backslashes / 2, '\\');
            const bool is_doubled = backslashes % 2 == 0 && is_quoted && line.starts_with("\"\"");
            if (backslashes % 2 != 0 || is_doubled) {
                word += '"';
            } else {
                is_quoted = !is_quoted;
            }
            line.remove_prefix(is_doubled ? 2 : 1);
        } else if (backslashes != 0) {
            word.append(backslashes, '\\');
        } else {
            word += line[0];
            line.remove_prefix(1);
        }
    }
    return word;
}

std::vector<std::string> words_after_name(std::string_view line) {
    // The command's own name has quotes, but no escapes.
    for (bool is_quoted = false; !line.empty() && (is_quoted || !is_blank(line[0]));) {
        if (line[0] == '"') is_quoted = !is_quoted;
        line.remove_prefix(1);
    }
    std::vector<std::string> words;
    for (;;) {
        while (!line.empty() && is_blank(line[0])) line.remove_prefix(1);
        if (line.empty()) return words;
        words.push_back(take_word(line));
    }
}

}  // namespace

// Those of `main` have lost each character that the system's code page lacks.
std::span<char* const> arguments_of(int /*argc*/, char** /*argv*/) {
    static std::vector<std::string> words = words_after_name(narrowed(GetCommandLineW()));
    static std::vector<char*> pointers(words.size());
    std::transform(words.begin(), words.end(), pointers.begin(),
                   [](std::string& word) { return word.data(); });
    return {pointers.data(), pointers.size()};
}

std::optional<std::string> environment_variable(const std::string& name) {
    const std::wstring wide_name = widened(name);
    // Even an empty one needs room for its end.
    if (GetEnvironmentVariableW(wide_name.c_str(), nullptr, 0) == 0) return std::nullopt;
    return narrowed(text_from([&wide_name](wchar_t* into, DWORD room) {
        return GetEnvironmentVariableW(wide_name.c_str(), into, room);
    }));
}

std::vector<std::string> environment_names() {
    std::vector<std::string> names;
    const std::unique_ptr<wchar_t, decltype(&FreeEnvironmentStringsW)> block(
        GetEnvironmentStringsW(), FreeEnvironmentStringsW);
    for (const wchar_t* entry = block.get(); entry != nullptr && *entry != L'\0';) {
        const std::wstring_view variable = entry;
        names.push_back(narrowed(variable.substr(0, variable.find(L'='))));
        entry += variable.size() + 1;
    }
    return names;
}

unsigned long process_number() {
    return GetCurrentProcessId();
}

std::string temporary_directory() {
    return narrowed(text_from([](wchar_t* into, DWORD room) { return GetTempPathW(room, into); }));
}

}  // namespace sennit::cli
