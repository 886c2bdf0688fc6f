// What the passes share.
#pragma once

#include <functional>
#include <vector>

#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"

namespace sennit::compiler {

// Gives the term that is to stand in the place of its argument, which may be that one itself.
using Rewrite = std::function<Term*(Term&)>;

// These rewrite children before their parents, and do not look again at what a rewrite gives.
void rewrite_terms(Function& function, const Rewrite& rewrite);
// In each function that has a term of one of the `wanted` forms.
void rewrite_terms(const Usage& usage, FormSet wanted, const Rewrite& rewrite);

// `f a b`, which is a Call of a Call, as its function and its arguments.
struct Application {
    explicit Application(Call& last);

    Term* function;
    std::vector<Term*> arguments;
};

// The name of the built-in, if the term is one, and otherwise empty.
std::string_view builtin_name(const Term* term);
// The arguments, if it is a BuiltinCall or ConsumingCall of that built-in. Otherwise none.
Terms arguments_to(const Term* term, std::string_view name);

// The statement `if (!test subject) exec failure`, where `test` names a built-in such as `is_list`.
// A pass that puts off or leaves out an operation has this raise the operation's error, in its
// time.
Term* unless_kind(Unit& unit, std::string_view test, Term* subject, Term* failure);

}  // namespace sennit::compiler
