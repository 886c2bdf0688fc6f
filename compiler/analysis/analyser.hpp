// Gives the phrases of one file their meaning. Each group of members is in the file it names.
#pragma once

#include <fmt/format.h>

#include <initializer_list>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/analysis/terms.hpp"
#include "compiler/analysis/unit.hpp"

namespace sennit::compiler {

using grammar::Kind;
using grammar::Node;
using grammar::Operator;

using Terms = std::vector<Term*>;
using Nodes = std::span<const Node* const>;

// The items of a listing, of which there may be one or none. `listing` must outlive them.
Nodes items_of(const Node* const& listing);
const Node& without_parens(const Node& node);
// For `f a b`, the chain's links; for any other node, none.
Nodes curried_parameters(const Node& node);

class Analyser {
  public:
    Analyser(Unit& unit, Function& function);

    // Fills in the function, from a file's root, a definition of support code, or null for JSON.
    void analyse(const Node* node);

  private:
    enum class Role { expression, generator, statement };

    // Variables declared while one of these lives go out of scope with it.
    class Scope {
      public:
        explicit Scope(Analyser& analyser);
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope();

      private:
        Analyser& analyser_;
        std::size_t outer_variables_;
    };

    // Counts a level of recursion, and fails where the native stack might not hold.
    class Level {
      public:
        Level(Analyser& analyser, Range range);
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --depth_; }

      private:
        std::size_t& depth_;
    };

    // terms.cpp
    Term* make(Form form, Range range, std::span<Term* const> parts = {});
    Term* make(Form form, Range range, std::initializer_list<Term*> parts) {
        return make(form, range, std::span(parts.begin(), parts.size()));
    }
    Term* make_named(Form form, Range range, std::string_view name,
                     std::initializer_list<Term*> parts = {});
    Term* make_number(Range range, double number);
    Term* make_text(Range range, std::string_view text, bool trusted);
    Term* make_variable(Range range, Variable* variable);
    Term* make_builtin(Range range, std::string_view name);
    Term* make_constant(Range range, vm::Value value);
    std::string_view keep(std::string_view text) { return unit_.arena.copy(text); }
    // The source of `range` on one line, cut short if it is long.
    [[nodiscard]] std::string quote(Range range) const;
    [[noreturn]] void fail(Range range, std::string_view message, std::string_view hint = {}) const;

    // names.cpp
    enum class Use { value, callee, whole_substitution };
    Variable* new_variable(std::string_view name, Range range);
    // They hide any of the same names, but may not share a name among themselves.
    void declare(std::span<Variable* const> variables);
    [[nodiscard]] Variable* find_variable(std::string_view name) const;
    [[nodiscard]] bool means_builtin(const Node& node, std::string_view name) const;
    Term* use_variable(Range range, Variable* variable);
    Term* name(const Node& node, Use use);
    Term* free_name(const Node& node, Use use);
    Term* support(const File& file, const Node& node);
    Input& input_named(const Node& node);
    [[nodiscard]] std::string hint_for_unknown(const Node& node) const;

    // phrases.cpp
    Term* phrase(const Node& node, Role role);
    // As a part of a larger expression, which its statements may not affect.
    Term* operand(const Node& node, Role role = Role::expression);
    Term* listing(const Node& node, Role role);
    void add_statements(const Node& node, Role role, Terms& into);
    Term* conditional(const Node& node, Role role);
    Term* loop(const Node& node, Role role);
    Term* block(const Node& node, Role role);
    Term* assignment(const Node& node);
    Term* place(const Node& node, bool may_be_list);
    void check_place(const Term& target, bool may_be_list);
    [[noreturn]] void fail_misplaced(const Node& node, Role role) const;

    // expressions.cpp
    Term* expression(const Node& node);
    Term* string(const Node& node);
    Term* substitution(const Node& node);
    Term* list(Range range, const Node* const& listing);
    Term* record(const Node& node);
    Term* field(const Node& node);
    Term* prefix(const Node& node);

    // operators.cpp
    Term* chain(const Node& node);
    Term* link(Term* left, const Node& node, std::size_t& at);
    Term* select(Term* left, const Node& link, Range range);
    Term* arithmetic(Range range, std::uint8_t operation, Term* left, Term* right);
    Term* concat(Range range, const Terms& operands);
    void add_spacing_hint(const Node& node, std::size_t at, Term& left, Term& result);

    // calls.cpp
    Term* callee(const Node& node);
    Term* call(Range range, Term* function, Term* argument);
    Term* as_loop(const Term& general);
    // Null unless `function` names one of the forms that only look like calls.
    Term* special_form(Range range, const Node& function, const Node& argument);
    Term* action(Range range, const Node& function, Term* argument);
    Term* defined(Range range, const Node& argument);
    const File& imported_file(const Node& argument);

    // functions.cpp
    struct Clause {
        std::vector<const Node*> parameters;
        const Node* body;
    };
    Term* function(Range range, std::string_view name, Nodes links, const Node& body);
    Term* function_literal(Range range, std::string_view name, std::span<const Clause> clauses);
    void fill_function(Function& function, std::span<const Clause> clauses);
    Term* match_of_literals(Range range, const Node& cases);

    // patterns.cpp
    // Makes a variable for each name, without declaring it.
    void pattern_variables(const Node& node, std::vector<Variable*>& into);
    // `variables` are those of pattern_variables, and are consumed in order.
    Term* pattern(const Node& node, std::span<Variable* const>& variables);
    Term* field_pattern(const Node& node, std::span<Variable* const>& variables);
    Term* whole_pattern(const Node& node, std::span<Variable* const> variables);

    // definitions.cpp
    struct Definition {
        const Node* node;
        std::vector<Variable*> variables;
    };
    void collect_definitions(const Node& node, std::vector<Definition>& into);
    Term* definition(const Definition& definition);
    // These add statements to `into` and declare the variables. The first returns them.
    std::vector<Variable*> define_recursively(Nodes listings, Terms& into);
    void define_locally(const Node& node, Terms& into);

    // includes.cpp
    std::vector<std::string> included_names(const Node& node);
    bool add_evident_fields(const Node& node, std::vector<std::string>& into);
    bool add_file_fields(const Node& argument, std::vector<std::string>& into);

    Unit& unit_;
    const File& file_;
    Function* function_;
    std::unordered_map<std::string_view, Variable*> variables_;
    std::vector<Variable*> declared_;
    std::uint32_t declarations_ = 0;
    std::uint32_t region_ = 0;  // See Variable::region.
    std::size_t loops_ = 0;
    bool in_place_ = false;  // Left of `:=`, where a chain must stay one tree.
};

// Sets a variable until the end of the block.
template <class T>
class Setting {
  public:
    Setting(T& variable, T value) : variable_(variable), saved_(std::exchange(variable, value)) {}
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;
    ~Setting() { variable_ = saved_; }

  private:
    T& variable_;
    T saved_;
};

}  // namespace sennit::compiler
