#include "compiler/analysis/foreign_names.hpp"

#include <array>
#include <span>

#include "grammar/curv/curv.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

struct Part {
    std::string_view description;
    std::string_view names;  // With a space on each side of each.
};

// Names that are likelier to be a user's data, such as `size`, `row` and `colour`, are not here.
constexpr std::array parts = {
    Part{
        "shapes",
        " bend box capped_cone capsule chamfer circle complement cone convex_polygon cube cylinder"
        " difference dodecahedron ellipse ellipsoid everything extrude gyroid half_plane half_space"
        " icosahedron intersection is_shape lipschitz loft make_shape make_texture morph move "
        "nothing"
        " octahedron pancake perimeter_extrude polygon polyline prism rect reflect reflect_x"
        " reflect_y reflect_z regular_polygon repeat_finite repeat_mirror_x repeat_radial repeat_x"
        " repeat_xy repeat_xyz revolve rotate set_bbox shear_x show_axes show_bbox show_dist"
        " slice_xy slice_xz slice_yz smooth smooth_max smooth_min sphere square sRGB stretch stroke"
        " swirl symmetric_difference tetrahedron texture torus translate twist union webRGB "},
    Part{"parametric shapes", " checkbox colour_picker int_slider scale_picker slider "},
    Part{"shader compiler", " sc_test "},
    Part{"type values",
         " Any Array as Bool Char Func is List Num Record String Struct Symbol Tuple Type "},
    Part{"bool32 operations",
         " bool32_product bool32_sum bool32_to_float bool32_to_nat float_to_bool32 lshift"
         " nat_to_bool32 rshift "},
};

constexpr std::array synonyms = {
    Part{"`count`", " len length "},
    Part{"`string`", " str tostring toString "},
    Part{"`parse_num`", " float int parseInt tonumber "},
    Part{"`fields`", " keys "},
    Part{"`trim`", " strip "},
    Part{"`sort`", " sorted "},
    Part{"`to_json`", " tojson "},
    Part{"`raw`", " safe "},
    Part{"`a ..< b`", " range "},
    Part{"`a ?? b`", " default "},
    Part{"`null`", " nil None undefined "},
};

constexpr std::array stray_tags = {
    Part{"no section is open here for `${end}` to close: one opens where the code stops short, as "
         "in `${if (condition)}` or `${f <<}`, and `${let x = 1}` opens none",
         " end "},
    Part{"a separator is `${between}` and then its text, within a `${for (...)}` section",
         " between "},
    Part{"a tag has braces: `${else}`, `${if (condition)}`, `${for (x in list)}`",
         " else if for let "},
    Part{"for a counter, write `${for ([i, x] in enumerate list)}`, and for a separator "
         "`${between}`",
         " loop forloop "},
    Part{"as a condition, write `${if (defined name)}`", " defined "},
    Part{"for text in which nothing is special, write ${```text```}", " endraw "},
    Part{"write `${else if (condition)}`, within a section", " elif elsif elseif "},
    Part{
        "write `${let name = value}`, or for a macro, `${let name parameter =}`, text and `${end}`",
        " set macro "},
    Part{"pass the parts of the page to a layout: `${file \"base.snt\" {body: body}}`",
         " extends block "},
};

std::string_view part_with(std::span<const Part> table, std::string_view name) {
    if (name.find(' ') != std::string_view::npos) return {};
    const std::string word = fmt::format(" {} ", name);
    for (const Part& part : table) {
        if (part.names.find(word) != std::string_view::npos) return part.description;
    }
    return {};
}

}  // namespace

std::string out_of_scope_hint(std::string_view name) {
    const std::string_view part = part_with(parts, name);
    if (part.empty()) return {};
    return fmt::format("in Curv, `{}` is part of the {}, which Sennit leaves out of scope", name,
                       part);
}

std::string_view stray_tag_hint(std::string_view name) {
    if (grammar::curv::is_foreign_end(name))
        return "a section opens with a head such as `${for (x in list)}`, and ends with `${end}`";
    return part_with(stray_tags, name);
}

std::string synonym_hint(std::string_view name) {
    const std::string_view meant = part_with(synonyms, name);
    return meant.empty() ? std::string() : fmt::format("did you mean {}?", meant);
}

}  // namespace sennit::compiler
