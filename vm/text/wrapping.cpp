#include "vm/text/wrapping.hpp"

#include <algorithm>

#include "vm/system/sizes.hpp"
#include "vm/text/pieces.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::text {
namespace {

// Where the first part of a line ends, if its first `fitting` bytes are all that fit. That is 0
// if only its indentation does.
std::size_t end_of_part(std::string_view line, std::size_t fitting) {
    if (fitting == line.size()) return fitting;
    std::size_t end = line.rfind(' ', fitting);
    if (end == std::string_view::npos) return find_byte(line, fitting, ' ');
    while (end != 0 && line[end - 1] == ' ') --end;
    return end;
}

char* write_wrapped_line(std::string_view line, std::uint64_t width, bool is_ascii, char* out) {
    while (!line.empty()) {
        const std::size_t fitting = is_ascii || width >= line.size()
                                        ? to_size(std::min<std::uint64_t>(width, line.size()))
                                        : offset_of_character(line, to_size(width));
        const std::size_t end = end_of_part(line, fitting);
        out = std::copy_n(line.data(), end, out);
        line.remove_prefix(std::min(line.find_first_not_of(' ', end), line.size()));
        if (end != 0 && !line.empty()) *out++ = '\n';
    }
    return out;
}

}  // namespace

char* write_wrapped(std::string_view text, std::uint64_t width, bool is_ascii, char* out) {
    for (std::size_t at = 0; at < text.size();) {
        const Piece line = next_line(text, at);
        out = write_wrapped_line(line.text, width, is_ascii, out);
        // Its own line break: LF, CRLF, or none.
        for (at += line.text.size(); at < std::min(line.next, text.size()); ++at) *out++ = text[at];
    }
    return out;
}

}  // namespace sennit::text
