#include "compiler/analysis/template_inputs.hpp"

#include <algorithm>

#include "compiler/analysis/names.hpp"
#include "compiler/analysis/special_forms.hpp"
#include "compiler/terms/walk.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

// Where one free name of the template gets its value.
struct Supply {
    std::string_view name;
    std::size_t written = 0;  // By so many uses.
    bool may_be_passed = false;
    bool is_always_passed = false;
    const Variable* parameter = nullptr;  // Its own, if there is no record.
    const Input* input = nullptr;         // The program's, if it has one.
};

bool have_same_fields(const Record& a, const Record& b) {
    return std::equal(a.fields.begin(), a.fields.end(), b.fields.begin(), b.fields.end(),
                      [](const auto& x, const auto& y) { return x.name == y.name; });
}

class Settlement {
  public:
    Settlement(const SharedParts& shared, ImportedTemplate& imported)
        : context_(shared, *imported.file->file), unit_(shared.unit), template_(imported) {}

    void run() {
        for (auto& [name, input] : template_.inputs) {
            input.index = static_cast<std::uint32_t>(supplies_.size());
            supplies_.push_back({name});
        }
        for (const TemplateUse& use : template_.uses) count_fields(use);
        for (const auto& [name, input] : template_.inputs) settle(input, supplies_[input.index]);
        for (auto& [name, warning] : template_.doubts) {
            if (!supply_of(name)->may_be_passed) context_.warn(std::move(warning));
        }
        if (template_.with_arguments != nullptr) make_function();
        replace_reads(template_.with_arguments != nullptr ? *template_.with_arguments
                                                          : *template_.file);
    }

  private:
    Supply* supply_of(std::string_view name) {
        const auto found = template_.inputs.find(name);
        return found == template_.inputs.end() ? nullptr : &supplies_[found->second.index];
    }

    [[nodiscard]] Reporter reporter_at(const TemplateUse& use) const {
        return {*use.importer->source, context_.diagnostics};
    }

    void count_fields(const TemplateUse& use) {
        if (use.is_computed()) ++computed_uses_;
        if (use.record == nullptr) return;
        for (const Record::Field& field : use.record->fields) {
            Supply* supply = supply_of(field.name);
            if (supply == nullptr) continue;
            ++supply->written;
            if (!template_.inputs[field.name].is_constant) continue;
            reporter_at(use).report(
                use.range,
                fmt::format("`{}` cannot be passed: in `{}` it is a built-in constant", field.name,
                            context_.file.name),
                "give the argument another name");
        }
    }

    void settle(const Input& own, Supply& supply) {
        const std::size_t uses = template_.uses.size();
        supply.may_be_passed = supply.written + computed_uses_ != 0;
        supply.is_always_passed = supply.written == uses;
        if (supply.is_always_passed) return;
        const bool is_lacking = supply.written + computed_uses_ < uses;
        if (inputs_are_declared(context_) && !unit_.inputs.contains(supply.name)) {
            const bool is_unmet =
                own.is_tested ? !supply.may_be_passed : own.is_needed && is_lacking;
            if (is_unmet) {
                context_.report(undeclared_input(context_, own.range, supply.name,
                                                 hint_for_lack(supply.name, own)));
            }
            return;
        }
        if (own.is_constant && !is_lacking) return;
        Input& input = unit_.inputs[supply.name];
        const bool becomes_needed = is_lacking && own.is_needed && !input.is_needed;
        if (input.file == nullptr || becomes_needed) {
            input.hint = becomes_needed ? hint_for_lack(supply.name, own) : own.hint;
            input.file = own.file;
            input.range = own.range;
        }
        input.is_needed = input.is_needed || becomes_needed;
        input.is_tested = input.is_tested || (is_lacking && own.is_tested);
        input.is_constant = input.is_constant || own.is_constant;
        supply.input = &input;
    }

    // If the first use that lacks the name looks as if it was meant to pass it, says so.
    [[nodiscard]] std::string hint_for_lack(std::string_view name, const Input& own) const {
        const auto use = std::find_if(template_.uses.begin(), template_.uses.end(),
                                      [name](const TemplateUse& each) { return each.lacks(name); });
        if (use == template_.uses.end()) return own.hint;
        const Reporter reporter = reporter_at(*use);
        const ImportedTemplate* importer = context_.templates.find(*use->importer);
        if (importer != nullptr && importer->written_names.contains(name)) {
            return fmt::format(
                "arguments are not handed down, so pass it on: `file {0} {{{1}: {1}}}`",
                reporter.quote(use->path), name);
        }
        if (use->record == nullptr) return own.hint;
        return fmt::format("add it to the arguments of `{}`{}{}", reporter.quote(use->range),
                           own.hint.empty() ? "" : "; ", own.hint);
    }

