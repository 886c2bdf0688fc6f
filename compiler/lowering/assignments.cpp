// Assignments. A nested place is updated by moving each level out of the one that holds it, and
// back again, so that whatever is unique is changed in place.
#include <algorithm>

#include "compiler/lowering/lowering.hpp"

namespace sennit::compiler {
namespace {

// Whether the two are sure to have one value, and are cheap and safe to evaluate once for both.
bool is_same_place(const Term& a, const Term& b) {
    if (a.form != b.form) return false;
    switch (a.form) {
        case Form::variable: return a.variable == b.variable;
        case Form::number: return a.number == b.number;
        case Form::symbol: return a.name == b.name;
        case Form::get_field: return a.name == b.name && is_same_place(a[0], b[0]);
        case Form::binary:
            return a.op == b.op && is_same_place(a[0], b[0]) && is_same_place(a[1], b[1]);
        case Form::get_item:
            return !a.flag && !b.flag && is_same_place(a[0], b[0]) && is_same_place(a[1], b[1]);
        default: return false;
    }
}

// Whether its last instruction is the only one that writes the target.
bool writes_target_last(const Term& term) {
    return term.form <= Form::text || term.form == Form::binary || term.form == Form::unary ||
           term.form == Form::compare || term.form == Form::get_field ||
           term.form == Form::get_item || term.form == Form::string;
}

}  // namespace

void Lowering::assign(Term& term) {
    Term& place = term[0];
    Term& source = term[1];
    if (source.form == Form::concat && is_same_place(place, source[0]))
        return append_to(place, source);
    // Like append_to, this reads the variable last, so nothing before may move it.
    if (place.form == Form::variable && source.form == Form::string && !escapes_ &&
        !source.parts.empty() && is_same_place(place, source[0])) {
        return extend_text(source, place.variable->reg);
    }
    // What is about to be replaced need not be kept.
    constexpr std::size_t most_moved = 8;
    const std::span<Term* const> replaced =
        place.form == Form::list ? place.parts : term.parts.first(1);
    const auto is_variable = [](const Term* part) { return part->form == Form::variable; };
    if (!replaced.empty() && replaced.size() <= most_moved &&
        std::all_of(replaced.begin(), replaced.end(), is_variable)) {
        mark_moves(source, replaced);
    }
    if (place.form == Form::variable && writes_target_last(source))
        return value(source, place.variable->reg);
    assign_place(place, fresh(source));
}

// Takes the value from `source`.
void Lowering::assign_place(Term& place, Register source) {
    const Temporaries temporaries(*this);
    if (place.form != Form::list) {
        return update(place, false, [&](Register reg) { emit(Op::take, reg, source); });
    }
    Term* described = unit_.arena.make<Term>();
    described->range = place.range;
    described->name = unit_.arena.copy(fmt::format("a list of {} places", place.parts.size()));
    Register item = allocate(std::max<std::size_t>(place.parts.size(), 1));
    emit(Op::unpack, item, static_cast<Word>(place.parts.size()), source,
         mismatch(*described, source));
    emit(Op::load_number, source, 0.0);
    for (Term* part : place.parts) assign_place(*part, item++);
}

// `place := place ++ tails`. The tails may read the place, so they come first.
void Lowering::append_to(Term& place, Term& joined) {
    const std::span<Term* const> tails = joined.parts.subspan(1);
    if (place.form == Form::variable && tails.size() == 1)
        return append(joined, *tails[0], place.variable->reg);
    const Register tail = allocate();
    concat(joined, tails, tail);
    update(place, true, [&](Register reg) { emit_at(joined, Op::append, reg, tail, top_); });
}

// `s := "$s..."` is `s := string s ++ "..."`. The rest may read `s`, so it comes first.
void Lowering::extend_text(Term& literal, Register variable) {
    capture(literal.parts.subspan(1));
    emit_at(literal, Op::call_builtin, variable, Word{1}, builder_.builtin("string"));
    emit(Op::append_text, variable, top_);
}

void Lowering::transform(Term& term) {
    const Register first = top_;
    for (Term* function : term.parts.subspan(1)) fresh(*function);
    const Register end = top_;
    update(term[0], true, [&](Register reg) {
        const Temporaries temporaries(*this);
        const Register window = allocate(2);
        for (Register function = first; function != end; ++function) {
            emit(Op::take, window, function);
            emit(Op::take, window + 1, reg);
            emit_at(term, Op::call, window, false);
            emit(Op::take, reg, window);
        }
    });
}

void Lowering::update(Term& place, bool needs_old, const std::function<void(Register)>& change) {
    struct Level {
        Term* selection;
        Register index = 0;
        Register tree = 0;
    };
    std::vector<Level> levels;
    Term* root = &place;
    for (; root->form != Form::variable; root = root->parts[0]) levels.push_back({root});
    std::reverse(levels.begin(), levels.end());

    for (Level& level : levels) {
        if (level.selection->form == Form::get_field) {
            level.index = allocate();
            load_symbol(level.selection->name, level.index);
        } else {
            Term& index = (*level.selection)[1];
            const bool is_root = index.form == Form::variable && index.variable == root->variable;
            level.index = is_root ? fresh(index) : operand(index);
        }
    }
    Register reg = root->variable->reg;
    for (Level& level : levels) {
        level.tree = std::exchange(reg, allocate());
        if (!needs_old && &level == &levels.back()) break;
        emit_at(*level.selection, Op::take_item, reg, level.tree, level.index,
                level.selection->flag);
    }
    change(reg);
    for (; !levels.empty(); levels.pop_back()) {
        const Level& level = levels.back();
        emit_at(*level.selection, Op::set_item, level.tree, level.index,
                std::exchange(reg, level.tree), level.selection->flag);
    }
}

}  // namespace sennit::compiler
