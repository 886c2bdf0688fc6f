// The first byte chooses the dialect and the escape mode; the rest is the source.
#include <cstdint>

#include "grammar/dialect.hpp"
#include "sennit/compiler.hpp"
#include "tests/fuzz/support/run_program.hpp"
#include "vm/text/escape.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace sennit;
    if (size == 0) return 0;
    const std::string_view source(reinterpret_cast<const char*>(data) + 1, size - 1);
    const auto dialects = grammar::dialects();
    CompileOptions options;
    options.escape = name_of(static_cast<text::Escape>(data[0] % text::escape_count));
    options.dialect = dialects[data[0] / text::escape_count % dialects.size()].name;
    options.resolver = [](const std::string& path) -> Result<std::string> {
        if (path.ends_with(".snt")) return std::string("${let f _ =}$x${end}${f 0}${y.a ?? 1}\n");
        return std::string(path.ends_with(".json") ? R"({"a": [1, "b"]})" : "{f x = [x]; g = 2}");
    };
    const Result<Program> program = compile(source, options);
    if (program) {
        testing::run_within_limits(*program);
    } else if (program.error().kind == ErrorKind::bytecode || program.error().to_string().empty()) {
        std::abort();  // The verifier refused the compiler's own work.
    }
    return 0;
}
