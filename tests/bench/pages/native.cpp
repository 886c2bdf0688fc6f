// The pages in hand-written C++, into a buffer that is known to be large enough.
#include <fmt/compile.h>

#include <algorithm>

#include "tests/bench/pages/pages.hpp"

namespace {

char* put(char* out, std::string_view text) {
    return std::copy(text.begin(), text.end(), out);
}

char* put_escaped(char* out, std::string_view text) {
    for (const char byte : text) {
        switch (byte) {
            case '&': out = put(out, "&amp;"); break;
            case '<': out = put(out, "&lt;"); break;
            case '>': out = put(out, "&gt;"); break;
            case '"': out = put(out, "&quot;"); break;
            case '\'': out = put(out, "&#39;"); break;
            default: *out++ = byte;
        }
    }
    return out;
}

char* put_page(char* out, const pages::Grid& grid) {
    out = put(out, "<table>");
    for (const auto& row : grid) {
        out = put(out, "<tr>");
        for (const int cell : row) out = fmt::format_to(out, FMT_COMPILE("<td>{}</td>"), cell);
        out = put(out, "</tr>");
    }
    return put(out, "</table>");
}

char* put_page(char* out, const std::vector<pages::Team>& teams) {
    out = put(out, "<ul>");
    for (const pages::Team& team : teams) {
        out = put(out, "<li class='");
        if (&team == teams.data()) out = put(out, "champion");
        out = put_escaped(put(out, "'><b>"), team.name);
        out = fmt::format_to(out, FMT_COMPILE("</b>: {}</li>"), team.score);
    }
    return put(out, "</ul>");
}

char* put_page(char* out, const std::vector<pages::Article>& articles) {
    out = put(out, "<ol>");
    for (const pages::Article& article : articles) {
        if (!article.is_public) continue;
        out = fmt::format_to(out, FMT_COMPILE("<li id='{}'>"), article.id);
        out = put(put_escaped(out, article.title), " by ");
        out = put(put_escaped(out, article.author.name), "</li>");
    }
    return put(out, "</ol>");
}

}  // namespace

int main(int argc, char** argv) {
    std::vector<char> buffer(1 << 20);
    return pages::run_page(argc, argv, [&buffer](const auto& data, int times) {
        return pages::repeat(
            times, [&] { return std::string_view(buffer.data(), put_page(buffer.data(), data)); });
    });
}
