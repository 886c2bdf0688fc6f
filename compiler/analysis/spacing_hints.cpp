#include "compiler/analysis/spacing_hints.hpp"

#include <optional>

#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

bool follows_blank(const Context& context, const Node& node) {
    if (node.range.begin == 0) return false;
    const char before = context.source().text()[node.range.begin - 1];
    return before == ' ' || before == '\t' || before == '\n';
}

bool is_tight_dot(const Context& context, const Node& link) {
    return link.op == Operator::dot && !follows_blank(context, link);
}

// `f -1`
std::string hint_for_negative_argument(const Context& context, const Node& link) {
    if (link.op != Operator::subtract || !follows_blank(context, link) ||
        follows_blank(context, link[0])) {
        return {};
    }
    return fmt::format("`{0}` subtracts here; as an argument, write `({0})`",
                       context.quote(link.range));
}

// `list.0`, which calls `list` with the number .0
std::string hint_for_dotted_index(const Context& context, const Node& link) {
    if (link.op != Operator::call || link[0].kind != Kind::number ||
        follows_blank(context, link[0]) || context.source().text()[link[0].range.begin] != '.') {
        return {};
    }
    return fmt::format("for an element of a list, write `.[{}]`",
                       context.quote(link[0].range).substr(1));
}

// For `f a.b`, where `chain[at]` is the `.b`: the range of `a.b`.
std::optional<Range> selected_argument(const Context& context, const Node& chain, std::size_t at) {
    if (!is_tight_dot(context, chain[at]) || at < 2 || chain[at - 1].op != Operator::call)
        return {};
    const Node& argument = chain[at - 1][0];
    if (!follows_blank(context, argument)) return {};
    std::size_t last = at;
    while (last + 1 < chain.children.size() && is_tight_dot(context, chain[last + 1])) ++last;
    return Range{argument.range.begin, chain[last].range.end};
}

}  // namespace

void add_spacing_hints(Context& context, const Node& chain, std::size_t at, Term& left,
                       Term& result) {
    if (!context.file.dialect->has_builtins) return;
    for (const auto hint_for : {hint_for_negative_argument, hint_for_dotted_index}) {
        const std::string hint = hint_for(context, chain[at]);
        if (!hint.empty()) result.origin.hint = context.unit.keep_hint(hint);
    }
    const std::optional<Range> argument = selected_argument(context, chain, at);
    if (!argument) return;
    result.origin.hint = context.unit.keep_hint(fmt::format(
        "`f a.b` means `(f a).b`; to pass `{0}`, write `({0})`", context.quote(*argument)));
    // Either the call or the selection may be what fails.
    if (is<Call>(&left)) left.origin.hint = result.origin.hint;
    if (chain[at][0].kind == Kind::brackets) return;
    const Range function{chain.range.begin, chain[at - 2].range.end};
    context.selected_calls.push_back({&context.file, &left, function, *argument});
}

}  // namespace sennit::compiler
