#include "compiler/cli/repr_printer.hpp"

#include "compiler/cli/report.hpp"
#include "compiler/cli/script.hpp"

namespace sennit::cli {

ReprPrinter::ReprPrinter(const Options& options)
    : vm_(compile_script("<repr>", "repr_text", {}).program,
          {.max_steps = Limits::unlimited,
           .max_memory = Limits::unlimited,
           .max_output = options.limits.max_output}),
      max_output_(options.limits.max_output) {
    vm_.set_newline(options.newline);
}

void ReprPrinter::add(const Value& value) {
    // `take` is then sure to fail, and more text would only use up memory.
    if (lines_.size() > max_output_) return;
    lines_.append(value.repr().value()) += '\n';
}

std::string_view ReprPrinter::take() {
    const Result<std::string_view> text = vm_.set("repr_text", lines_).render();
    lines_.clear();
    if (!text) fail(text.error().kind, {}, text.error().message, text.error().hint);
    return *text;
}

}  // namespace sennit::cli
