#include <charconv>

#include "tests/bench/peers/text.hpp"

namespace {

constexpr std::string_view targets[] = {"/api/v2/orders?page=3&sort=date",
                                        "/healthz",
                                        "/static/site.css",
                                        "/login",
                                        "/api/v2/customers/search?q=smith",
                                        "/docs/getting-started/",
                                        "/checkout/basket"};
constexpr std::string_view methods[] = {"GET", "GET", "POST", "DELETE"};
constexpr int codes[] = {200, 200, 200, 304, 200, 404, 200, 201, 503, 200, 200};

struct Hit {
    std::string_view address, user, time, method, path;
    long status, size;
};

std::string make_log(long day) {
    std::string log;
    char line[200];
    for (long i = day * 500; i < (day + 1) * 500; ++i) {
        log.append(
            line,
            fmt::format_to(line, FMT_COMPILE("10.0.{}.{} - user{} [{}] \"{} {} HTTP/1.1\" {} {}\n"),
                           i % 13, i * 7 % 251, i % 97, 1700000000 + i, methods[i % 4],
                           targets[i % 7], codes[i % 11], i * 7919 % 50000));
    }
    return log;
}

long parse_number(std::string_view text) {
    long number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

Hit parse(std::string_view line) {
    std::string_view origin = trim(take_piece(line, '"'));
    std::string_view request = take_piece(line, '"');
    std::string_view response = trim(line);
    Hit hit;
    hit.address = take_piece(origin, ' ');
    take_piece(origin, ' ');
    hit.user = take_piece(origin, ' ');
    hit.time = origin.substr(1, origin.size() - 2);
    hit.method = take_piece(request, ' ');
    const std::string_view target = take_piece(request, ' ');
    hit.path = target.substr(0, target.find('?'));
    hit.status = parse_number(take_piece(response, ' '));
    hit.size = parse_number(response);
    return hit;
}

std::string_view level(long status) {
    return status >= 500 ? "error" : status >= 400 ? "warn" : "info";
}

}  // namespace

void run(long n) {
    for (long day = 0; day < n; ++day) {
        const std::string log = make_log(day);
        long hits = 0, bytes = 0;
        for (std::string_view rest = log; !rest.empty();) {
            const Hit hit = parse(take_piece(rest, '\n'));
            if (hit.path.starts_with("/health") || hit.path.ends_with(".css")) continue;
            PUT("time={} level={} user={} ip={} op=", hit.time, level(hit.status), hit.user,
                hit.address);
            put_lower(hit.method);
            out = std::replace_copy(hit.path.begin(), hit.path.end(), out, '/', '.');
            PUT(" bytes={}\n", hit.size);
            drain();
            ++hits;
            bytes += hit.size;
        }
        PUT("# day {}: {} hits, {} bytes\n", day, hits, bytes);
    }
}
