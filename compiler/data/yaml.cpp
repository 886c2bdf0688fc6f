// Builds values from YAML's events. An alias shares its anchor's value, so it costs nothing here.
// But whatever walks the result sees each copy, so their sizes are added up and bounded.
#include "compiler/data/yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "compiler/data/mistaken_format.hpp"
#include "compiler/data/reading.hpp"
#include "compiler/data/yaml_events.hpp"
#include "compiler/data/yaml_scalars.hpp"
#include "vm/values/record.hpp"

namespace sennit::compiler {
namespace {

using Kind = YamlEvent::Kind;
using vm::Ref;
using vm::Value;

// A value's size counts 1 for each key and value in it, and for each 16 bytes of their text.
constexpr std::size_t bytes_per_unit = 16;
constexpr std::uint64_t least_alias_allowance = 1'000'000;
constexpr std::uint64_t alias_allowance_per_byte = 4;

struct Anchored {
    Ref value;
    std::optional<std::string> text;  // Of a scalar, for when its alias is a key.
    std::uint64_t size = 0;
    int height = 0;  // Levels of lists and records.
};

// NOLINTBEGIN(misc-no-recursion): bounded by max_data_nesting
class YamlReader {
  public:
    YamlReader(vm::Heap& heap, const grammar::Source& source)
        : heap_(heap),
          source_(source),
          events_(source),
          alias_allowance_(least_alias_allowance +
                           alias_allowance_per_byte * source.text().size()) {}

    Ref read() {
        vm::ListBuilder documents(heap_);
        while (events_.next().kind == Kind::document) {
            anchors_.clear();
            const YamlEvent root = events_.next();
            const bool is_bare = root.kind == Kind::scalar && root.is_plain && root.tag.empty();
            if (is_bare && !has_bare_document_ && !root.text.empty()) {
                has_bare_document_ = true;
                refuse_mistaken_format(source_.path(), source_.text(), *data_format_named("yaml"));
            }
            // A stray `---` makes an empty document, which nobody means as a null.
            if (!is_bare || !root.text.empty()) documents.add(node(root, 0));
            events_.next();
        }
        Ref all = documents.finish();
        if (all->tuple().size == 0) return Value::null();
        return all->tuple().size == 1 ? vm::share(heap_, all->tuple()[0]) : std::move(all);
    }

  private:
    // `depth` lists and records are around it.
    Ref node(const YamlEvent& event, int depth) {
        if (event.kind == Kind::alias) return vm::share(heap_, *expand(event, depth).value);
        if (event.anchor.empty()) return contents(event, depth);

        const std::string name(event.anchor);
        anchors_.erase(name);
        Anchored anchored;
        if (event.kind == Kind::scalar) anchored.text = event.text;
        const std::uint64_t size_before = size_;
        const int deepest_before = std::exchange(deepest_, depth);
        Ref value = contents(event, depth);
        anchored.value = vm::share(heap_, *value);
        anchored.size = size_ - size_before;
        anchored.height = deepest_ - depth;
        deepest_ = std::max(deepest_, deepest_before);
        anchors_.emplace(name, std::move(anchored));
        return value;
    }

    Ref contents(const YamlEvent& event, int depth) {
        size_ += 1 + event.text.size() / bytes_per_unit;
        if (event.kind == Kind::scalar) return yaml_scalar(heap_, source_, event);
        if (event.kind != Kind::list && event.kind != Kind::record) {
            source_.fail(event.range, "invalid YAML: expected a value");
        }
        check_collection_tag(source_, event);
        reach(depth + 1, event.range);
        return event.kind == Kind::list ? list(depth + 1) : record(depth + 1);
    }

    void reach(int depth, grammar::Range range) {
        deepest_ = std::max(deepest_, depth);
        if (depth <= max_data_nesting) return;
        source_.fail(range,
                     fmt::format("YAML nesting is deeper than the limit of {}", max_data_nesting));
    }