    // Moves the body to the function, which the file's own value then calls with no arguments.
    void make_function() {
        Function& function = *template_.with_arguments;
        const Range range = function.range;
        Term*& body = template_.file->cases[0].body;
        function.cases = unit_.keep(std::vector<Function::Case>{{parameter(range), body}});
        body = context_.make<Call>(range, context_.make<SupportFunction>(range, &function),
                                   context_.make<Record>(range, std::span<Record::Field>()));
    }

    Pattern* parameter(Range range) {
        const Record* first = template_.uses[0].record;
        const auto is_like_first = [first](const TemplateUse& use) {
            return use.record != nullptr && use.record == use.call->argument &&
                   have_same_fields(*use.record, *first);
        };
        if (!std::all_of(template_.uses.begin(), template_.uses.end(), is_like_first)) {
            arguments_ = unit_.new_variable(range);
            return context_.make<Binding>(range, arguments_);
        }
        std::vector<Pattern*> parameters;
        for (const Record::Field& field : first->fields) {
            const Variable* variable = unit_.new_variable(range, field.name);
            parameters.push_back(context_.make<Binding>(range, variable));
            if (Supply* supply = supply_of(field.name)) supply->parameter = variable;
        }
        for (const TemplateUse& use : template_.uses) {
            std::vector<Term*> values;
            for (const Record::Field& field : use.record->fields) values.push_back(field.value);
            use.call->argument = context_.make<List>(use.record->origin.range, unit_.keep(values));
        }
        return context_.make<ListPattern>(range, unit_.keep(parameters));
    }

    // In the function and all within it. Those wait in a list, so that they take no native stack.
    void replace_reads(Function& outermost) {
        for (waiting_ = {&outermost}; !waiting_.empty();) {
            Function& function = *waiting_.back();
            waiting_.pop_back();
            for_each_child(function, [this](Term*& child) { replace_reads(child); });
        }
    }

    void replace_reads(Term*& term) {
        if (auto* read = as<ReadInput>(term)) {
            term = value_of(*read);
        } else if (auto* test = as<IsSupplied>(term)) {
            term = presence_of(*test);
        } else if (is<Lambda>(term) || is<DefineFunctions>(term)) {
            for_each_function_of(*term, [this](Function& inner) { waiting_.push_back(&inner); });
        } else {
            for_each_child(*term, [this](Term*& child) { replace_reads(child); });
        }
    }

    Term* argument(Range range, const Supply& supply) {
        if (supply.parameter != nullptr) return context_.make<Read>(range, supply.parameter);
        return context_.make<GetField>(range, context_.make<Read>(range, arguments_), supply.name);
    }

    Term* is_passed(Range range, const Supply& supply) {
        return call_builtin(
            context_, range, ".defined",
            {context_.make<Read>(range, arguments_), context_.make<Symbol>(range, supply.name)});
    }

    Term* value_of(ReadInput& read) {
        const Range range = read.origin.range;
        const Supply& supply = supplies_[read.input->index];
        read.input = supply.input;
        Term* otherwise = supply.input != nullptr ? &read : read.fallback;
        if (!supply.may_be_passed)
            return otherwise != nullptr ? otherwise : context_.make<Invalid>(range);
        if (supply.is_always_passed || otherwise == nullptr) return argument(range, supply);
        const std::vector<Conditional::Branch> branches = {
            {is_passed(range, supply), argument(range, supply)}};
        return context_.make<Conditional>(range, unit_.keep(branches), otherwise, true);
    }

    Term* presence_of(IsSupplied& test) {
        const Range range = test.origin.range;
        const Supply& supply = supplies_[test.input->index];
        test.input = supply.input;
        if (supply.is_always_passed) return context_.make<Symbol>(range, std::string_view("true"));
        if (!supply.may_be_passed) return &test;
        if (supply.input == nullptr) return is_passed(range, supply);
        return context_.make<Logical>(range, Logical::any,
                                      unit_.keep({is_passed(range, supply), &test}));
    }

    Context context_;
    Unit& unit_;
    ImportedTemplate& template_;
    std::vector<Supply> supplies_;  // By the index of the template's own Input.
    std::size_t computed_uses_ = 0;
    const Variable* arguments_ = nullptr;  // Their record, if there is one.
    std::vector<Function*> waiting_;
};

}  // namespace

void settle_template_inputs(const SharedParts& shared) {
    for (ImportedTemplate& imported : shared.templates.all()) {
        // A program that imports itself is refused as a cycle.
        if (imported.file != &shared.unit.main()) Settlement(shared, imported).run();
    }
}

}  // namespace sennit::compiler
