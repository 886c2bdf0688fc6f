#include <fmt/format.h>

#include "tests/bench/host/render_loop.hpp"

int main(int argc, char** argv) {
    const std::string format = "Hello, {}! You have {} new items in order number {}.";
    fmt::memory_buffer buffer;
    return render_loop(argc, argv, [&](std::string_view name, int items, int order) {
        buffer.clear();
        fmt::format_to(fmt::appender(buffer), fmt::runtime(format), name, items, order);
        return std::string_view(buffer.data(), buffer.size());
    });
}
