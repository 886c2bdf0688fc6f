#include "tests/bench/peers/text.hpp"

namespace {

constexpr std::string_view topics[] = {"Installing on Linux", "What's new?", "Input & output",
                                       "Limits, and why", "FAQ"};

std::string_view write_note(long i, char* start) {
    char* end = fmt::format_to(
        start,
        FMT_COMPILE("# {} (part {})\n\n"
                    "Run `make -j{}` first, and wait until the build has finished.\n"
                    "  It needs a compiler that accepts `vector<int>` and about {} MB of disk.\n\n"
                    "## Steps for {}\n"),
        topics[i % 5], i, 1 + i % 8, i % 900, topics[i % 3]);
    for (long step = 0; step <= i % 4; ++step) {
        end = fmt::format_to(end, FMT_COMPILE("- Check item {} with `test -f out/{}`\n"), step, i);
    }
    return {start, fmt::format_to(end, FMT_COMPILE("\nThat is all there is to it.\n"))};
}

void put_anchor(std::string_view title) {
    for (const char original : title) {
        const char c = lower(original);
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) *out++ = c;
        if (c == ' ') *out++ = '-';
    }
}

void put_inline(std::string_view text) {
    for (bool is_code = false; !text.empty(); is_code = !is_code) {
        if (is_code) put("<code>");
        put_html(take_piece(text, '`'));
        if (is_code) put("</code>");
    }
}

void put_heading(std::string_view line) {
    const std::size_t level = line.find(' ');
    const std::string_view title = line.substr(level + 1);
    PUT("<h{} id=\"", level);
    put_anchor(title);
    put("\">");
    put_inline(title);
    PUT("</h{}>\n", level);
}

std::string_view block_of(std::string_view line) {
    if (line.empty() || line.starts_with('#')) return "";
    return line.starts_with("- ") ? "ul" : "p";
}

void convert(std::string_view source) {
    std::string_view open;
    while (!source.empty()) {
        const std::string_view line = trim(take_piece(source, '\n'));
        const std::string_view block = block_of(line);
        if (block != open) {
            if (!open.empty()) PUT("</{}>\n", open);
            if (!block.empty()) PUT("<{}>\n", block);
            open = block;
        }
        if (block == "ul") {
            put("<li>");
            put_inline(line.substr(2));
            put("</li>\n");
        } else if (block == "p") {
            put_inline(line);
            put("\n");
        } else if (!line.empty()) {
            put_heading(line);
        }
    }
    if (!open.empty()) PUT("</{}>\n", open);
}

}  // namespace

void run(long n) {
    char note[1024];
    for (long i = 0; i < n; ++i) {
        convert(write_note(i, note));
        drain();
    }
}
