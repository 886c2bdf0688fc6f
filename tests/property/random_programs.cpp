#include "tests/property/random_programs.hpp"

#include <set>

#include "tests/support/script.hpp"

namespace sennit::testing {

std::string Grammar::phrase(char type, int depth) const {
    const bool is_value = value_types.find(type) != std::string_view::npos;
    if (is_value && below(slip_rarity) == slip_rarity - 1) type = 'A';
    const Phrases& phrases = types.at(type);
    const bool is_leaf = depth <= 0 || phrases.branches.empty() || below(5) == 0;
    const auto& forms = is_leaf                     ? phrases.leaves
                        : is_value && below(3) == 2 ? wrappers
                                                    : phrases.branches;
    return expand(forms[below(forms.size())], type, depth - 1);
}

std::string Grammar::expand(std::string_view form, char type, int depth) const {
    std::string text;
    for (std::size_t at = 0; (at = form.find('%')) != std::string_view::npos;) {
        text += form.substr(0, at);
        text += phrase(form[at + 1] == '%' ? type : form[at + 1], depth);
        form.remove_prefix(at + 2);
    }
    return text += form;
}

CompileOptions any_escape_mode() {
    CompileOptions options;
    options.escape = one_of<std::string>({"none", "html", "none", "shell", "sql", "xml", "csv"});
    return options;
}

std::string outcome(const Result<Program>& program) {
    if (!program) RC_FAIL(program.error().to_string());
    Vm vm(*program, {.max_steps = 2'000'000, .max_memory = 16 << 20});
    std::string printed;
    vm.on_print([&printed](std::string_view line) { printed.append(line).append("\n"); });
    // A `join` warns once all its elements are made, unless they are written as they come.
    std::set<std::string> warnings;
    vm.on_warning([&warnings](const Error& warning) { warnings.insert(warning.to_string()); });
    const Result<std::string_view> text = vm.render();
    if (text) {
        for (const std::string& warning : warnings) printed += warning;
    }
    // How much a program takes does depend on how it was compiled.
    if (!text) RC_PRE(text.error().kind != ErrorKind::limit);
    return printed + (text ? "text: " + std::string(*text) : text.error().to_string());
}

void require_same_each_way(const std::string& source) {
    const CompileOptions options = any_escape_mode();
    RC_LOG() << "--escape " << options.escape << '\n' << source << '\n';
    const auto programs = compiled_each_way(source, options);
    const std::string usual = outcome(programs[0]);
    for (const Result<Program>& other : std::span(programs).subspan(1))
        RC_ASSERT(outcome(other) == usual);
}

}  // namespace sennit::testing
