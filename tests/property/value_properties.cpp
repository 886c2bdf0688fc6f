// The VM's structures agree with plain models, however they are shared, changed and freed.
#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "tests/property/properties.hpp"
#include "vm/builtins/sorting.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/prepending.hpp"
#include "vm/operations/records.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

// A runtime, and the random choices of one case. There are too many to shrink one by one.
class Trial final : public Runtime {
  public:
    Trial() : Runtime(text::Escape::none, false), random_(testing::below(1 << 30)) {
        budget.start(plenty);
        out.start(nullptr, plenty, false);
    }
    [[nodiscard]] Signature compiled_signature(Value /*function*/) const override { return {}; }

    std::size_t below(std::size_t limit) { return random_() % limit; }
    // The start and size of a part of `size` elements, which is often nearly all of them.
    std::pair<std::size_t, std::size_t> part_of(std::size_t size) {
        const std::size_t reach = below(3) == 0 ? size : std::min<std::size_t>(size, 3);
        const std::size_t first = below(reach + 1);
        return {first, size - first - below(std::min(reach, size - first) + 1)};
    }
    void check_nothing_leaked() {
        out.discard();
        heap.trim();
        RC_ASSERT(heap.used() == 0U);
    }

  private:
    static constexpr std::uint64_t plenty = std::uint64_t{1} << 40;
    std::mt19937_64 random_;
};

// Makes random changes to a few variables of one Kind, and copies them into each other. After each,
// every variable must still match its model.
template <class Kind>
void check_against_model(int cases, int changes) {
    testing::check_property(cases, [changes] {
        Trial trial;
        {
            std::array<Kind, 3> variables = {Kind(trial), Kind(trial), Kind(trial)};
            for (int i = 0; i < changes; ++i) {
                Kind& target = variables[trial.below(variables.size())];
                const Kind& source = variables[trial.below(variables.size())];
                if (trial.below(12) == 0) {
                    target.value = share(trial.heap, *source.value);
                    target.model = source.model;
                } else {
                    target.change(trial, source);
                }
                if (trial.below(40) == 0) trial.heap.trim();
                for (const Kind& variable : variables) RC_ASSERT(variable.matches(trial));
                RC_ASSERT(equal(trial, *target.value, *source.value) == target.equals(source));
            }
        }
        trial.check_nothing_leaked();
    });
}

struct Record {
    struct Model {
        std::map<std::string, double> fields;
        std::vector<std::string> written;

        void set(const std::string& name, double number) {
            if (fields.insert_or_assign(name, number).second) written.push_back(name);
        }
    };

    explicit Record(Trial& trial)
        : value(empty_record(trial.heap, 0)), names(std::size_t{4} << trial.below(7)) {}

    [[nodiscard]] std::string any_name(Trial& trial) const {
        const std::size_t number = trial.below(names);
        return number == 0 ? "null" : "k" + std::to_string(number);
    }

    void change(Trial& trial, const Record& source) {
        const std::size_t kind = trial.below(12);
        if (kind == 0) *this = Record(trial);
        if (kind == 1) {
            const Model other = source.model;
            merge_into(trial, value.place(), *source.value);
            for (const std::string& name : other.written) model.set(name, other.fields.at(name));
        }
        for (std::size_t i = 1; i < kind; i += 2) {
            const std::string name = any_name(trial);
            const auto number = static_cast<double>(trial.below(2));
            set_field(trial, value.place(), *make_symbol(trial.heap, name),
                      Value::of_number(number));
            model.set(name, number);
        }
    }

