#include "compiler/analysis/out_of_scope.hpp"

#include <array>
#include <string>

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

}  // namespace

std::string_view out_of_scope_part(std::string_view name) {
    if (name.find(' ') != std::string_view::npos) return {};
    const std::string word = " " + std::string(name) + " ";
    for (const Part& part : parts) {
        if (part.names.find(word) != std::string_view::npos) return part.description;
    }
    return {};
}

}  // namespace sennit::compiler
