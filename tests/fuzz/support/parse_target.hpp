// The body of the parse_<dialect> targets: any bytes give a sound tree, or an error with a place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "grammar/dialect.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::fuzz {

inline void require(bool holds) {
    if (!holds) std::abort();
}

inline void check_tree(const grammar::Node& node, std::string_view source) {
    using grammar::Kind;
    require(node.range.begin <= node.range.end && node.range.end <= source.size());
    if (node.kind == Kind::character) require(text::is_scalar(node.character));
    if (node.kind == Kind::text) {
        require(!node.pieces.empty());
        for (const auto piece : node.pieces) require(text::valid_prefix(piece) == piece.size());
    }
    if (node.kind == Kind::conditional) require(node.children.size() >= 2);
    bool after_text = false;
    for (const grammar::Node* child : node.children) {
        require(!after_text || child->kind != Kind::text);
        require(child->kind != Kind::let_rest || node.kind == Kind::string);
        after_text = child->kind == Kind::text;
        check_tree(*child, source);
    }
}

inline int parse(std::string_view dialect, const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes(static_cast<const char*>(static_cast<const void*>(data)), size);
    try {
        const grammar::Source source("input", bytes);
        grammar::Arena arena;
        const grammar::ParseOptions options{.strict = size % 4 == 0};
        check_tree(*grammar::dialect_named(dialect)->parse(source, options, arena), source.text());
    } catch (const grammar::Failure& failure) {
        require(failure.error.position.line > 0 && !failure.error.message.empty());
        require(failure.error.to_string().starts_with("input:"));
    }
    return 0;
}

}  // namespace sennit::fuzz
