#include "compiler/lowering/lowering.hpp"

#include "compiler/lowering/functions.hpp"

namespace sennit::compiler {
namespace {

vm::InputKind kind_of(const Input& input) {
    if (input.is_constant) return vm::InputKind::constant;
    return input.is_needed && !input.is_tested ? vm::InputKind::required : vm::InputKind::optional;
}

void add_inputs(const Unit& unit, bool strip, Builder& builder) {
    for (const auto& [name, input] : unit.inputs) {
        const vm::Place place =
            input.file != nullptr ? builder.place_of(*input.file, input.range) : vm::Place();
        builder.inputs.push_back(
            {builder.text(name), builder.text(strip ? "" : input.hint), kind_of(input), place});
    }
}

}  // namespace

void lower(Unit& unit, const CompileOptions& options, Builder& builder) {
    builder.header.escape = static_cast<std::uint16_t>(unit.escape());
    builder.header.tracking = static_cast<std::uint16_t>(unit.tracking());
    builder.header.strict = options.strict ? 1 : 0;
    if (!options.strip) builder.header.file = builder.text(unit.main().file->name);
    add_inputs(unit, options.strip, builder);

    Storage storage(unit);
    FunctionQueue functions(unit);
    while (const Function* function = functions.next()) {
        Emitter emitter({builder, storage, functions, unit.escapes()}, *function);
        builder.functions.push_back(lower_function(emitter));
    }
}

}  // namespace sennit::compiler
