#include "compiler/analysis/analysis.hpp"

#include "compiler/analysis/constants.hpp"
#include "compiler/analysis/context.hpp"
#include "compiler/analysis/functions.hpp"
#include "compiler/analysis/hidden_variables.hpp"
#include "compiler/analysis/phrases.hpp"
#include "compiler/analysis/template_inputs.hpp"

namespace sennit::compiler {
namespace {

Term* file_value(Context& context, const Node* root) {
    if (context.file.is_data()) return term_of_data(context.unit, context.file);
    // A file has no tree if it did not parse, and its first import reported that.
    if (root == nullptr) return context.make<Invalid>({});
    if (root->kind == Kind::empty)
        context.fail(root->range, "the script is empty: it needs an expression, such as \"hello\"");
    return analyse_phrase(context, *root, Role::expression);
}

void analyse_job(Context& context, ImportQueue::Job job) {
    Function& function = *job.function;
    if (context.file.is_support() && !curried_parameters((*job.node)[0]).empty())
        return analyse_support_function(context, function, *job.node);
    Term* body = context.recovering(function.range, [&] {
        return context.file.is_support() ? analyse_operand(context, (*job.node)[1])
                                         : file_value(context, job.node);
    });
    function.cases = context.unit.keep(std::vector<Function::Case>{{nullptr, body}});
}

}  // namespace

void analyse(Unit& unit, Environment& environment, const File& file, const grammar::Node* root,
             Diagnostics& diagnostics) {
    if (environment.options.inputs) {
        for (const std::string& name : *environment.options.inputs) unit.inputs[name];
    }
    ImportQueue imports(unit, file, root);
    ImportedTemplates templates;
    std::vector<SelectedCall> selected_calls;
    const SharedParts shared{unit, environment, diagnostics, imports, templates, selected_calls};
    while (const auto job = imports.next()) {
        Context context(shared, *job->function->file);
        if (context.file.is_template() && job->function != &unit.main())
            context.imported = &templates.of(context.file);
        analyse_job(context, *job);
    }
    warn_of_hidden_variables(templates, diagnostics);
    settle_template_inputs(shared);
    try {
        imports.refuse_cycles();
    } catch (grammar::Failure& failure) {
        diagnostics.add_last(std::move(failure.error));
    }
    diagnostics.stop_if_failed();
    warn_of_selected_calls(unit, selected_calls, diagnostics);
    std::uint32_t index = 0;
    for (auto& [name, input] : unit.inputs) input.index = index++;
}

}  // namespace sennit::compiler
