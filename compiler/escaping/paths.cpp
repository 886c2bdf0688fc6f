#include "compiler/escaping/paths.hpp"

#include <algorithm>

namespace sennit::compiler {
namespace {

// Paths meet again within a word or two, so real text has only a few.
constexpr std::size_t most_paths = 16;

// How many of its first bytes could be part of a script's scheme, its colon included.
std::size_t possible_scheme(std::string_view text, bool is_quoted) {
    if (text.starts_with('&')) return text.size();  // An entity may stand for anything.
    const auto continues = [is_quoted](char byte) {
        if (static_cast<unsigned char>(byte) <= ' ') return is_quoted;
        return std::string_view("javbscript").find(static_cast<char>(byte | 0x20)) !=
               std::string_view::npos;
    };
    const auto size = static_cast<std::size_t>(
        std::find_if_not(text.begin(), text.end(), continues) - text.begin());
    if (size == text.size() || text[size] == '&') return text.size();
    return text[size] == ':' ? size + 1 : 0;
}

}  // namespace

Paths::Paths(text::Escape mode, std::string_view start) : paths_{{text::Scanner({.mode = mode})}} {
    take(start);
}

std::size_t Paths::take(std::string_view trusted) {
    if (trusted.empty()) return 0;
    std::size_t continuing = 0;
    for (auto& [scanner, is_in_doubt] : paths_) {
        const text::Place place = is_in_doubt ? scanner.place() : text::Place::plain;
        scanner.take(trusted);
        if (!is_in_doubt) continue;
        // Entities can matter only as far as the end of the attribute.
        const std::string_view enders = place == text::Place::double_quoted   ? "\""
                                        : place == text::Place::single_quoted ? "'"
                                                                              : " \t\n\r\f>";
        const std::string_view within = trusted.substr(0, trusted.find_first_of(enders));
        const std::size_t size = possible_scheme(within, !is_unquoted(place));
        is_in_doubt = size == trusted.size() && !trusted.ends_with(':');
        // Letters alone, and then the end of the address, complete nothing.
        if (is_in_doubt || within.substr(0, size).find_first_of(":&") != std::string_view::npos)
            continuing = std::max(continuing, size);
    }
    drop_repeats();
    return continuing;
}

void Paths::pass_value(bool may_begin_scheme) {
    for (auto& [scanner, is_in_doubt] : paths_) {
        is_in_doubt = is_in_doubt || (may_begin_scheme && scanner.markup().address().is_open());
        scanner.markup().forget_address();
        scanner.pass_value();
    }
    drop_repeats();
}

void Paths::drop_repeats() {
    for (std::size_t i = paths_.size(); i-- > 1;) {
        const auto path = paths_.begin() + static_cast<std::ptrdiff_t>(i);
        if (std::find(paths_.begin(), path, *path) != path) paths_.erase(path);
    }
}

bool Paths::merge(const Paths& other, const Term& choice) {
    const std::size_t before = paths_.size();
    const bool had_parted = before != 1 && !region();
    has_overflowed_ = has_overflowed_ || other.has_overflowed_;
    for (const Path& path : other.paths_) {
        if (std::find(paths_.begin(), paths_.end(), path) != paths_.end()) continue;
        has_overflowed_ = has_overflowed_ || paths_.size() == most_paths;
        if (paths_.size() != most_paths) paths_.push_back(path);
    }
    if (paths_.size() == before) return false;
    if (!had_parted) fork_ = other.region() ? &choice : other.fork_;
    return true;
}

std::optional<text::Region> Paths::region() const {
    const text::Region first = paths_[0].scanner.region();
    const auto agrees = [first](const Path& path) { return path.scanner.region() == first; };
    if (!std::all_of(paths_.begin() + 1, paths_.end(), agrees)) return std::nullopt;
    return first;
}

std::optional<text::Site> Paths::site() const {
    if (!region() || has_overflowed_) return std::nullopt;
    text::Site site{paths_[0].scanner.place(), 0, paths_[0].scanner.mode()};
    for (const Path& path : paths_) {
        const text::Place place = path.scanner.place();
        if ((place == text::Place::plain) != (site.place == text::Place::plain) ||
            (place != site.place && *region() >= text::Region::other_quotes &&
             *region() != text::Region::unquoted_value)) {
            return std::nullopt;
        }
        site.place = std::max(site.place, place);
        const text::AddressScanner address = path.scanner.markup().address();
        if (!address.is_open()) continue;
        if (site.address != 0 && site.address != address.state) return std::nullopt;
        site.address = address.state;
    }
    return site;
}

bool Paths::is_any_in(text::Region region) const {
    return std::any_of(paths_.begin(), paths_.end(),
                       [region](const Path& path) { return path.scanner.region() == region; });
}

bool Paths::is_at_rest() const {
    return !has_overflowed_ && std::all_of(paths_.begin(), paths_.end(), [](const Path& path) {
        return path.scanner.is_at_rest();
    });
}

bool Paths::is_address_open() const {
    return std::any_of(paths_.begin(), paths_.end(),
                       [](const Path& path) { return path.scanner.markup().address().is_open(); });
}

bool Paths::is_scheme_in_doubt() const {
    return std::any_of(paths_.begin(), paths_.end(),
                       [](const Path& path) { return path.is_scheme_in_doubt; });
}

}  // namespace sennit::compiler
