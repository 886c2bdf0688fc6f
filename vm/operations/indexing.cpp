#include "vm/operations/indexing.hpp"

#include <cmath>

#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/spelling.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

// A step in the middle of a `tpath` that selects many elements is the one thing here that recurses.
constexpr int max_path_nesting = 64;

bool selects_one(Value step) {
    return step.is_number() || step.is_symbol();
}

[[noreturn, gnu::cold]] void fail_bad_index(Runtime& runtime, Value tree, Value step) {
    std::string_view hint = number_hint(step);
    if (tree.is(Tag::record)) {
        hint = step.is_number() ? "`fields r` lists the names in a record"
                                : "a record's index is a symbol: `r.[symbol name]`";
    }
    if (!step.is_number() || !tree.is_sequence()) {
        fail_with_hint(hint, "cannot index {} with {}", describe_kind(runtime, tree),
                       describe(runtime, step));
    }
    if (std::trunc(step.number()) != step.number()) {
        fail_with_hint("`floor x` rounds down", "index {} is not a whole number",
                       describe(runtime, step));
    }
    fail_with_hint(
        step.number() < 0 ? "the last element is `a.[count a - 1]`" : "indices start at 0",
        "index {} is out of range for a list of size {}", describe(runtime, step),
        size_of(runtime.heap, tree));
}

// Where a number or symbol points: for a record, the position in its Tuple.
std::uint64_t position_in(Runtime& runtime, Value tree, Value step) {
    if (step.is_symbol()) {
        const Value* field = tree.is(Tag::record) ? find_field(tree, step) : nullptr;
        if (field == nullptr) fail_no_field(runtime, tree, symbol_name(step));
        return field - tree.tuple().items();
    }
    const double number = step.number();
    if (tree.is_sequence() && number >= 0 &&
        number < static_cast<double>(static_cast<std::int64_t>(size_of(runtime.heap, tree)))) {
        const auto position = static_cast<std::int64_t>(number);
        if (static_cast<double>(position) == number) return position;
    }
    fail_bad_index(runtime, tree, step);
}

// Borrowed.
Value child_of(Runtime& runtime, Value tree, Value step) {
    const std::uint64_t position = position_in(runtime, tree, step);
    return tree.is_tuple() ? tree.tuple()[position] : element_of(runtime.heap, tree, position);
}

// Whether it selects evenly spaced positions, so that checking its ends checks it all.
bool is_stride(Value step) {
    return step.is(Tag::range) &&
           (step.range().size < 2 || std::trunc(step.range().step) == step.range().step);
}

Ref slice_by(Runtime& runtime, Value tree, const Range& range) {
    if (range.size == 0) return allocate_tuple(runtime.heap, Tag::list, 0);
    const std::uint64_t first = position_in(runtime, tree, Value::of_number(range.at(0)));
    if (range.size == 1) return slice(runtime, tree, first, 1, 1);
    position_in(runtime, tree, Value::of_number(range.at(range.size - 1)));
    return slice(runtime, tree, first, static_cast<std::int64_t>(range.step), range.size);
}

// Changes one byte, if that is all it takes.
bool sets_character(Runtime& runtime, Value& tree, std::uint64_t position, Value replacement) {
    if (!tree.is(Tag::string) || !replacement.is(Tag::character) ||
        replacement.character() >= 0x80 || size_of(runtime.heap, tree) != tree.string().size) {
        return false;
    }
    String& string = make_text_editable(runtime, tree);
    string.storage()[position] = static_cast<char>(replacement.character());
    string.trusted = false;
    discard_notes(runtime.heap, string);
    return true;
}

// The indices still to apply: a run of them, and then the runs that it was nested in.
struct Route {
    std::span<const Value> steps;
    bool is_path = false;
    std::size_t outer = 0;  // One past its place in Walker::outer_, or 0.

    [[nodiscard]] bool done() const { return steps.empty() && outer == 0; }
};

// A list of indices, each of which applies to the same tree and is followed by the same route.
struct Fork {
    Cursor steps;
    Route route;
    std::size_t outer_count;
    Value* place;         // Of the list being fetched, or of the tree being amended.
    Value tree;           // When fetching.
    Cursor replacements;  // When amending.
};

