#include "compiler/analysis/diagnostics.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace sennit::compiler {

void Diagnostics::add(Severity severity, Error error) {
    if (severity == Severity::error) {
        add_last(std::move(error));
        if (is_full()) throw Stop{};
    } else if (wants_warnings()) {
        all_.push_back({severity, std::move(error)});
    }
}

void Diagnostics::add_last(Error error) {
    all_.push_back({Severity::error, std::move(error)});
    ++errors_;
}

void Diagnostics::stop_if_failed() const {
    if (has_failed()) throw Stop{};
}

const Error& Diagnostics::first_error() const {
    const auto is_error = [](const Diagnostic& each) { return each.severity == Severity::error; };
    return std::find_if(all_.begin(), all_.end(), is_error)->error;
}

std::vector<Diagnostic> Diagnostics::in_order() const {
    std::map<std::string, std::size_t> file_ranks;
    for (const Diagnostic& each : all_)
        file_ranks.try_emplace(each.error.position.file, file_ranks.size());
    const auto key = [&file_ranks](const Diagnostic& each) {
        const Position& at = each.error.position;
        return std::tuple(file_ranks[at.file], at.line, at.column);
    };
    std::vector<Diagnostic> sorted = all_;
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&key](const Diagnostic& a, const Diagnostic& b) { return key(a) < key(b); });
    return sorted;
}

}  // namespace sennit::compiler
