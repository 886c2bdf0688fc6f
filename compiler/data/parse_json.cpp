// The public face of the JSON reader.
#include "compiler/data/json.hpp"
#include "sennit/compiler.hpp"
#include "vm/api/access.hpp"
#include "vm/operations/runtime.hpp"

namespace sennit {

Result<Value> parse_json(Vm& vm, std::string_view json, std::string_view path) {
    try {
        const grammar::Source source(std::string(path), json);
        return vm::Access::wrap(vm, compiler::read_json(vm::Access::runtime(vm).heap, source));
    } catch (...) {
        return compiler::json_error(path);
    }
}

}  // namespace sennit
