// What the text of a value can be made of, as far as the terms show. It spares a number the cost of
// being placed, and a program's own text the warning that is meant for data.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

class Provenance {
  public:
    using Sources = std::uint8_t;
    static constexpr Sources trusted = 1;   // The text of a literal.
    static constexpr Sources numeral = 2;   // No quote, blank or colon is in one.
    static constexpr Sources inserted = 4;  // Any other text that is to be escaped.
    static constexpr Sources data = 8;      // And that text may come from outside the program.
    static constexpr Sources anything = trusted | numeral | inserted | data;

    explicit Provenance(Unit& unit) : unit_(unit) {}

    // Of an expression or a generator. Where the terms do not tell, it is `anything`.
    Sources of(const Term& term);
    // Trusted text that the value is sure to start with. It may be empty.
    std::string_view start_of(const Term& term);

  private:
    struct Definition {
        const Term* value = nullptr;  // Null if it is not known.
        bool is_part = false;         // The variable is an element or a field of that.
        const Function* function = nullptr;
        bool is_assigned = false;
        std::optional<Sources> sources;
    };

    Definition& definition_of(const Variable& variable);
    void survey(const Term& term);
    void define(const Pattern& pattern, const Term& value, bool is_part);

    // These three follow variables, imports, fields and calls back to what they name.
    const Term& resolved(const Term& term);
    const Term* step_back(const Term& term);
    const Function* function_named(const Term& term);

    Sources of_form(const Term& term);
    Sources of_parts(const Term& term);
    Sources of_variable(const Variable& variable);
    Sources of_field(const GetField& field);
    Sources of_call(const Call& call);
    Sources of_function(const Function& function);

    Unit& unit_;
    std::vector<Definition> definitions_;              // By variable. Filled on first use.
    std::vector<std::optional<Sources>> results_;      // By function.
    std::unordered_map<const Term*, Sources> fields_;  // By the value that each is written with.
    std::size_t depth_ = 0;
};

// The name of the built-in that it calls, or empty.
std::string_view builtin_called_by(const Call& call);
// Whether the built-in's result keeps nothing of which parts of its arguments were trusted.
bool drops_trust(std::string_view builtin);

}  // namespace sennit::compiler
