#include "compiler/lowering/assignments.hpp"

#include <vector>

#include "compiler/lowering/values.hpp"
#include "compiler/lowering/variables.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

const Symbol* name_of(const Selector& selector) {
    return selector.is_index_list ? nullptr : as<Symbol>(selector.index);
}

// The way down from a variable to a part of it, with each level moved out of the one above.
class Descent {
  public:
    Descent(Emitter& code, const Variable& variable)
        : code_(code), variable_(variable), part_(register_of(code, variable)) {}

    // The register that holds the level reached.
    [[nodiscard]] Register part() const { return part_; }

    // A field's name needs no register, and gets any.
    Register index_for(const Selector& selector) {
        if (name_of(selector) != nullptr) return 0;
        // The variable itself is about to change, so as an index it is copied.
        const bool is_variable = variable_used_by(*selector.index) == &variable_;
        return is_variable ? lower_fresh(code_, *selector.index)
                           : lower_operand(code_, *selector.index);
    }
    std::vector<Register> indices_for(std::span<const Selector> path) {
        std::vector<Register> indices;
        for (const Selector& selector : path) indices.push_back(index_for(selector));
        return indices;
    }

    void go_down(const Selector& selector, Register index) {
        go_down(selector, index, code_.registers.allocate());
    }
    // All the registers past `part` are dead, but for the index.
    void go_down(const Selector& selector, Register index, Register part) {
        const Register tree = part_;
        go_down_to(selector, index, part);
        if (const Symbol* field = name_of(selector)) {
            return code_.emit_at(selector.origin, Op::take_field, part, tree,
                                 code_.builder.field(field->name));
        }
        code_.emit_at(selector.origin, Op::take_item, part, tree, index, selector.is_index_list);
    }
    // Without reading the part: what is in `replacement` will take its place.
    void go_down_to(const Selector& selector, Register index, Register replacement) {
        levels_.push_back({&selector, index, std::exchange(part_, replacement)});
    }
    // Leaves the level reached where it is, and goes on from the one above.
    void leave_out() {
        part_ = levels_.back().tree;
        levels_.pop_back();
    }
    void go_back_up() {
        for (; !levels_.empty(); leave_out()) {
            const Level& level = levels_.back();
            const Selector& selector = *level.selector;
            if (const Symbol* field = name_of(selector)) {
                code_.emit_at(selector.origin, Op::set_field, level.tree,
                              code_.builder.field(field->name), part_);
            } else {
                code_.emit_at(selector.origin, Op::set_item, level.tree, level.index, part_,
                              selector.is_index_list);
            }
        }
    }

  private:
    struct Level {
        const Selector* selector;
        Register index;
        Register tree;
    };

    Emitter& code_;
    const Variable& variable_;
    Register part_;
    std::vector<Level> levels_;
};

// These take the value from `source`.

void store(Emitter& code, const Place& place, Register source);

void store_in_variable(Emitter& code, const VariablePlace& place, Register source) {
    Descent descent(code, *place.variable);
    if (place.path.empty()) return code.emit(Op::take, descent.part(), source);
    const std::vector<Register> indices = descent.indices_for(place.path);
    for (std::size_t i = 0; i + 1 < indices.size(); ++i) descent.go_down(place.path[i], indices[i]);
    // set_item counts all registers past its value as dead, so that must be the last.
    Register value = source;
    if (source + 1 != code.registers.top()) {
        value = code.registers.allocate();
        code.emit(Op::take, value, source);
    }
    descent.go_down_to(place.path.back(), indices.back(), value);
    descent.go_back_up();
}

void store_in_list(Emitter& code, const ListPlace& list, Register source) {
    const auto count = static_cast<Word>(list.places.size());
    Register item = code.registers.allocate(std::max<Word>(count, 1));
    code.emit(Op::unpack_taken, item, count, source,
              code.mismatch(list.origin, source, fmt::format("a list of {} places", count)));
    for (const Place* place : list.places) store(code, *place, item++);
}

void store(Emitter& code, const Place& place, Register source) {
    const auto temporaries = code.registers.temporaries();
    if (const auto* list = as<ListPlace>(&place)) return store_in_list(code, *list, source);
    store_in_variable(code, *as<VariablePlace>(&place), source);
}

}  // namespace

void lower_assign(Emitter& code, const Assign& assign) {
    const auto* place = as<VariablePlace>(assign.place);
    if (place != nullptr && place->path.empty() && can_compute_in(*assign.value, *place->variable))
        return lower_value(code, *assign.value, register_of(code, *place->variable));
    store(code, *assign.place, lower_fresh(code, *assign.value));
}

void lower_transform(Emitter& code, const Transform& transform) {
    const Register first = code.registers.top();
    for (const Term* function : transform.functions) lower_fresh(code, *function);
    const Register end = code.registers.top();

    const VariablePlace& place = *transform.place;
    Descent descent(code, *place.variable);
    const std::vector<Register> indices = descent.indices_for(place.path);
    for (std::size_t i = 0; i < indices.size(); ++i) descent.go_down(place.path[i], indices[i]);
    const Register window = code.registers.allocate(2);
    for (Register function = first; function != end; ++function) {
        code.emit(Op::take, window, function);
        code.emit(Op::take, window + 1, descent.part());
        code.emit_at(transform.origin, Op::call, window, false);
        code.emit(Op::take, descent.part(), window);
    }
    descent.go_back_up();
}

// As a plain read does, this evaluates each index only once the level before it has been found.
void lower_take_part(Emitter& code, const TakePart& part, Register target) {
    Descent descent(code, *part.variable);
    if (part.path.size() == 1 && target + 1 == code.registers.top())
        return descent.go_down(part.path[0], descent.index_for(part.path[0]), target);
    for (const Selector& selector : part.path)
        descent.go_down(selector, descent.index_for(selector));
    code.emit(Op::take, target, descent.part());
    descent.leave_out();
    descent.go_back_up();
}

}  // namespace sennit::compiler
