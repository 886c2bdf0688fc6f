#include "compiler/escaping/modes.hpp"

#include <array>

#include "compiler/imports/files.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

using text::Escape;

struct Extension {
    std::string_view text;
    Escape mode;
};

constexpr std::array giving = std::to_array<Extension>({{".html.snt", Escape::html},
                                                        {".xml.snt", Escape::xml},
                                                        {".svg.snt", Escape::xml},
                                                        {".json.snt", Escape::json}});

// These give no mode, since templates with such names were written before they could have.
constexpr std::array suggesting = std::to_array<Extension>({{".htm.snt", Escape::html},
                                                            {".xhtml.snt", Escape::xml},
                                                            {".sql.snt", Escape::sql},
                                                            {".sh.snt", Escape::shell},
                                                            {".csv.snt", Escape::csv}});

Escape look_up(std::span<const Extension> extensions, std::string_view path) {
    for (const Extension& extension : extensions) {
        if (grammar::has_extension(path, extension.text)) return extension.mode;
    }
    return Escape::none;
}

// The function that holds a template's text, and not one that only calls that or lies within it.
bool holds_template(const Function& function) {
    const Term* body = function.cases[0].body;
    const Range whole = function.file->root->range;
    return (is<Literal>(body) || is<Text>(body)) && function.range.begin == whole.begin &&
           function.range.end == whole.end;
}

}  // namespace

Escape mode_for_path(std::string_view path) {
    return look_up(giving, path);
}

Modes::Modes(Unit& unit) : main_(unit.escape()), files_{unit.main().file} {
    for (const Function& function : unit.all_functions()) {
        const File* file = function.file;
        if (function.cases.empty() || !function.is_file() || file == files_[0] || file->is_data() ||
            file->is_support()) {
            continue;
        }
        files_.push_back(file);
        are_mixed_ = are_mixed_ || of(*file) != main_;
    }
}

Escape Modes::of(const File& file) const {
    bool is_svg = false;
    Escape mode = main_;
    for (const File* each = &file; each != nullptr && each != files_[0]; each = each->importer) {
        const Escape own = mode_for_path(each->name);
        if (grammar::has_extension(each->name, ".svg.snt")) {
            is_svg = true;
        } else if (own != Escape::none) {
            mode = own;
            break;
        }
    }
    // HTML takes SVG as its own markup.
    return is_svg && mode != Escape::html ? Escape::xml : mode;
}

void Modes::warn_of_names(Diagnostics& diagnostics) const {
    for (const File* file : files_) {
        const Escape suggested = look_up(suggesting, file->name);
        if (suggested == Escape::none) continue;
        const Escape actual = of(*file);
        if (suggested == actual || (is_markup(suggested) && is_markup(actual))) continue;
        diagnostics.add(
            Severity::warning,
            file->source->error(
                {},
                fmt::format("this file's name suggests the escape mode `{}`, but its mode is `{}`",
                            name_of(suggested), name_of(actual)),
                fmt::format("give `--escape {}`, or `--escape {}` if that is meant",
                            name_of(suggested), name_of(actual))));
    }
}

void Modes::switch_at_templates(Unit& unit) const {
    unit.track(text::Tracking::followed);
    for (Function& function : unit.all_functions()) {
        if (function.file == files_[0] || mode_for_path(function.file->name) == Escape::none ||
            function.cases.empty() || !holds_template(function)) {
            continue;
        }
        const Origin origin{function.range};
        const auto call = [&](std::string_view name, Term* argument) {
            return unit.make<Call>(origin, unit.make_builtin(origin, name), argument);
        };
        Term* mode = unit.make<Number>(origin, static_cast<double>(of(*function.file)));
        Term*& body = function.cases[0].body;
        body = unit.make<Call>(origin, call(".leave_mode", call(".enter_mode", mode)), body);
    }
}

}  // namespace sennit::compiler
