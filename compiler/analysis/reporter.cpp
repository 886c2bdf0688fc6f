#include "compiler/analysis/reporter.hpp"

#include "vm/text/utf8.hpp"

namespace sennit::compiler {

void Reporter::report(grammar::Range range, std::string_view message, std::string_view hint) const {
    report(source_.error(range, std::string(message), std::string(hint)));
}

void Reporter::fail(grammar::Range range, std::string_view message, std::string_view hint) const {
    source_.fail(range, std::string(message), std::string(hint));
}

void Reporter::warn(grammar::Range range, std::string_view message, std::string_view hint) const {
    // Finding a column takes time in proportion to the line, so none is found in vain.
    if (diagnostics_.wants_warnings())
        warn(source_.error(range, std::string(message), std::string(hint)));
}

std::string Reporter::quote(grammar::Range range) const {
    constexpr std::size_t longest = 60;
    const std::string_view whole = source_.text().substr(range.begin, range.end - range.begin);
    std::string_view shown = whole.substr(0, text::offset_of_character(whole, longest));
    shown = shown.substr(0, shown.find('\n'));
    return std::string(shown) + (shown.size() < whole.size() ? "..." : "");
}

}  // namespace sennit::compiler
