#include "vm/values/fault.hpp"

namespace sennit::vm {

void throw_fault(ErrorKind kind, std::string_view hint, const char* pattern,
                 text::MessageParts parts) {
    throw Fault{kind, text::fill_in(pattern, parts), std::string(hint)};
}

[[gnu::flatten]] void add_note(Error& error, std::string message, Position position) {
    Note& note = error.notes.emplace_back();
    note.message.swap(message);
    note.position = std::move(position);
}

void fail_limit(std::string_view limit, std::string_view what, std::uint64_t value,
                std::string_view unit) {
    throw Fault{
        ErrorKind::limit, text::message("reached the {} limit of {} {}", what, value, unit),
        text::message("if the script is right, raise --max-{} (max_{} in a host)", limit, limit)};
}

}  // namespace sennit::vm
