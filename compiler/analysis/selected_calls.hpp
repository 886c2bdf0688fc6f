// `f a.b` means `(f a).b`, which is sure to fail if `f` gives no record. That can be told only
// when all the definitions are known, so the places wait in a list until then.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

struct SelectedCall {
    const File* file;
    const Term* call;  // `f a`
    Range function;    // `f`, with any earlier arguments.
    Range argument;    // `a.b`
};

// The unit must be free of errors.
void warn_of_selected_calls(Unit& unit, const std::vector<SelectedCall>& calls,
                            Diagnostics& diagnostics);

// Whether the built-in, given all its arguments, can ever give a record.
bool may_give_record(const Builtin& builtin);

}  // namespace sennit::compiler
