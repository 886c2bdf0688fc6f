// The input is bytecode, which gets a correct checksum first.
#include <cstdint>
#include <vector>

#include "sennit/compiler.hpp"
#include "tests/fuzz/support/run_program.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace sennit;
    std::string bytecode(data, data + size);
    testing::seal(bytecode);
    // A block of the exact size, so that any read past the end is seen.
    const std::vector<unsigned char> exact(bytecode.begin(), bytecode.end());
    if (const Result<Program> program = Program::load_in_place(exact)) {
        if (disassemble(*program).empty()) std::abort();
        testing::run_within_limits(*program);
    }
    return 0;
}