    bool matches(Trial& trial) const {
        std::vector<std::string> written;
        for (const Value name : field_names(*value)) written.emplace_back(symbol_name(name));
        const std::string probe = any_name(trial);
        const Value* found = find_field(trial.heap, *value, probe);
        if (written != model.written || (found != nullptr) != model.fields.contains(probe))
            return false;
        if (found != nullptr && found->number() != model.fields.at(probe)) return false;
        // Sorting only now and then leaves both few and many names to sort.
        if (trial.below(8) != 0) return true;
        const Ref listed = sorted_names(trial, *value);
        std::size_t position = 0;
        return listed->tuple().size == written.size() &&
               std::all_of(model.fields.begin(), model.fields.end(), [&](const auto& expected) {
                   const Field field = sorted_field(*value, position);
                   return listed->tuple()[position++].same(field.name) &&
                          symbol_name(field.name) == expected.first &&
                          field.value.number() == expected.second;
               });
    }
    [[nodiscard]] bool equals(const Record& other) const {
        return model.fields == other.model.fields;
    }

    Ref value;
    Model model;
    std::size_t names;
};

// Its elements are strings, so that a miscounted reference shows.
struct List {
    explicit List(Trial& trial) : value(allocate_tuple(trial.heap, Tag::list, 0)) {}

    void change(Trial& trial, const List& source) {
        const std::size_t kind = trial.below(8);
        if (kind < 3) {
            const List& whole = kind == 0 ? source : *this;
            const auto [first, count] = trial.part_of(whole.model.size());
            value = slice(trial, *whole.value, first, 1, count);
            model = std::vector(whole.model.begin() + first, whole.model.begin() + first + count);
        } else if (kind < 5 && !model.empty()) {
            const std::size_t at = trial.below(model.size());
            const Value index = Value::of_number(static_cast<double>(at));
            RC_ASSERT(view_of(take(trial, value.place(), {&index, 1})) == model[at]);
            model[at] = std::to_string(trial.below(100));
            amend(trial, value.place(), {&index, 1}, make_string(trial.heap, model[at]));
        } else if (kind == 6) {
            model.insert(model.begin(), {"a", std::to_string(trial.below(100))});
            Ref head = make_pair(trial.heap, *make_string(trial.heap, model[0]),
                                 *make_string(trial.heap, model[1]));
            append_owned(trial, head.place(), std::move(value));
            value = std::move(head);
        } else if (kind == 5 && model.size() < 100) {
            const std::vector<std::string> tail = source.model;
            append(trial, value.place(), *source.value);
            model.insert(model.end(), tail.begin(), tail.end());
        } else {
            for (std::size_t count = trial.below(20); count != 0; --count) {
                model.push_back(std::to_string(trial.below(100)));
                push_item(trial.heap, value.place(), make_string(trial.heap, model.back()));
            }
        }
    }

    bool matches(Trial& /*trial*/) const {
        return std::ranges::equal(
            value->tuple().span(), model,
            [](Value item, const std::string& text) { return item.string().view() == text; });
    }
    [[nodiscard]] bool equals(const List& other) const { return model == other.model; }

    Ref value;
    std::vector<std::string> model;
};

struct Text {
    explicit Text(Trial& trial) : value(make_string(trial.heap, "")) {}

    void change(Trial& trial, const Text& source) {
        const std::size_t kind = trial.below(6);
        if (kind < 3) {
            const Text& whole = kind == 0 ? source : *this;
            const auto [first, count] = trial.part_of(whole.model.size());
            if (count == 0) return;
            value = slice(trial, *whole.value, first, 1, count);
            model = whole.model.substr(first, count);
            return;
        }
        const std::u32string_view alphabet = kind == 3 ? U"aé€😀" : U"abc";
        const std::size_t old_size = model.size();
        std::string tail;
        for (std::size_t count = trial.below(kind == 3 ? 4 : 200); count != 0; --count) {
            model += alphabet[trial.below(alphabet.size())];
            tail += text::encode(model.back());
        }
        Ref other = make_string(trial.heap, tail);
        if (trial.below(2) == 0) {
            std::swap(value, other);
            std::rotate(model.begin(), model.begin() + old_size, model.end());
        }
        append_owned(trial, value.place(), std::move(other));
    }

