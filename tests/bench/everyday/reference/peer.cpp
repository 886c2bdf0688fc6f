#include "tests/bench/peers/text.hpp"

namespace {

constexpr std::string_view modules[] = {"io", "net", "text", "time", "store"};
constexpr std::string_view verbs[] = {"open",  "read_all",   "find", "merge",
                                      "close", "retry_with", "parse"};
constexpr std::string_view parameter_names[] = {"path", "limit", "options", "callback"};
constexpr std::string_view types[] = {"int", "string", "bool", "Map<K, V>", "&Buffer"};
constexpr std::string_view summaries[] = {
    "Returns at once. Later calls wait for the first to end.",
    "Fails if size > limit && strict is set. The \"lenient\" mode truncates.",
    "Keeps the caller's order. It takes linear time.", "Has no effect on a closed handle."};

enum class Kind { named, list, optional, either };

struct Type {
    Kind kind;
    std::string_view name;
    std::vector<Type> parts;
};

struct Function {
    std::string_view name, summary;
    std::vector<std::pair<std::string_view, Type>> parameters;
    bool deprecated;
};

struct Module {
    std::string name;
    std::vector<Function> functions;
    std::vector<Module> children;
};

Type named(long i) {
    return {Kind::named, types[i % 5], {}};
}

template <class... Parts>
Type compound(Kind kind, Parts... parts) {
    Type type{kind, "", {}};
    type.parts.reserve(sizeof...(parts));
    (type.parts.push_back(std::move(parts)), ...);
    return type;
}

Type make_type(long i) {
    switch (i % 5) {
        case 0: return compound(Kind::list, make_type(i / 5 + 1));
        case 1: return compound(Kind::optional, make_type(i / 5 + 2));
        case 2: return compound(Kind::either, named(i / 2), compound(Kind::list, named(i + 1)));
        default: return named(i / 5);
    }
}

Function make_function(long i) {
    Function function{verbs[i % 7], summaries[i % 4], {}, i % 9 == 0};
    function.parameters.reserve(i % 4);
    for (long k = 0; k < i % 4; ++k) {
        function.parameters.emplace_back(parameter_names[k], make_type((i + 7 * k) % 200));
    }
    return function;
}

Module make_module(std::string name, long i, long depth) {
    Module made{std::move(name), {}, {}};
    made.functions.reserve(3);
    for (long k = 3 * i; k <= 3 * i + 2; ++k) made.functions.push_back(make_function(k));
    if (depth < i % 3) {
        made.children.push_back(make_module(std::string(modules[(i + 2) % 5]), i + 3, depth + 1));
    }
    return made;
}

void put_type(const Type& type) {
    switch (type.kind) {
        case Kind::named:
            put("<var>");
            put_html(type.name);
            put("</var>");
            break;
        case Kind::list:
            put("[");
            put_type(type.parts[0]);
            put("]");
            break;
        case Kind::optional:
            put_type(type.parts[0]);
            put("?");
            break;
        case Kind::either:
            for (const Type& part : type.parts) {
                put(&part == type.parts.data() ? "(" : " | ");
                put_type(part);
            }
            put(")");
    }
}

using Path = std::vector<std::string_view>;

void put_path(const Path& path, std::string_view separator) {
    for (const std::string_view& part : path) {
        if (&part != path.data()) put(separator);
        put_html(part);
    }
}

void put_entry(const Path& path, const Function& function, std::string_view margin) {
    PUT("{}    <dt id=\"", margin);
    put_path(path, "-");
    put("-");
    put_html(function.name);
    put("\">");
    put_html(function.name);
    put("(");
    for (const auto& parameter : function.parameters) {
        if (&parameter != function.parameters.data()) put(", ");
        put_html(parameter.first);
        put(": ");
        put_type(parameter.second);
    }
    PUT(")</dt>\n{}    <dd title=\"", margin);
    put_html(function.summary);
    put(function.deprecated ? "\"><b>Deprecated.</b> " : "\">");
    const std::size_t stop = function.summary.find(". ");
    put_html(function.summary.substr(0, stop == std::string_view::npos ? stop : stop + 1));
    put("</dd>\n");
}

void put_section(Path& path, Module& section) {
    path.push_back(section.name);
    const std::string margin(2 + 2 * path.size(), ' ');
    PUT("{}<section>\n{}  <h{}>", margin, margin, path.size() + 1);
    put_path(path, "::");
    PUT("</h{}>\n{}  <dl>\n", path.size() + 1, margin);
    std::ranges::sort(section.functions, {}, &Function::name);
    for (const Function& function : section.functions) put_entry(path, function, margin);
    PUT("{}  </dl>\n", margin);
    for (Module& child : section.children) put_section(path, child);
    PUT("{}</section>\n", margin);
    path.pop_back();
}

}  // namespace

void run(long n) {
    PUT("<html>\n<body>\n  <h1>Reference: {} modules</h1>\n  <div class=\"modules\">\n", n);
    Path path;
    for (long i = 0; i < n; ++i) {
        Module top = make_module(fmt::format(FMT_COMPILE("{}{}"), modules[i % 5], i), i, 0);
        put_section(path, top);
        drain();
    }
    put("  </div>\n</body>\n</html>\n");
}
