// The short cuts to the output write what the long way round would.
#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "tests/support/script.hpp"
#include "vm/builtins/builtin.hpp"
#include "vm/operations/extending.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

using testing::repeated;
using text::Escape;
using Work = std::function<void()>;

enum class Place { bare, between_values, capture, block };
constexpr std::array places = {Place::bare, Place::between_values, Place::capture, Place::block};

class Desk final : public Runtime {
  public:
    explicit Desk(Escape mode) : Runtime(mode, false) {
        start();
        const auto string = [&](std::string_view text) { return add(make_string(heap, text)); };
        for (const double number : {0.0, 3.0, 40.0, -1.5, HUGE_VAL}) add(Value::of_number(number));
        add(Value::of_character('\n'));
        add(Value::of_character(U'é'));
        add(make_symbol(heap, "a'b"));
        const Value empty = string("");
        const Value plain = string("<>5");
        const Value awkward = string(" =a<'\"ɐ\r\n\r\n?,\n");
        const Value nul = string({"a\0", 2});
        string(repeated("long & ", 50));
        add(borrow_string(heap, {lent_.data(), lent_.size()}));
        add(literal([&] { out.append("<b>\n"); }));
        const Value mixed = add(literal([&] {
            out.append("\n<i>");
            for (const Value part : {awkward, empty, Value::of_number(-1)})
                emit_string(*this, part);
        }));
        const Builtin& by_hand = *find_builtin("escape_sql");
        add(by_hand.function(*this, by_hand, &awkward));
        add(make_list(heap, {}));
        add(make_list(heap, {Value::of_character('a'), Value::of_character('<')}));
        add(make_list(heap, {Value::of_character('\n'), plain}));
        add(make_list(heap, {mixed, Value::of_number(-2), empty, Value::null()}));
        add(make_list(heap, {plain, nul}));
        add(new_range(heap, -2, 1, 3));
    }

    [[nodiscard]] Signature compiled_signature(Value /*function*/) const override { return {}; }

    // The output of a run that does `work` in that place, or else its error.
    std::string outcome(Place place, const Work& work) {
        start();
        try {
            surround(place, work);
            return std::string(out.finish());
        } catch (const Fault& fault) {
            return "error: " + fault.message;
        }
    }

    Ref literal(const Work& work) {
        out.begin_capture();
        work();
        return out.end_capture();
    }

    std::vector<Ref> samples;

  private:
    Value add(Ref sample) { return *samples.emplace_back(std::move(sample)); }

    void start() {
        constexpr std::uint64_t plenty = 1 << 20;
        budget.start(plenty);
        out.start(nullptr, plenty, true);
    }

    void surround(Place place, const Work& work) {
        static constexpr std::array<char, 2 + text::padding> blanks = {' ', ' '};
        switch (place) {
            case Place::bare: return work();
            case Place::between_values:
                emit_string(*this, Value::of_character('?'));
                work();
                out.append("-");
                work();
                return emit_string(*this, Value::of_number(1));
            case Place::capture: {
                const Ref captured = literal(work);
                out.append(view_of(captured));
                return emit_string(*this, *captured);
            }
            case Place::block:
                out.begin_block({blanks.data(), 2});
                work();
                return out.end_block(true);
        }
    }

    // With nothing after it, so that AddressSanitizer sees any read past its end.
    std::vector<char> lent_ = std::vector<char>(short_text + 1, '"');
};

// Calls `check` in every escape mode, with every list of `count` samples.
void for_each_choice(std::size_t count, const std::function<void(Desk&, const Value*)>& check) {
    for (std::size_t mode = 0; mode < text::escape_count; ++mode) {
        CAPTURE(mode);
        Desk desk(static_cast<Escape>(mode));
        const std::size_t size = desk.samples.size();
        for (std::size_t choice = 0; choice < (count == 1 ? size : size * size); ++choice) {
            CAPTURE(choice);
            const std::array chosen = {*desk.samples[choice % size], *desk.samples[choice / size]};
            check(desk, chosen.data());
        }
    }
}

void check_same(Desk& desk, const Work& short_cut, const Work& long_way) {
    for (const Place place : places) {
        CAPTURE(place);
        REQUIRE(desk.outcome(place, short_cut) == desk.outcome(place, long_way));
    }
}

TEST_CASE("a built-in's writer writes what its value would") {
    std::size_t writers = 0;
    for (const Builtin* row : all_builtins()) {
        if (row->write == nullptr) continue;
        ++writers;
        CAPTURE(std::string(row->name));
        REQUIRE(row->arity <= 2);
        for_each_choice(row->arity, [&](Desk& desk, const Value* arguments) {
            check_same(
                desk, [&] { row->write(desk, *row, arguments); },
                [&] { emit_string(desk, *row->function(desk, *row, arguments)); });
        });
    }
    CHECK(writers != 0);
}

TEST_CASE("a built-in's text is known to be ASCII only where it is") {
    for (const Builtin* row : all_builtins()) {
        if (row->write == nullptr) continue;
        CAPTURE(std::string(row->name));
        for_each_choice(row->arity, [&](Desk& desk, const Value* arguments) {
            desk.outcome(Place::bare, [&] {
                const Ref result = row->function(desk, *row, arguments);
                REQUIRE(result->string().known_ascii <= text::ascii_prefix(view_of(result)));
            });
        });
    }
}

TEST_CASE("the output's fast paths write what one listed insertion would") {
    for_each_choice(1, [](Desk& desk, const Value* chosen) {
        const Value value = chosen[0];
        if (!value.is_number() && !value.is(Tag::string)) return;
        Output& out = desk.out;
        const auto fast = [&] {
            char* const at = out.room(4 * Output::slack);
            char* const end = value.is_number() ? out.try_insert_number(value.number(), at)
                                                : out.try_append_string(value.string(), at);
            if (end == nullptr) return emit_string(desk, value);
            out.cursor = end;
        };
        check_same(desk, fast,
                   [&] { emit_string(desk, *desk.literal([&] { emit_string(desk, value); })); });
    });
}

TEST_CASE("extending a variable gives what the whole literal would") {
    for_each_choice(2, [](Desk& desk, const Value* chosen) {
        const auto extend_twice = [&] {
            Ref variable = share(desk.heap, chosen[0]);
            for (int i = 0; i < 2; ++i) {
                desk.out.begin_capture();
                emit_string(desk, chosen[1]);
                extend_with_capture(desk, variable.place());
            }
            emit_string(desk, *variable);
        };
        check_same(desk, extend_twice, [&] {
            for (const Value part : {chosen[0], chosen[1], chosen[1]}) emit_string(desk, part);
        });
    });
}

}  // namespace
}  // namespace sennit::vm
