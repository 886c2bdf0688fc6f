#include "tests/bench/peers/text.hpp"

void run(long n) {
    const std::string_view words[] = {"packet", "header", "max",  "retry",
                                      "count",  "flag",   "user", "id"};
    for (long i = 0; i < n; ++i) {
        std::string name =
            fmt::format(FMT_COMPILE("{}_{}_{}"), words[i % 8], words[i % 5], words[i % 7]);
        PUT("#define {:28} k", upper(name));
        for (const std::string_view word : split(name, '_')) {
            *out++ = upper(word[0]);
            put(word.substr(1));
        }
        std::replace(name.begin(), name.end(), '_', '-');
        PUT(" /* {} */\n", name);
        drain();
    }
}
