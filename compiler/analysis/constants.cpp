#include "compiler/analysis/constants.hpp"

#include "vm/builtins/builtin.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::compiler {
namespace {

// A home for values that are only looked at.
class Scratch final : public vm::Runtime {
  public:
    Scratch() : Runtime(text::Escape::none, false) {}
    [[nodiscard]] vm::Signature compiled_signature(vm::Value /*function*/) const override {
        return {};
    }
};

// The readers of data bound its depth, and so this recursion.
Term* term_of(Unit& unit, Origin origin, vm::Value value) {
    if (value.is_number()) return unit.make<Number>(origin, value.number());
    if (value.is_symbol()) return unit.make<Symbol>(origin, unit.keep(vm::symbol_name(value)));
    if (value.is(vm::Tag::string)) return unit.make_text(origin, value.string().view(), false);
    if (value.is(vm::Tag::character)) return unit.make<Character>(origin, value.character(), false);
    if (value.is(vm::Tag::list)) {
        std::vector<Term*> items;
        for (const vm::Value item : value.tuple().span())
            items.push_back(term_of(unit, origin, item));
        return unit.make<List>(origin, unit.keep(items));
    }
    std::vector<Record::Field> fields;
    for (const vm::Value name : vm::field_names(value)) {
        fields.push_back({unit.keep(vm::symbol_name(name)),
                          term_of(unit, origin, vm::field_values(value)[fields.size()])});
    }
    return unit.make<Record>(origin, unit.keep(fields));
}

// Bytecode's text is UTF-8, so the bytes go at the end of the file, and `.bytes` is told how far
// from the end they start.
Term* term_of_bytes(Unit& unit, std::string_view bytes) {
    unit.embedded_files.push_back(bytes);
    std::size_t distance = 0;
    for (const std::string_view each : unit.embedded_files) distance += each.size();
    Term* call = unit.make_builtin({}, ".bytes");
    for (const std::size_t argument : {distance, bytes.size()}) {
        call = unit.make<Call>({}, call, unit.make<Number>({}, static_cast<double>(argument)));
    }
    return call;
}

}  // namespace

Term* term_of_builtin(Unit& unit, Origin origin, const Builtin& builtin) {
    if (builtin.arity == 0) {
        Scratch scratch;
        const vm::Builtin& row = *vm::find_builtin(builtin.name);
        const vm::Ref value = row.function(scratch, row, nullptr);
        if (!value->is_object()) return term_of(unit, origin, *value);
    }
    return unit.make<BuiltinValue>(origin, &builtin);
}

Term* term_of_data(Unit& unit, const File& file) {
    if (file.form == ImportForm::text) return unit.make_text({}, file.bytes, false);
    if (file.form == ImportForm::bytes) return term_of_bytes(unit, file.bytes);
    // A file has no source if it could not be decoded, and its first import reported that.
    if (!file.source) return unit.make<Invalid>({});
    Scratch scratch;
    return term_of(unit, {}, *read_data(scratch.heap, *file.data_format, *file.source));
}

}  // namespace sennit::compiler
