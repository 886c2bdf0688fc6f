#include "tests/fuzz/support/data_target.hpp"
#include "tests/support/json_parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace sennit;
    static const Program program = compile("0").value();
    Vm vm(program);
    const std::string array = "[" + std::string(reinterpret_cast<const char*>(data), size) + "]";
    // With a NUL there, it could be UTF-16, which is decoded before a parser sees it.
    if (array[1] != '\0' && testing::plain_reading(vm, array) != testing::usual_reading(vm, array))
        std::abort();
    return fuzz::read_data("json", data, size);
}
