#include "compiler/escaping/hazards.hpp"

#include <array>

#include "compiler/imports/files.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

using text::Region;

struct Hazard {
    Region region;
    std::string_view where;
    std::string_view remedy;
};

constexpr std::string_view by_attribute =
    "put `to_json` of it in a `data-` attribute, and read it there";
constexpr std::string_view by_variable = "assign it to a shell variable first, and use that here";

constexpr std::array hazards = std::to_array<Hazard>({
    {Region::comment, "in a comment", "move it out of the comment"},
    {Region::cdata, "in a CDATA section, where entities are not decoded",
     "insert it with no CDATA around it"},
    {Region::script, "in a <script>", by_attribute},
    {Region::style, "in a <style>", "choose among classes with it"},
    {Region::handler, "in the script of an `on...` attribute or a `javascript:` address",
     by_attribute},
    {Region::here_document, "in a here-document", by_variable},
    {Region::backticks, "between backticks", "write `$_(...)` in their place"},
    {Region::arithmetic, "in the shell's arithmetic", "do the arithmetic in the template"},
    {Region::expansion, "in an expansion or an escape", "move it out of there"},
});

void warn(const File& file, Range range, std::string message, std::string hint,
          Diagnostics& diagnostics) {
    if (file.is_support()) return;
    diagnostics.add(Severity::warning,
                    file.source->error(range, std::move(message), std::move(hint)));
}

}  // namespace

void warn_of_hazard(text::Escape mode, Region region, const File& file, Range value,
                    Diagnostics& diagnostics) {
    // In other XML, <script> and `online` are names like any other.
    const bool is_for_browser = mode == text::Escape::html ||
                                grammar::has_extension(file.name, ".svg.snt") ||
                                grammar::has_extension(file.name, ".xhtml.snt");
    if (region >= Region::script && region <= Region::handler && !is_for_browser) return;
    for (const Hazard& hazard : hazards) {
        if (hazard.region != region) continue;
        warn(file, value, fmt::format("no escaping makes a value safe {}", hazard.where),
             fmt::format("{}; or, if the value is trusted, insert it with `raw`", hazard.remedy),
             diagnostics);
    }
}

void warn_of_fork(const Term& fork, const File& file, Diagnostics& diagnostics) {
    warn(file, fork.origin.range,
         is<Conditional>(&fork) ? "these branches end in different places"
                                : "this loop's body ends in a different place from where it starts",
         "close each quote, tag or comment in the branch or body that opens it", diagnostics);
}

}  // namespace sennit::compiler
