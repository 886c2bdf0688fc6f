// The standard version is Crochemore and Perrin's two-way search. It cuts the part in two, and at
// each place compares the right half first. The cut is chosen so that after a mismatch, no match
// can start within what was just compared.
#include "vm/system/search.hpp"

#include <algorithm>
#include <cstring>
#include <functional>

#include "vm/system/platform.hpp"

namespace sennit::system {
namespace {

struct Suffix {
    std::size_t start = 0;
    std::size_t period = 1;  // The shortest distance at which it repeats itself.
};

// The suffix that a dictionary in this order of bytes would list last.
template <class Order>
Suffix last_suffix(std::string_view part, Order precedes) {
    Suffix last;
    std::size_t rival = 1;
    for (std::size_t same = 0; rival + same < part.size();) {
        const char ours = part[last.start + same];
        const char theirs = part[rival + same];
        if (precedes(ours, theirs)) {
            last = {rival++, 1};
            same = 0;
        } else if (precedes(theirs, ours)) {
            rival += same + 1;
            last.period = rival - last.start;
            same = 0;
        } else if (++same == last.period) {
            rival += same;
            same = 0;
        }
    }
    return last;
}

}  // namespace

std::size_t plain_find_bytes(std::string_view text, std::string_view part) noexcept {
    if (part.empty()) return 0;
    const Suffix rising = last_suffix(part, std::less<>());
    const Suffix falling = last_suffix(part, std::greater<>());
    const auto [cut, period] = rising.start > falling.start ? rising : falling;
    const bool repeats = part.substr(0, cut) == part.substr(period, cut);
    const std::size_t stride = repeats ? period : std::max(cut, part.size() - cut) + 1;

    std::size_t known = 0;  // So many bytes at `at` are known to match.
    for (std::size_t at = 0; at + part.size() <= text.size();) {
        std::size_t right = std::max(cut, known);
        while (right < part.size() && part[right] == text[at + right]) ++right;
        if (right < part.size()) {
            at += right - cut + 1;
            known = 0;
            continue;
        }
        std::size_t left = cut;
        while (left > known && part[left - 1] == text[at + left - 1]) --left;
        if (left <= known) return at;
        at += stride;
        known = repeats ? part.size() - period : 0;
    }
    return text.size();
}

std::size_t find_bytes(std::string_view text, std::string_view part) noexcept {
// Other systems have a memmem too, but some of those are quadratic.
#if defined(SENNIT_GNU_EXTENSIONS) && defined(__GLIBC__)
    const void* found = memmem(text.data(), text.size(), part.data(), part.size());
    return found == nullptr ? text.size() : static_cast<const char*>(found) - text.data();
#else
    return plain_find_bytes(text, part);
#endif
}

}  // namespace sennit::system
