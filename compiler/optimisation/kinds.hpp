// What kinds of value an expression can give, as far as is plain without a run.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/terms/usage.hpp"

namespace sennit::compiler {

// A set of kinds.
enum Kinds : std::uint16_t {
    numbers = 1,
    booleans = 2,
    other_symbols = 4,
    characters = 8,
    strings = 16,      // Lists that are stored as text.
    other_lists = 32,  // These may hold nothing but characters too.
    empty_lists = 64,  // Not counted among the others. A slice of a string can be one.
    records = 128,
    other_values = 256,

    symbols = booleans | other_symbols,
    texts = strings | empty_lists,
    lists = texts | other_lists,
    anything = 511,
};

constexpr Kinds operator|(Kinds a, Kinds b) {
    return static_cast<Kinds>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

class KindTable {
  public:
    // Learns the kinds of the variables that are never assigned.
    explicit KindTable(const Usage& usage);

    // Whether `expression` gives one of these kinds whenever it gives a value at all.
    [[nodiscard]] bool is_surely(const Term& expression, Kinds kinds) const {
        return (of(expression, deepest_look) & ~kinds) == 0;
    }
    [[nodiscard]] bool is_never(const Term& expression, Kinds kinds) const {
        return (of(expression, deepest_look) & kinds) == 0;
    }

  private:
    // Looking all the way down from each term would take quadratic time.
    static constexpr int deepest_look = 8;

    [[nodiscard]] Kinds of(const Term& expression, int depth) const;
    [[nodiscard]] Kinds of(const Variable& variable) const;
    [[nodiscard]] Kinds of_elements(const Term& list) const;
    void learn(const Usage& usage, const Term& term);
    void learn(const Usage& usage, const Pattern& pattern, Kinds kinds);

    std::vector<Kinds> variables_;
};

}  // namespace sennit::compiler
