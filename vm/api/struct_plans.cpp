#include "vm/api/struct_plans.hpp"

#include "vm/api/host_scalars.hpp"
#include "vm/values/fault.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {

static_assert(detail::Converter::whole == ReachRow::whole);

std::optional<detail::Reach> reach_of_field(const Image& image, detail::Reach record,
                                            std::string_view name) {
    if (record == ReachRow::whole) return record;
    const Table<ReachRow>& rows = image.reaches;
    const std::size_t at = std::max(image.inputs.size(), rows.count_while([&](const ReachRow& row) {
        return image.text_of(row.field) < name;
    }));
    const detail::Reach unnamed = detail::Converter::of_element(record);
    if (at < rows.size() && image.text_of(rows[at].field) == name)
        return std::max(unnamed, rows[at].levels);
    return record != 0 ? std::optional(unnamed) : std::nullopt;
}

const StructPlan& StructPlans::add(Heap& heap, const Image& image, const detail::Struct& type,
                                   detail::Reach reach) {
    StructPlan plan{type.members, type.size, reach, allocate_shape(heap, 0), {}};
    Ref outline = empty_record(heap, type.size);
    for (std::size_t i = 0; i < type.size; ++i) {
        detail::Member member = type.member_at(type.members, i);
        const Ref name = make_symbol(heap, checked_text(member.name));
        if (find_field(*outline, *name) != nullptr)
            fail_as(ErrorKind::usage, "a struct is described with `{}` twice", member.name);
        put_field(heap, outline.place(), *name, Value::null());
        if (const auto seen = reach_of_field(image, reach, member.name)) {
            member.reach = *seen;
            plan.members.push_back(member);
            add_name(heap, plan.shape.place(), *name);
        }
    }
    if (plan.members.size() != type.size) plan.shape->shape().outline = outline.take();
    return plans_.emplace_front(std::move(plan));
}

}  // namespace sennit::vm
