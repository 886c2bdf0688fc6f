#include "compiler/analysis/hidden_variables.hpp"

#include <unordered_set>

#include "compiler/analysis/reporter.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

using Names = std::set<std::string_view>;
using NamesByTemplate = std::unordered_map<const ImportedTemplate*, Names>;

// What each template reads, itself or through the templates that it uses. Only names that are
// also a variable's are followed.
NamesByTemplate names_read(ImportedTemplates& templates) {
    std::unordered_set<std::string_view> variables;
    for (const ImportedTemplate& each : templates.all()) {
        for (const TemplateUse& use : each.uses)
            variables.insert(use.variables.begin(), use.variables.end());
    }
    std::vector<std::pair<const ImportedTemplate*, std::string_view>> waiting;
    for (const ImportedTemplate& each : templates.all()) {
        for (const auto& [name, input] : each.inputs) {
            if ((input.is_needed || input.is_tested) && variables.contains(name))
                waiting.emplace_back(&each, name);
        }
    }
    NamesByTemplate read;
    while (!waiting.empty()) {
        const auto [reader, name] = waiting.back();
        waiting.pop_back();
        if (!read[reader].insert(name).second) continue;
        for (const TemplateUse& use : reader->uses) {
            const ImportedTemplate* importer = templates.find(*use.importer);
            if (importer != nullptr && use.lacks(name)) waiting.emplace_back(importer, name);
        }
    }
    return read;
}

void warn_at(const TemplateUse& use, const File& imported, const Names& hidden,
             Diagnostics& diagnostics) {
    std::string names;
    std::string fields;
    for (const std::string_view name : hidden) {
        const std::string_view comma = names.empty() ? "" : ", ";
        names += fmt::format("{}`{}`", comma, name);
        fields += fmt::format("{0}{1}: {1}", comma, name);
    }
    const bool is_one = hidden.size() == 1;
    const Reporter reporter(*use.importer->source, diagnostics);
    reporter.warn(use.range,
                  fmt::format("`{}` reads the {} {}, and cannot see the {} here", imported.name,
                              is_one ? "input" : "inputs", names,
                              is_one ? "variable of that name" : "variables of those names"),
                  fmt::format("pass {}: `file {} {{{}}}`", is_one ? "it" : "them",
                              reporter.quote(use.path), fields));
}

}  // namespace

void warn_of_hidden_variables(ImportedTemplates& templates, Diagnostics& diagnostics) {
    NamesByTemplate read_by = names_read(templates);
    for (const ImportedTemplate& each : templates.all()) {
        const Names& read = read_by[&each];
        for (const TemplateUse& use : each.uses) {
            Names hidden;
            for (const std::string_view name : use.variables) {
                if (read.contains(name) && use.lacks(name)) hidden.insert(name);
            }
            if (!hidden.empty()) warn_at(use, *each.file->file, hidden, diagnostics);
        }
    }
}

}  // namespace sennit::compiler
