// One small render from a host, many times over: three inputs in, about 60 bytes out.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

// `render(name, items, order)` returns the text. Prints the last, and a digest of them all.
template <class Render>
int render_loop(int argc, char** argv, Render render) {
    if (argc != 2) return 2;
    constexpr std::array<std::string_view, 4> names = {"Ada", "Grace Hopper", "Edsger",
                                                       "Barbara Liskov"};
    const int times = std::atoi(argv[1]);
    std::uint64_t digest = 0;
    std::string_view text;
    for (int i = 0; i < times; ++i) {
        text = render(names[i % names.size()], i % 1000, 100000 + i % 777);
        digest = digest * 31 + text.size() + static_cast<unsigned char>(text[text.size() - 2]);
    }
    std::printf("%.*s %llu\n", static_cast<int>(text.size()), text.data(),
                static_cast<unsigned long long>(digest));
    return 0;
}
