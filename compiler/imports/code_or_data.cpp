#include "compiler/imports/code_or_data.hpp"

#include <algorithm>

#include "compiler/data/reading.hpp"

namespace sennit::compiler {
namespace {

using grammar::Kind;
using grammar::Node;

// Each test here looks at one level only. Nested far enough, YAML and Curv look alike.
bool has_child(const Node& node, bool (*test)(const Node&)) {
    return std::any_of(node.children.begin(), node.children.end(),
                       [test](const Node* child) { return test(*child); });
}

// `a = 1`, `include a`, `...a` or `for (...) a`.
bool is_code_item(const Node& item) {
    if (item.kind == Kind::commas || item.kind == Kind::semicolons) {
        return item.kind == Kind::semicolons || has_child(item, is_code_item);
    }
    return item.kind == Kind::definition || item.kind == Kind::include ||
           item.kind == Kind::spread || item.kind == Kind::for_loop;
}

bool is_code(const Node& root, const DataFormat& format) {
    switch (root.kind) {
        case Kind::let_in:
        case Kind::do_in:
        case Kind::where:
        case Kind::lambda:
        case Kind::conditional: return true;
        case Kind::string:
            return (!format.is_yaml() && !format.is_table()) ||
                   has_child(root, [](const Node& part) { return part.kind != Kind::text; });
        case Kind::braces: return !format.is_yaml() || has_child(root, is_code_item);
        case Kind::brackets:
            // `[name]` is a table of TOML, or the header of a column.
            return format.is_yaml() ? has_child(root, is_code_item)
                                    : has_child(root, [](const Node& item) {
                                          return item.kind == Kind::commas;
                                      });
        default: return false;
    }
}

}  // namespace

const Node* parse_if_code(const grammar::Source& source, const DataFormat& format,
                          grammar::ParseOptions options, grammar::Arena& arena) {
    const std::string_view text = after_space(source.text());
    // A long YAML list would parse as a long subtraction.
    if (format.is_json() || text.starts_with('-')) return nullptr;
    try {
        const Node* root = grammar::dialects().front().parse(source, options, arena);
        const bool has_comment = text.starts_with("//") || text.starts_with("/*");
        return has_comment || is_code(*root, format) ? root : nullptr;
    } catch (const grammar::Failure&) {
        return nullptr;
    }
}

}  // namespace sennit::compiler
