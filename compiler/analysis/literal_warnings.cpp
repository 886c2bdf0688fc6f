#include "compiler/analysis/literal_warnings.hpp"

#include <algorithm>
#include <array>

#include "compiler/analysis/names.hpp"
#include "grammar/formatting.hpp"
#include "vm/text/names.hpp"

namespace sennit::compiler {
namespace {

// The text at the start of `text` whose bytes all pass the test.
template <class Test>
std::string_view leading(std::string_view text, Test test) {
    return text.substr(0, std::find_if_not(text.begin(), text.end(), test) - text.begin());
}

std::string_view first_word(std::string_view text) {
    return leading(text, [](char byte) { return text::continues_name(byte); });
}

// Whether the code that follows a literal reads as quoted words, or an attribute, within it.
bool resumes_as_text(std::string_view source, Range literal) {
    const std::string_view rest = source.substr(literal.end);
    const std::string_view word = first_word(rest);
    if (word.empty() && source[literal.end - 2] != '=') return false;
    const std::string_view marks = word.empty() ? " -./#" : " -./#,:;!";
    const std::string_view quoted = leading(rest, [marks](char byte) {
        return text::continues_name(byte) || marks.find(byte) != std::string_view::npos;
    });
    if (!rest.substr(quoted.size()).starts_with('"') || text::is_reserved_word(word)) return false;
    if (quoted.starts_with(' ') || quoted.starts_with("//") || quoted.starts_with('.') ||
        quoted.ends_with(' ') || quoted.ends_with(',') || quoted.ends_with(':')) {
        return false;
    }
    // Code with no blanks at all, as in `replace"="x"b"`, is only tight.
    return literal.begin == 0 || !text::continues_name(source[literal.begin - 1]);
}

// `"_` is the escape for a quote, so it swallows the underscore of these.
void warn_of_targets(const Context& context, const Node& text) {
    constexpr std::array targets = {"blank", "parent", "self", "top"};
    for (std::size_t i = 1; i < text.pieces.size(); ++i) {
        if (!text.pieces[i - 1].ends_with("target=\"")) continue;
        const std::string_view word = first_word(text.pieces[i]);
        if (std::find(targets.begin(), targets.end(), word) == targets.end()) continue;
        const auto at = static_cast<std::uint32_t>(word.data() - context.source().text().data());
        context.warn(
            {at - 2, at},
            fmt::format("`\"_` is the escape for a quote, so this writes `target=\"{}`", word),
            fmt::format("write `\"__{}`, which is `\"_` and then the text, or use a section",
                        word));
    }
}

void warn_of_expansion(const Context& context, const Node& segment, std::string_view meaning) {
    const std::string text = context.quote(segment.range);
    context.warn(segment.range, fmt::format("`{}` {}, not what a shell would", text, meaning),
                 fmt::format("if it is meant as plain text, write `$_{}`, or use verbatim text",
                             text.substr(1)));
}

[[nodiscard]] Error warning_for_name(const Context& context, const Node& segment,
                                     std::string_view name, std::string_view what) {
    const std::string text = context.quote(segment.range);
    return context.source().error(
        segment.range, fmt::format("`{}` writes the built-in {} `{}`", text, what, name),
        fmt::format("if it is meant as plain text, write `$_{}`, or use verbatim text; for an "
                    "input, declare it with `--input {}`",
                    text.substr(1), name));
}

void warn_of_name(const Context& context, const Node& segment, const Node& name) {
    // The built-in functions that are also commands which need no argument.
    constexpr std::array commands = {"find", "id", "sort"};
    const bool is_command =
        segment.kind == Kind::repr &&
        std::find(commands.begin(), commands.end(), name.name) != commands.end();
    if ((name.name.size() != 1 && !is_command) || !means_builtin(context, name, name.name) ||
        find_builtin(name.name) == nullptr || !context.diagnostics.wants_warnings()) {
        return;
    }
    Error warning =
        warning_for_name(context, segment, name.name, is_command ? "function" : "constant");
    if (context.imported == nullptr || !is_command) return context.warn(std::move(warning));
    if (context.imported->doubts.size() < Diagnostics::most_ever)
        context.imported->doubts.emplace_back(name.name, std::move(warning));
}

}  // namespace

void warn_of_bare_quotes(const Context& context, const Node& literal) {
    const std::string_view source = context.source().text();
    const Range range = literal.range;
    for (const Node* segment : literal.children) {
        if (segment->kind == Kind::text && segment->flag) warn_of_targets(context, *segment);
    }
    if (!resumes_as_text(source, range)) return;
    context.warn({range.end - 1, range.end},
                 "this quote ends the literal, and what follows it is code",
                 "write `\"_` for a quote within a literal, or use a section");
}

void warn_of_shell_text(const Context& context, const Node& segment) {
    const Node& code = segment.kind == Kind::repr ? segment[0][0] : segment[0];
    const std::string_view source = context.source().text();
    // A shell's expansions have no blanks at their ends, and no angle brackets.
    const bool is_tight =
        code.range.begin - segment.range.begin <= 2 && segment.range.end - code.range.end <= 1;
    if (!is_tight || segment.kind == Kind::chars || source[segment.range.begin + 1] == '<') return;
    if (code.kind == Kind::name) return warn_of_name(context, segment, code);
    const std::string_view text =
        source.substr(code.range.begin, code.range.end - code.range.begin);
    if (segment.kind == Kind::repr) {
        if (code.kind == Kind::parens && !is_list_in_parens(code))
            warn_of_expansion(context, segment, "is worked out now, and writes its result");
    } else if (code.kind == Kind::number &&
               text.find_first_not_of("0123456789") == std::string_view::npos) {
        warn_of_expansion(context, segment, "writes that number");
    } else if (code.kind == Kind::symbol && text[1] != '\'') {
        warn_of_expansion(context, segment, "writes the name of a symbol");
    }
}

}  // namespace sennit::compiler
