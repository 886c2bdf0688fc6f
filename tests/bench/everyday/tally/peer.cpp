#include <map>
#include <string>
#include <unordered_map>

#include "tests/bench/peers/output.hpp"

void run(long n) {
    std::unordered_map<std::string, long> seen;
    for (long i = 0; i < n; ++i) ++seen[fmt::format(FMT_COMPILE("w{}"), i * 7919 % 5000)];
    for (const auto& [word, times] : std::map<std::string, long>(seen.begin(), seen.end())) {
        PUT("{} {}\n", word, times);
        drain();
    }
}
