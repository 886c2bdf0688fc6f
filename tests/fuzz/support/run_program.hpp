// What the tests and fuzz targets do with a program that may hold anything.
#pragma once

#include <cstdlib>
#include <cstring>
#include <string>

#include "sennit/sennit.hpp"
#include "vm/bytecode/format.hpp"

namespace sennit::testing {

// Gives altered bytecode the right size and checksum, so that only the verifier can refuse it.
inline void seal(std::string& bytecode) {
    if (bytecode.size() < sizeof(vm::Header)) return;
    const auto size = static_cast<vm::Word>(bytecode.size());
    const std::uint64_t checksum = vm::checksum_of(bytecode);
    std::memcpy(bytecode.data() + offsetof(vm::Header, file_size), &size, sizeof size);
    std::memcpy(bytecode.data() + offsetof(vm::Header, checksum), &checksum, sizeof checksum);
}

// Runs it in each way, under small limits, and aborts if one is exceeded.
inline void run_within_limits(const Program& program) {
    constexpr Limits limits{20'000, 1 << 20, 1 << 17, 200};
    Vm vm(program, limits);
    std::size_t count = 0;
    for (const InputInfo& input : program.inputs()) {
        const Value text = vm.value("<é '\n>");
        const Value choices =
            vm.list({text, vm.value(3), vm.record({{"a", text}}), vm.list({text, vm.value(-0.5)})});
        vm.set(input.name, choices[count++ % choices.size()]);
    }
    std::size_t written = 0;
    const Result<> streamed =
        vm.render([&](std::string_view text) { return (written += text.size()), true; });
    if (!streamed && streamed.error().to_string().empty()) std::abort();
    if (const Result<Value> value = vm.evaluate()) {
        static_cast<void>(value->repr());
        static_cast<void>(vm.render(*value));
        static_cast<void>(vm.call(*value, *value));
    }
    if (written > limits.max_output || vm.memory_used() > limits.max_memory) std::abort();
}

}  // namespace sennit::testing