// Follows an index through a tree. The lists and indices inside it may nest to any depth.
class Walker {
  public:
    explicit Walker(Runtime& runtime)
        : runtime_(runtime), outer_(runtime.heap), forks_(runtime.heap) {}

    Ref fetch(Value tree, Route route);
    void amend(Value& tree, Route route, Value replacement);

  private:
    // Counts one level of recursion.
    class Nesting {
      public:
        explicit Nesting(int& depth) : depth_(depth) {
            if (depth_ == max_path_nesting) {
                fail_as(ErrorKind::limit, "`tpath` indices cannot nest more than {} deep",
                        unsigned{max_path_nesting});
            }
            ++depth_;
        }
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --depth_; }

      private:
        int& depth_;
    };

    enum class Move { arrive, descend, gather, fork };

    Move next_move(Route& route, Value& step, bool& has_step, Value tree);
    bool resume(std::size_t base, Route& route, Value& step, bool packs);

    Runtime& runtime_;
    Buffer<Route> outer_;
    Buffer<Fork> forks_;
    int depth_ = 0;
};

// Finds the next step, unless a fork has supplied one, and says what it asks for.
Walker::Move Walker::next_move(Route& route, Value& step, bool& has_step, Value tree) {
    for (;;) {
        runtime_.budget.spend();
        bool gathers = false;
        if (!std::exchange(has_step, false)) {
            if (route.done()) return Move::arrive;
            if (route.steps.empty()) {
                route = outer_[route.outer - 1];
                continue;
            }
            step = route.steps.front();
            route.steps = route.steps.subspan(1);
            gathers = route.is_path && !route.steps.empty();
        }
        if (selects_one(step)) return Move::descend;
        if (!step.is(Tag::index) && !is_array(step)) {
            fail_bad_index(runtime_, tree, step);
        }
        if (gathers) return Move::gather;
        if (step.is_sequence()) return Move::fork;
        if (!route.steps.empty()) {
            outer_.push_back(route);
            route.outer = outer_.size();
        }
        route.steps = steps_of_index(step);
        route.is_path = kind_of_index(step) == IndexKind::path;
    }
}

// Takes the next step of the innermost fork that has one. False if none above `base` has.
bool Walker::resume(std::size_t base, Route& route, Value& step, bool packs) {
    for (; forks_.size() != base; forks_.pop_back()) {
        Fork& fork = forks_.back();
        if (!fork.steps.done()) {
            outer_.truncate(fork.outer_count);
            route = fork.route;
            step = fork.steps.next();
            return true;
        }
        if (packs) pack_if_text(runtime_.heap, *fork.place);
    }
    return false;
}

Ref Walker::fetch(Value tree, Route route) {
    const Nesting nesting(depth_);
    Heap& heap = runtime_.heap;
    const std::size_t base = forks_.size();
    Ref result(heap, Value());
    Ref gathered(heap, Value());  // Keeps the results of earlier steps of a path alive.
    Value* place = &result.place();
    Value step;
    for (bool has_step = false;;) {
        const Move move = next_move(route, step, has_step, tree);
        if (move == Move::descend) {
            tree = child_of(runtime_, tree, step);
            continue;
        }
        if (move == Move::gather) {
            const Ref part = fetch(tree, {{&step, 1}});
            tree = *part;
            gathered = make_list(heap, {tree, forks_.size() == base ? Value() : *gathered});
            continue;
        }
        if (move == Move::arrive) {
            *place = retain(tree);
        } else if (route.done() && is_stride(step)) {
            *place = slice_by(runtime_, tree, step.range()).take();
        } else {
            *place = allocate_tuple(heap, Tag::list, size_of(heap, step)).take();
            forks_.push_back({Cursor(step), route, outer_.size(), place, tree, {}});
        }
        has_step = resume(base, route, step, true);
        if (!has_step) return result;
        tree = forks_.back().tree;
        Tuple& list = forks_.back().place->tuple();
        place = &(list[list.size++] = Value());
    }
}

