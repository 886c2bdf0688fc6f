// One program as terms: its main file and all that it imports. It owns them, and makes new ones.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <initializer_list>
#include <map>
#include <vector>

#include "compiler/terms/terms.hpp"
#include "grammar/arena.hpp"
#include "vm/text/escape.hpp"

namespace sennit::compiler {

class Unit {
  public:
    explicit Unit(text::Escape escape) : escape_(escape) {}

    [[nodiscard]] text::Escape escape() const { return escape_; }
    [[nodiscard]] text::Tracking tracking() const { return tracking_; }
    // Leaves at least so much to the run.
    void track(text::Tracking least) { tracking_ = std::max(tracking_, least); }
    // A followed program may have templates with modes of their own.
    [[nodiscard]] bool escapes() const { return escape_ != text::Escape::none || is_followed(); }
    // Whether two inserted values that touch come out as they would if they were one.
    [[nodiscard]] bool escapes_by_character() const {
        return !escapes() || (text::escapes_by_character(escape_) && !is_followed());
    }

    // The first function that was made.
    Function& main() { return functions_.front(); }
    // In the order in which they were made, whether or not the program can reach them.
    std::deque<Function>& all_functions() { return functions_; }
    // Calls `visit` with each function that the program can reach, after the one that holds it.
    void for_each_function(const std::function<void(Function&)>& visit);

    // The sizes for tables by Variable::index and Function::index.
    [[nodiscard]] std::size_t variable_count() const { return variable_count_; }
    [[nodiscard]] std::size_t function_count() const { return functions_.size(); }
    // Of all that have been made, whether or not they are still in the program.
    [[nodiscard]] std::size_t term_count() const { return term_count_; }

    Variable* new_variable(Range range, std::string_view name = {});
    Function& new_function(const File& file, Range range);

    // `members` are those of the struct, in order.
    template <class T, class... Members>
    T* make(Origin origin, Members... members) {
        T* term = arena_.make(T{{}, members...});
        term->form = form_of<T>;
        term->origin = origin;
        measure(*term);
        ++term_count_;
        return term;
    }
    Text* make_text(Origin origin, std::string_view text, bool is_trusted);
    // Binds a variable to a value.
    Bind* make_bind(Origin origin, const Variable* variable, Term* value);
    DefineFunctions* make_definition(Origin origin, const Variable* variable, Function& function);
    Assign* make_assign(Origin origin, const Variable* variable, Term* value);
    // An `if` with one branch. `otherwise` may be null.
    Conditional* make_choice(Origin origin, Term* condition, Term* body, Term* otherwise,
                             bool gives_value);
    // `name` is that of a built-in.
    BuiltinValue* make_builtin(Origin origin, std::string_view name);

    // Copies that live as long as the terms do.
    template <class T>
    std::span<T> keep(const std::vector<T>& items) {
        return arena_.copy(std::span<const T>(items));
    }
    Terms keep(std::initializer_list<Term*> terms) {
        return arena_.copy(std::span(terms.begin(), terms.size()));
    }
    std::string_view keep(std::string_view text) { return arena_.copy(text); }
    template <class T>
    T* keep_term(const T& term) {
        ++term_count_;
        return arena_.make(term);
    }
    const std::string_view* keep_hint(std::string_view hint) { return arena_.make(keep(hint)); }

    // By name, which is the order of their indices.
    std::map<std::string_view, Input> inputs;
    // What the bytecode ends with, last first: the files of `file {bytes: ...}`.
    std::vector<std::string_view> embedded_files;

  private:
    static void measure(Term& term);
    [[nodiscard]] bool is_followed() const { return tracking_ == text::Tracking::followed; }

    text::Escape escape_;
    text::Tracking tracking_ = text::Tracking::none;
    grammar::Arena arena_;
    std::deque<Function> functions_;
    std::uint32_t variable_count_ = 0;
    std::size_t term_count_ = 0;
};

}  // namespace sennit::compiler
