// The workloads written directly in C++ with compile-time fmt: the practical limit.
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tests/bench/peers/output.hpp"

namespace {

void table(long n) {
    PUT("<table>\n");
    for (long r = 0; r < n; ++r) {
        PUT("<tr>");
        for (long c = 0; c < 50; ++c) PUT("<td>{}</td>", r + c);
        PUT("</tr>\n");
        drain();
    }
    PUT("</table>\n");
}

void records(long n) {
    struct Host {
        std::string name, zone;
        int port;
        double weight;
        bool tls;
    };
    const char* zones[] = {"north", "south", "east", "west"};
    std::vector<Host> hosts;
    hosts.reserve(1000);
    for (int i = 0; i < 1000; ++i)
        hosts.push_back(
            {"node-" + std::to_string(i), zones[i % 4], 8000 + i, i + 0.25, i % 3 == 0});
    for (long pass = 0; pass < n; ++pass)
        for (const Host& h : hosts) {
            PUT("server {}.{}.internal:{} weight={}{}; # pass {}\n", h.name, h.zone, h.port,
                h.weight, std::string_view(h.tls ? " ssl" : ""), pass);
            drain();
        }
}

void codegen(long n) {
    const std::vector<std::pair<std::string, std::string>> members = {
        {"int", "id"}, {"double", "mass"}, {"const char *", "label"}, {"unsigned", "flags"}};
    for (long i = 0; i < n; ++i) {
        const std::string owner = fmt::format(FMT_COMPILE("item{}"), i);
        PUT("/* Generated code: change the schema, not this file. */\nstruct {} {{\n", owner);
        for (const auto& [type, name] : members) PUT("    {} {};\n", type, name);
        PUT("}};\n");
        for (const auto& [type, name] : members)
            PUT("static inline {} {}_get_{}(const struct {} *self) {{\n"
                "    assert(self != NULL && \"{} must not be null\");\n    return self->{};\n}}\n",
                type, owner, name, owner, owner, name);
        drain();
    }
}

void quoting(long n) {
    const std::string notes[] = {"plain text of ordinary length", "she said \"yes\" twice",
                                 "price in $USD per unit"};
    for (long i = 0; i < n; ++i) {
        PUT("{}: \"", i);
        for (const char* c = notes[i % 3].c_str(); *c; ++c) {
            *out++ = *c;
            if (*c == '"' ||
                (*c == '$' && c[1] && (std::isalpha(c[1]) || std::strchr("_({[", c[1]))))
                *out++ = '_';
        }
        PUT("\" [{},{}] ", i, static_cast<double>(i) + 0.5);
        for (long k = 0; k < 8; ++k) *out++ = static_cast<char>(97 + (i + k) % 26);
        *out++ = '\n';
        drain();
    }
}

// The work is to build one string, so no side streams it.
void append(long n) {
    std::string s;
    char item[40];
    for (long i = 0; i < n; ++i) s.append(item, fmt::format_to(item, FMT_COMPILE("item {}, "), i));
    std::fwrite(s.data(), 1, s.size(), stdout);
}

}  // namespace

int main(int argc, char** argv) {
    const std::pair<std::string_view, void (*)(long)> workloads[] = {{"table", table},
                                                                     {"records", records},
                                                                     {"codegen", codegen},
                                                                     {"quoting", quoting},
                                                                     {"append", append}};
    for (const auto& [name, run] : workloads)
        if (argc == 3 && name == argv[1]) {
            run(std::atol(argv[2]));
            flush();
            return 0;
        }
    return 2;
}