[[gnu::cold]] void Walker::amend(Value& tree, Route route, Value replacement) {
    const Nesting nesting(depth_);
    Heap& heap = runtime_.heap;
    const std::size_t base = forks_.size();
    Value* place = &tree;
    Value step;
    for (bool has_step = false;;) {
        const Move move = next_move(route, step, has_step, *place);
        if (move == Move::descend) {
            const std::uint64_t position = position_in(runtime_, *place, step);
            if (!route.done() || !sets_character(runtime_, *place, position, replacement)) {
                place = &make_editable(runtime_, *place)[position];
                continue;
            }
        } else if (move == Move::gather) {
            Ref part = fetch(*place, {{&step, 1}});
            amend(part.place(), route, replacement);
            amend(*place, {{&step, 1}}, *part);
        } else if (move == Move::arrive) {
            heap.store(*place, retain(replacement));
        } else {
            const std::uint64_t count = size_of(heap, step);
            if (!replacement.is_sequence() || size_of(heap, replacement) != count) {
                fail("a list of {} indices needs a list of as many values, but got {}", count,
                     describe(runtime_, replacement));
            }
            forks_.push_back({Cursor(step), route, outer_.size(), place, {}, Cursor(replacement)});
        }
        has_step = resume(base, route, step, false);
        if (!has_step) return;
        place = forks_.back().place;
        replacement = forks_.back().replacements.next();
    }
}

}  // namespace

Ref index(Runtime& runtime, Value tree, std::span<const Value> indices) {
    for (; !indices.empty(); indices = indices.subspan(1)) {
        if (indices.size() == 1 && is_stride(indices.front())) {
            return slice_by(runtime, tree, indices.front().range());
        }
        if (!selects_one(indices.front())) return Walker(runtime).fetch(tree, {indices});
        tree = child_of(runtime, tree, indices.front());
    }
    return share(runtime.heap, tree);
}

void amend(Runtime& runtime, Value& tree, std::span<const Value> indices, Ref replacement) {
    if (indices.size() == 1 && tree.is_tuple() && selects_one(indices[0])) {
        runtime.budget.spend();
        const std::uint64_t position = position_in(runtime, tree, indices[0]);
        Tuple& items = make_editable(runtime, tree);
        return runtime.heap.store(items[position], replacement.take());
    }
    // An index may be the tree itself, which must then be copied rather than changed.
    Ref held;
    for (const Value step : indices) {
        if (selects_one(step)) continue;
        held = make_tuple(runtime.heap, Tag::list, indices);
        indices = held->tuple().span();
        break;
    }
    Walker(runtime).amend(tree, {indices}, *replacement);
}

Ref take(Runtime& runtime, Value& tree, std::span<const Value> indices) {
    Value* place = &tree;
    for (; !indices.empty(); indices = indices.subspan(1)) {
        if (!selects_one(indices.front()) || !place->is_tuple() || !is_editable(*place)) {
            return index(runtime, *place, indices);
        }
        const std::uint64_t position = position_in(runtime, *place, indices.front());
        place = &place->tuple()[position];
    }
    return {runtime.heap, std::exchange(*place, Value())};
}

void fail_no_field(Runtime& runtime, Value value, std::string_view name) {
    constexpr std::size_t longest_shown = 60;
    const std::string_view shown = name.substr(0, text::offset_of_character(name, longest_shown));
    if (!value.is(Tag::record)) {
        const bool wants_size = name == "length" || name == "size" || name == "count";
        fail_with_hint(
            value.is_sequence() && wants_size ? "`count x` gives the size of a list" : "",
            "{} is not a record, so it has no field `{}`", describe_kind(runtime, value), shown);
    }
    value = outline_of(value);
    runtime.budget.spend(field_names(value).size());
    text::NearestName nearest(name);
    sort_fields(runtime.budget, value);
    for (std::size_t i = 0; i < field_names(value).size(); ++i) {
        nearest.consider(symbol_name(sorted_field(value, i).name));
    }
    fail_with_hint(nearest.best().empty() ? "`defined (r.name)` tests for a field" : nearest.hint(),
                   "no field `{}` in {}", shown, describe(runtime, value));
}

}  // namespace sennit::vm