    bool matches(Trial& trial) const {
        std::u32string decoded;
        for (Cursor at(*value); !at.done();) decoded += at.next().character();
        if (decoded != model) return false;
        // Counting only now and then leaves strings in every state of knowledge.
        if (model.empty() || trial.below(4) != 0) return true;
        const std::size_t at = trial.below(model.size());
        return element_of(trial.heap, *value, at).character() == model[at] &&
               size_of(trial.heap, *value) == model.size();
    }
    [[nodiscard]] bool equals(const Text& other) const { return model == other.model; }

    Ref value;
    std::u32string model;
};

TEST_CASE("records agree with a map and a list of names") {
    check_against_model<Record>(60, 200);
}

TEST_CASE("lists and their views agree with vectors") {
    check_against_model<List>(60, 200);
}

TEST_CASE("strings that share their text agree with copies") {
    check_against_model<Text>(40, 150);
}

TEST_CASE("blocks do not overlap, and every slab is returned") {
    testing::check_property(30, [] {
        Trial trial;
        std::vector<std::span<char>> blocks;
        const auto mark_of = [](std::span<char> block) { return static_cast<char>(block.size()); };
        for (int round = 0; round < 4; ++round) {
            for (std::size_t count = trial.below(1500); count != 0; --count) {
                const std::size_t size = 1 + trial.below(trial.below(8) == 0 ? 700 : 90);
                blocks.emplace_back(static_cast<char*>(trial.heap.allocate(size)), size);
                std::memset(blocks.back().data(), mark_of(blocks.back()), size);
            }
            const std::size_t kept_in_1000 = round == 3 ? 0 : std::size_t{1} << trial.below(10);
            std::erase_if(blocks, [&](std::span<char> block) {
                RC_ASSERT(std::count(block.begin(), block.end(), mark_of(block)) ==
                          std::ssize(block));
                if (trial.below(1000) < kept_in_1000) return false;
                trial.heap.free(block.data(), block.size());
                return true;
            });
            trial.heap.trim();
        }
        trial.check_nothing_leaked();
    });
}

// `make_key` gives a random Key, and `make_value` the same as a value.
template <class MakeKey, class MakeValue>
void check_sort(MakeKey make_key, MakeValue make_value) {
    testing::check_property(60, [&] {
        Trial trial;
        const std::size_t size = 2 + trial.below(std::size_t{4} << trial.below(10));
        const std::size_t variety = std::size_t{2} << trial.below(20);
        std::vector<std::pair<decltype(make_key(trial, variety)), double>> model;
        ListBuilder keys(trial.heap);
        for (std::size_t i = 0; i < size; ++i) {
            model.emplace_back(make_key(trial, variety), i);
            keys.add(make_value(trial.heap, model.back().first));
        }
        std::sort(model.begin(), model.end());
        const Ref sorted =
            sort_by_keys(trial, "sort", *new_range(trial.heap, 0, 1, size), *keys.finish());
        for (std::size_t i = 0; i < size; ++i)
            RC_ASSERT(sorted->tuple()[i].number() == model[i].second);
    });
}

TEST_CASE("sorting numbers is stable") {
    check_sort(
        [](Trial& trial, std::size_t variety) {
            constexpr std::array scales = {1.0, 1.0, -1.0, 0.1, -1e300, 1e308};
            return static_cast<double>(trial.below(variety)) * scales[trial.below(scales.size())];
        },
        [](Heap&, double number) { return Ref(Value::of_number(number)); });
}

TEST_CASE("sorting strings is stable, and by code point") {
    check_sort(
        [](Trial& trial, std::size_t variety) {
            constexpr std::array<char32_t, 4> endings = {0, U'a', U'z', U'é'};
            std::string key(trial.below(3) * 6, 'a');
            for (std::size_t rest = trial.below(variety); rest != 0; rest /= 5) {
                key += text::encode(endings[rest % endings.size()]);
            }
            return key;
        },
        make_string);
}

}  // namespace
}  // namespace sennit::vm
