#include "tests/bench/peers/text.hpp"

namespace {

void wrap(std::string_view paragraph) {
    std::size_t used = 0;
    for (const std::string_view word : split(paragraph, ' ')) {
        if (word.empty()) continue;
        if (used == 0) {
            used = word.size();
        } else if (used + 1 + word.size() > 72) {
            put("\n");
            used = word.size();
        } else {
            put(" ");
            used += 1 + word.size();
        }
        put(word);
    }
    put("\n");
}

}  // namespace

void run(long n) {
    std::string text;
    for (int i = 0; i < 40; ++i) {
        text += "the quick brown fox jumps over a remarkably lazy dog and keeps going ";
    }
    for (long i = 0; i < n; ++i) {
        wrap(fmt::format(FMT_COMPILE("{} {}"), i, text));
        drain();
    }
}
