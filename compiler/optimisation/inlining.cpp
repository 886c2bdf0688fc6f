// A call of a small function, or of one that is called only there, is replaced by its body.
//
//     let cost item = item.price * item.count in sum [for (i in items) cost i]
//
// becomes
//
//     sum [for (i in items) i.price * i.count]
//
// Besides saving the call, this lets the later passes see through it. The body is wrapped in an
// Inlined, so that an error in it still says where the function was called from.
#include <algorithm>

#include "compiler/imports/files.hpp"
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/copy.hpp"
#include "compiler/terms/usage.hpp"

namespace sennit::compiler {
namespace {

// In terms. These keep the growth of the code, and the time to compile, in proportion to the
// source.
constexpr std::size_t largest_copied = 64;
constexpr std::size_t largest_moved = 600;
// Each position in an inlined body stores a row for each call around it.
constexpr std::size_t deepest_nesting = 6;
// The later stages recurse on the result.
constexpr std::size_t tallest_body = 64;

struct Measure {
    std::size_t terms = 0;
    std::size_t height = 0;
    std::size_t nesting = 0;  // Of Inlined terms.
    bool makes_functions = false;

    void add(const Term& term, std::size_t depth, std::size_t inlined) {
        ++terms;
        height = std::max(height, depth);
        nesting = std::max(nesting, inlined += is<Inlined>(&term) ? 1 : 0);
        makes_functions = makes_functions || is<Lambda>(&term) || is<DefineFunctions>(&term);
        for_each_child(term, [&](const Term& child) { add(child, depth + 1, inlined); });
    }
};

// Whether an argument may stand for its parameter wherever that is read. An operand cannot assign
// the variables around it, so even an assigned one keeps its value throughout the call.
bool is_substitutable(const Term& argument) {
    constexpr std::size_t longest_text = 64;
    const auto* text = as<Text>(&argument);
    if (text != nullptr) return text->pieces.size() == 1 && text->pieces[0].size() <= longest_text;
    return is<Read>(&argument) || is_constant(argument);
}

class Inliner {
  public:
    Inliner(Unit& unit, const Usage& usage)
        : unit_(unit), usage_(usage), sizes_(unit.function_count()), uses_(unit.function_count()) {}

    void run() {
        for (Function* function : usage_.functions())
            for_each_child(*function, [this](Term*& child) { count_uses(*child, 1); });
        for (Function* function : callees_first()) {
            mark_tail_calls(*function);
            rewrite_terms(*function, [this](Term& term) {
                auto* call = as<DirectCall>(&term);
                return call != nullptr && is_worth_it(*call) ? inlined(*call) : &term;
            });
            rewrite_terms(*function, [this](Term& term) { return unless_unused(term); });
            if (can_be_inlined(*function)) sizes_[function->index] = size_if_inlinable(*function);
        }
    }

  private:
    // A function can call those within it and those defined before it, so it comes after them.
    [[nodiscard]] std::vector<Function*> callees_first() const {
        std::vector<std::vector<Function*>> inner(unit_.function_count());
        for (Function* function : usage_.functions()) {
            const Function* parent = usage_.of(*function).parent;
            if (parent != nullptr) inner[parent->index].push_back(function);
        }
        std::vector<Function*> order;
        for (std::vector<Function*> waiting = {&unit_.main()}; !waiting.empty();) {
            order.push_back(waiting.back());
            waiting.pop_back();
            const std::vector<Function*>& within = inner[order.back()->index];
            waiting.insert(waiting.end(), within.begin(), within.end());
        }
        std::reverse(order.begin(), order.end());
        return order;
    }

    // The function that a variable was defined as, whether or not it is assigned later.
    [[nodiscard]] const Function* named_by(const Term& term) const {
        const Variable* variable = variable_used_by(term);
        return variable != nullptr && usage_.knows(*variable) ? usage_.of(*variable).function
                                                              : nullptr;
    }

    void count_uses(const Term& term, int change) {
        for_each_term(term, [&](const Term& each) {
            if (const Function* function = named_by(each)) uses_[function->index] += change;
        });
    }

    static void mark_tail_calls(Function& function) {
        for (Function::Case& each : function.cases) {
            for_each_result(each.body, [&function](Term*& result) {
                if (can_be_tail_call(*function.file, *result)) result->origin.is_tail_call = true;
            });
        }
    }

