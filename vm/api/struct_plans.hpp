// What a Vm works out once for each of the host's structs: which members its program can see, and
// the shape of the records that hold them.
#pragma once

#include <forward_list>
#include <vector>

#include "sennit/detail/converter.hpp"
#include "vm/bytecode/image.hpp"
#include "vm/values/heap.hpp"

namespace sennit::vm {

struct StructPlan {
    const void* identity = nullptr;  // See detail::Struct.
    std::size_t described = 0;       // In C, two types may use more or less of one table.
    detail::Reach reach = 0;
    Ref shape;
    std::vector<detail::Member> members;  // One for each slot of the shape.
};

class StructPlans {
  public:
    // It lives as long as this object.
    const StructPlan& plan_for(Heap& heap, const Image& image, const detail::Struct& type,
                               detail::Reach reach) {
        for (const StructPlan& plan : plans_) {
            if (plan.identity == type.members && plan.described == type.size && plan.reach == reach)
                return plan;
        }
        return add(heap, image, type, reach);
    }

  private:
    [[gnu::cold]] const StructPlan& add(Heap& heap, const Image& image, const detail::Struct& type,
                                        detail::Reach reach);

    std::forward_list<StructPlan> plans_;
};

// These two look in the program's table of reaches.

inline detail::Reach reach_of_input(const Image& image, std::size_t input) {
    return input < image.reaches.size() ? image.reaches[input].levels : ReachRow::whole;
}
// For the field of a record with this reach. Empty if the program cannot see it.
std::optional<detail::Reach> reach_of_field(const Image& image, detail::Reach record,
                                            std::string_view name);

}  // namespace sennit::vm
