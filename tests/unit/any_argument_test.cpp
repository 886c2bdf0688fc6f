// Altered bytecode can pass any value to any operation, and memory can run out at any point.
#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "vm/builtins/builtin.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/records.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

class Bench final : public Runtime {
  public:
    Bench() : Runtime(text::Escape::sql, false) {
        heap.allocate_singly();
        reset();
        const auto number = Value::of_number;
        const Value letter = Value::of_character(U'é');
        add(Value::absent());
        add(number(1));
        add(number(-HUGE_VAL));
        add(Value::of_boolean(true));
        add(Value::of_function(0));
        add(letter);
        const Value name = add(make_symbol(heap, "a"));
        const Value pair = add(make_list(heap, {number(1), number(0)}));
        const Value word = add(make_string(heap, "é\n'"));
        add(make_string(heap, ""));
        add(make_list(heap, {letter, letter}));
        add(new_range(heap, 0, 1, 3));
        add(make_list(heap, {Value::absent(), Value::absent()}));
        add(make_list(heap, {word, word}));
        const Value matrix = add(make_list(heap, {pair, pair}));
        add(make_list(heap, {*make_list(heap, {Value::of_boolean(true)}), matrix, number(2)}));
        const Value record = add(make_record(heap, std::array{name, matrix}));
        add(sorted_names(*this, record));  // The shape keeps these.
        add(make_list(heap, {record}));
        const Builtin& tpath = *find_builtin("tpath");
        add(tpath.function(*this, tpath, &matrix));
        out.begin_capture();
        out.append("trusted\n");
        emit_string(*this, word);
        add(out.end_capture());
    }

    [[nodiscard]] Signature compiled_signature(Value /*function*/) const override { return {}; }

    // Calls `use` with every list of `count` samples.
    void for_each_choice(std::size_t count, const std::function<Ref(const Value*)>& use) {
        std::array<Value, Builtin::max_arity> chosen;
        const auto choices = static_cast<std::size_t>(std::pow(samples_.size(), count));
        for (std::size_t choice = 0; choice < choices; ++choice) {
            for (std::size_t i = 0, rest = choice; i < count; ++i, rest /= samples_.size()) {
                chosen[i] = *samples_[rest % samples_.size()];
            }
            starve([&] { return use(chosen.data()); });
        }
    }

  private:
    static constexpr std::uint64_t plenty = 1 << 20;

    Value add(Ref sample) { return *samples_.emplace_back(std::move(sample)); }

    // Returns the memory in use, with nothing kept for reuse.
    std::size_t reset() {
        heap.set_limit(plenty);
        budget.start(plenty);
        out.discard();
        out.start(nullptr, plenty, false);
        heap.trim();
        return heap.used();
    }

    // Gives `work` more and more memory until it no longer runs out.
    void starve(const std::function<Ref()>& work) {
        const std::size_t before = reset();
        bool starved = true;
        for (std::size_t room = 0; starved; room += 32) {
            REQUIRE(room < 8192);
            heap.set_limit(before + room);
            try {
                const Ref result = work();
                starved = false;
                heap.set_limit(plenty);
                const Ref shown = to_repr(*this, *result);
                REQUIRE(text::valid_prefix(view_of(shown)) == view_of(shown).size());
                REQUIRE(!(result->is_number() && std::isnan(result->number())));
            } catch (const Fault& fault) {
                starved = fault.kind == ErrorKind::limit;
            }
            REQUIRE(reset() == before);
        }
    }

    std::vector<Ref> samples_;
};

TEST_CASE("built-ins take any arguments, and leak nothing when memory runs out") {
    Bench bench;
    for (const Builtin* row : all_builtins()) {
        if (row->resume != nullptr) continue;
        CAPTURE(std::string(row->name));
        bench.for_each_choice(row->arity, [&](const Value* arguments) {
            return row->function(bench, *row, arguments);
        });
    }
}

TEST_CASE("operators take any operands, and leak nothing when memory runs out") {
    Bench bench;
    bench.for_each_choice(2,
                          [&](const Value* x) { return apply(bench, Binary::divide, x[0], x[1]); });
    bench.for_each_choice(
        2, [&](const Value* x) { return Value::of_boolean(equal(bench, x[0], x[1])); });
    bench.for_each_choice(2, [&](const Value* x) { return index(bench, x[0], {x + 1, 1}); });
    bench.for_each_choice(2, [&](const Value* x) {
        Ref list = share(bench.heap, x[0]);
        append(bench, list.place(), x[1]);
        append(bench, list.place(), *list);
        return list;
    });
}

}  // namespace
}  // namespace sennit::vm