    // A closure holds the values that its variables had when it was made, and an inlined body sees
    // them as they are, so none may be assigned. Support code has no positions to show.
    [[nodiscard]] bool can_be_inlined(const Function& function) const {
        if (function.is_file() || function.cases.size() != 1 || function.file->is_support())
            return false;
        const Usage::OfFunction& use = usage_.of(function);
        return std::none_of(use.free.begin(), use.free.end(), [&](const Variable* variable) {
            const Usage::OfVariable& free = usage_.of(*variable);
            const bool is_recursive =
                free.function != nullptr && usage_.of(*free.function).group == use.group;
            return free.is_assigned || is_recursive;
        });
    }

    static std::size_t size_if_inlinable(Function& function) {
        Measure measure;
        for_each_child(function, [&measure](Term*& child) { measure.add(*child, 1, 0); });
        const bool fits = !measure.makes_functions && measure.height <= tallest_body &&
                          measure.nesting < deepest_nesting;
        return fits ? measure.terms : 0;
    }

    [[nodiscard]] bool is_worth_it(const DirectCall& call) const {
        // A template with arguments is compiled once: a few terms may hold pages of text.
        if (is<SupportFunction>(call.callee)) return false;
        const std::size_t size = sizes_[call.function->index];
        const bool is_only_use = is<Lambda>(call.callee) || uses_[call.function->index] == 1;
        return size != 0 && size <= (is_only_use ? largest_moved : largest_copied);
    }

    Term* inlined(const DirectCall& call) {
        const Function& function = *call.function;
        const Function::Case& only = function.cases[0];
        std::vector<Pattern*> parameters(function.leading.begin(), function.leading.end());
        const std::span<Pattern* const> last =
            call.is_unpacked ? as<ListPattern>(only.pattern)->items : std::span(&only.pattern, 1);
        parameters.insert(parameters.end(), last.begin(), last.end());

        count_uses(*call.callee, -1);
        std::vector<Term*> passing;
        Substitutes substitutes;
        Term* body = only.body;
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            const Term* value = pass(call.arguments[i], passing);
            if (const auto* binding = as<Binding>(parameters[i])) {
                substitutes[binding->variable] = value;
            } else if (!is<Wildcard>(parameters[i])) {
                body = after_matching(function, *value, body);
            }
        }
        body = copy_of(unit_, *body, substitutes);
        count_uses(*body, 1);
        Term* result = unit_.make<Inlined>(call.origin, body, function.file);
        if (passing.empty()) return result;
        return unit_.make<Scope>({call.origin.range, call.origin.hint}, unit_.keep(passing), result,
                                 true);
    }

    // Gives a term that the body may use any number of times for the argument's value.
    const Term* pass(Term* argument, std::vector<Term*>& statements) {
        if (is_substitutable(*argument)) {
            count_uses(*argument, -1);
            return argument;
        }
        const Origin origin{argument->origin.range};
        const Variable* variable = unit_.new_variable(origin.range);
        const auto* lambda = as<Lambda>(argument);
        statements.push_back(lambda != nullptr
                                 ? unit_.make_definition(origin, variable, *lambda->function)
                                 : static_cast<Term*>(unit_.make_bind(origin, variable, argument)));
        return unit_.make<Read>(origin, variable);
    }

    // It shares the function's own terms, so it is only to be copied.
    Term* after_matching(const Function& function, const Term& value, Term* body) {
        Pattern* pattern = function.cases[0].pattern;
        const Origin origin = pattern->origin;
        Term* subject = copy_of(unit_, value);
        subject->origin = origin;
        const Demand parameter{pattern, function.rejection, origin.range, true};
        return unit_.make<Scope>(origin, unit_.keep({unit_.make<Bind>(origin, subject, parameter)}),
                                 body, true);
    }

    Term* unless_unused(Term& term) {
        const auto* group = as<DefineFunctions>(&term);
        if (group == nullptr || group->definitions.size() != 1) return &term;
        const auto [variable, function] = group->definitions[0];
        if (!usage_.knows(*variable) || uses_[function->index] != 0) return &term;
        for_each_child(*function, [this](Term*& child) { count_uses(*child, -1); });
        return unit_.make<Sequence>(term.origin, Terms());
    }

    Unit& unit_;
    const Usage& usage_;
    // By function.
    std::vector<std::size_t> sizes_;  // In terms. 0 if it cannot be inlined, or is not yet done.
    std::vector<std::ptrdiff_t> uses_;
};

}  // namespace

void inline_functions(Unit& unit, const Usage& usage) {
    if (!usage.functions_with(forms<DirectCall>).empty()) Inliner(unit, usage).run();
}

}  // namespace sennit::compiler
