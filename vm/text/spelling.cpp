#include "vm/text/spelling.hpp"

#include <algorithm>
#include <array>

#include "vm/text/message.hpp"
#include "vm/text/names.hpp"

namespace sennit::text {
namespace {

// Longer names get no suggestion, which keeps each comparison short.
constexpr std::size_t longest_name = 48;

char folded(char byte) {
    return is_letter(byte) ? static_cast<char>(byte | 0x20) : byte;
}

// Insertions, deletions, replacements and swaps of neighbours, ignoring case.
[[gnu::cold]] std::size_t edit_distance(std::string_view a, std::string_view b) {
    using Row = std::array<std::size_t, longest_name + 1>;
    Row older{};
    Row previous{};
    Row current{};
    for (std::size_t j = 0; j <= b.size(); ++j) current[j] = j;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older = previous;
        previous = current;
        current[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = folded(a[i - 1]) == folded(b[j - 1]) ? 0 : 1;
            current[j] = std::min({previous[j] + 1, current[j - 1] + 1, previous[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                current[j] = std::min(current[j], older[j - 2] + 1);
            }
        }
    }
    return current[b.size()];
}

}  // namespace

NearestName::NearestName(std::string_view wanted)
    : wanted_(wanted), distance_to_beat_(wanted.size() / 3 + 1) {}

[[gnu::cold]] void NearestName::consider(std::string_view candidate) {
    const auto [shorter, longer] = std::minmax({candidate.size(), wanted_.size()});
    if (candidate == wanted_ || longer > longest_name || longer - shorter >= distance_to_beat_) {
        return;
    }
    const std::size_t distance = edit_distance(wanted_, candidate);
    if (distance < distance_to_beat_) {
        distance_to_beat_ = distance;
        best_ = candidate;
    }
}

[[gnu::cold]] std::string NearestName::hint() const {
    return best_.empty() ? std::string() : message("did you mean `{}`?", best_);
}

}  // namespace sennit::text