    const Anchored& expand(const YamlEvent& alias, int depth) {
        const auto found = anchors_.find(alias.text);
        if (found == anchors_.end()) {
            source_.fail(alias.range,
                         fmt::format("the alias `*{0}` has no anchor `&{0}` that ends before it",
                                     alias.text),
                         "text that starts with `*` takes quotes");
        }
        const Anchored& anchored = found->second;
        reach(depth + anchored.height, alias.range);
        size_ += anchored.size;
        aliased_size_ += anchored.size;
        if (aliased_size_ > alias_allowance_) {
            source_.fail(alias.range,
                         fmt::format("the aliases expand to more than the limit of {} values",
                                     alias_allowance_));
        }
        return anchored;
    }

    Ref list(int depth) {
        vm::ListBuilder items(heap_);
        for (YamlEvent event; (event = events_.next()).kind != Kind::end;) {
            items.add(node(event, depth));
        }
        return items.finish();
    }

    Ref record(int depth) {
        Ref fields = vm::empty_record(heap_, 0);
        Ref inherited;  // After a `<<`, a record: true for each field that may yet be replaced.
        for (YamlEvent key; (key = events_.next()).kind != Kind::end;) {
            const bool has_merged = inherited->is(vm::Tag::record);
            if (key.is_plain && key.text == "<<" && key.tag.empty()) {
                if (has_merged) fail_repeated(key.range, "<<", "merge a list: `<<: [*a, *b]`");
                inherited = merge(fields, key.range, depth);
                continue;
            }
            const Ref name = name_of(key, depth);
            if (vm::find_field(*fields, *name) != nullptr) {
                Value* replaceable = has_merged ? vm::find_field(*inherited, *name) : nullptr;
                if (replaceable == nullptr || !replaceable->is_true()) {
                    fail_repeated(key.range, vm::symbol_name(*name),
                                  "remove or rename one of them");
                }
                *replaceable = Value::of_boolean(false);
            }
            vm::put_field(heap_, fields.place(), *name, node(events_.next(), depth));
        }
        return fields;
    }

    [[noreturn]] void fail_repeated(grammar::Range range, std::string_view key,
                                    std::string hint) const {
        source_.fail(range, fmt::format("the key `{}` is repeated", key), std::move(hint));
    }

    Ref name_of(const YamlEvent& key, int depth) {
        if (key.kind == Kind::scalar) {
            if (key.anchor.empty() && key.tag.empty()) {
                size_ += 1 + key.text.size() / bytes_per_unit;
            } else {
                node(key, depth);
            }
            return vm::make_symbol(heap_, key.text);
        }
        if (key.kind == Kind::alias) {
            if (const auto& text = expand(key, depth).text) return vm::make_symbol(heap_, *text);
        }
        source_.fail(key.range, "a key must be text, not a list or a mapping",
                     "text that starts with `{` or `[`, such as `{{ name }}`, takes quotes");
    }

    // Adds the fields that `fields` lacks from the value of a `<<`, and gives their names.
    Ref merge(Ref& fields, grammar::Range range, int depth) {
        const Ref given = node(events_.next(), depth);
        const Value one = *given;
        Ref inherited = vm::empty_record(heap_, 0);
        for (const Value other : one.is(vm::Tag::list) ? std::span<const Value>(one.tuple().span())
                                                       : std::span(&one, 1)) {
            if (!other.is(vm::Tag::record)) {
                source_.fail(range, "`<<` needs a mapping to merge, or a list of them",
                             "for a key of this name, put it in quotes");
            }
            const Value* value = vm::field_values(other).data();
            for (const Value name : vm::field_names(other)) {
                Ref shared = vm::share(heap_, *value++);
                if (vm::find_field(*fields, name) != nullptr) continue;
                vm::put_field(heap_, fields.place(), name, std::move(shared));
                vm::put_field(heap_, inherited.place(), name, Value::of_boolean(true));
            }
        }
        return inherited;
    }

    vm::Heap& heap_;
    const grammar::Source& source_;
    YamlEvents events_;
    std::map<std::string, Anchored, std::less<>> anchors_;
    std::uint64_t size_ = 0;  // Of all that has been read, with its aliases expanded.
    std::uint64_t aliased_size_ = 0;
    std::uint64_t alias_allowance_;
    int deepest_ = 0;  // Since the innermost anchor began.
    bool has_bare_document_ = false;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Ref read_yaml(vm::Heap& heap, const grammar::Source& source) {
    return YamlReader(heap, source).read();
}

}  // namespace sennit::compiler
