#include "compiler/transcript.hpp"

#include <algorithm>

#include "grammar/dialect.hpp"

namespace sennit::compiler {
namespace {

using grammar::Kind;
using grammar::Node;

bool is_definition(const Node* node) {
    return node->kind == Kind::definition || node->kind == Kind::include ||
           node->kind == Kind::test;
}

// An expression cannot assign to anything outside itself, so only statements are searched.
bool may_assign(const Node* root) {
    for (std::vector<const Node*> pending = {root}; !pending.empty();) {
        const Node& node = *pending.back();
        pending.pop_back();
        if (node.kind == Kind::assignment || node.op == grammar::Operator::mutate) return true;
        if (node.kind == Kind::string || node.kind == Kind::lambda || node.kind == Kind::brackets) {
            continue;
        }
        pending.insert(pending.end(), node.children.begin(), node.children.end());
    }
    return false;
}

}  // namespace

bool Transcript::add(std::string_view entry, bool strict) try {
    const grammar::Source source(entry_name, entry);
    grammar::Arena arena;
    const Node* root = grammar::dialects().front().parse(source, {strict}, arena);
    const auto items = root->kind == Kind::semicolons ? root->children : std::span(&root, 1);
    ++entries_;
    bool lasts = false;
    for (auto item = items.begin(); item != items.end();) {
        const Node& first = **item;
        // Neighbouring definitions share a record, so they may call each other.
        item =
            is_definition(&first) ? std::find_if_not(item, items.end(), is_definition) : item + 1;
        const grammar::Range range{first.range.begin, item[-1]->range.end};
        if (is_definition(&first)) {
            add_phrase(source, range, "local include {", "};");
        } else if (first.kind == Kind::local) {
            add_phrase(source, range, "", ";");
        } else {
            add_phrase(source, range, "(", ");");
        }
        lasts = lasts || is_definition(&first) || first.kind == Kind::local || may_assign(&first);
    }
    return lasts;
} catch (const grammar::Failure& failure) {
    throw Exception(failure.error);
}

void Transcript::add_phrase(const grammar::Source& source, grammar::Range range,
                            std::string_view opener, std::string_view closer) {
    const std::string_view text = source.text();
    phrases_.append(opener) += '\n';
    phrases_.append(source.position(range).column - 1, ' ');
    phrases_.append(text.substr(range.begin, range.end - range.begin)) += '\n';
    phrases_.append(closer) += '\n';

    origins_.emplace_back();
    for (std::uint32_t at = range.begin; at <= range.end;) {
        const grammar::Source::Line line = source.line_at(at);
        const auto [begin, end] = line.range;
        origins_.push_back({entries_, line.number, std::string(text.substr(begin, end - begin))});
        at = end + 1;
    }
    origins_.emplace_back();
}

void Transcript::relocate(Position& position) const {
    if (position.file != entry_name || position.line == 0) return;
    if (position.line > origins_.size() || origins_[position.line - 1].line == 0) {
        position = {};
        return;
    }
    const Origin& origin = origins_[position.line - 1];
    if (origin.entry != entries_) position.file = "<earlier entry>";
    position.line = origin.line;
    position.source_line = origin.text;
}

Error Transcript::as_typed(Error error) const {
    relocate(error.position);
    for (Note& note : error.notes) relocate(note.position);
    return error;
}

}  // namespace sennit::compiler
