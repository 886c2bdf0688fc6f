// Makes values from the parts of a JSON document, as a parser meets them.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/data/document.hpp"
#include "compiler/data/reading.hpp"
#include "compiler/data/shapes.hpp"
#include "vm/text/names.hpp"
#include "vm/values/buffer.hpp"
#include "vm/values/record.hpp"
#include "vm/values/string.hpp"

namespace sennit::compiler {

// Each parser derives from it. A parser says only that a document is malformed: see diagnosis.hpp.
class JsonBuilder {
  public:
    explicit JsonBuilder(vm::Heap& heap) : heap_(heap), values_(heap), keys_(heap) {}
    JsonBuilder(const JsonBuilder&) = delete;
    JsonBuilder& operator=(const JsonBuilder&) = delete;
    virtual ~JsonBuilder() = default;

    // `text` is padded, and is an array or an object if it is JSON at all. None if it is not.
    std::optional<vm::Ref> read(std::string_view text, Strings strings);

    [[nodiscard]] vm::Heap& heap() const { return heap_; }

  protected:
    struct Malformed {};

    // These two throw Malformed.
    virtual vm::Ref parse(std::string_view text) = 0;
    // `spelling` lies between quotes in the document. `room` is longer by document_padding.
    virtual std::string_view unescape(std::string_view spelling, char* room) = 0;

    // A site is a hash of the way from the root to a value: which field of each object, and for an
    // array only that it is one. So the objects of one array have one site, and a shape to try
    // first.
    static std::size_t site_within(std::size_t site, std::size_t field_number) {
        constexpr std::size_t multiplier = 37;
        return site * multiplier + field_number + 1;
    }

    static bool is_big_integer(std::string_view token) {
        constexpr std::string_view largest_exact = "9007199254740992";
        if (token.size() < largest_exact.size()) return false;
        if (token[0] == '-') token.remove_prefix(1);
        if (token[0] == '0' || !std::all_of(token.begin(), token.end(), text::is_digit))
            return false;
        return token.size() == largest_exact.size() ? token > largest_exact
                                                    : token.size() > largest_exact.size();
    }
    vm::Ref make_number(std::string_view token);

    vm::Ref make_string(std::string_view spelling) {
        const std::string_view text = unescaped(spelling);
        return borrow_ && text.data() == spelling.data() ? vm::borrow_padded_string(heap_, text)
                                                         : vm::make_string(heap_, text);
    }

    // Where the members of an open array or object start, on the two stacks.
    struct Start {
        std::size_t value;
        std::size_t key;
    };
    [[nodiscard]] Start open(int depth) const {
        if (depth > max_data_nesting) throw Malformed{};
        return {values_.size(), keys_.size()};
    }
    // Gives the site of the value that follows.
    std::size_t add_key(Start object, std::size_t site, std::string_view spelling) {
        keys_.push_back(spelling);
        return site_within(site, keys_.size() - object.key);
    }
    void add_value(vm::Ref value) {
        values_.push_back(*value);
        value.take();
    }
    vm::Ref close_list(Start array);
    vm::Ref close_record(Start object, std::size_t site);

  private:
    // The result lives until the next call.
    std::string_view unescaped(std::string_view spelling) {
        if (spelling.find('\\') == std::string_view::npos) return spelling;
        scratch_.resize(std::max(scratch_.size(), spelling.size() + document_padding));
        return unescape(spelling, scratch_.data());
    }
    vm::Ref order_of(JsonShapes::Keys keys);
    void release_from(std::size_t first);
    void abandon();

    vm::Heap& heap_;
    JsonShapes shapes_;
    vm::Buffer<vm::Value> values_;       // Owned: the members so far of each open container.
    vm::Buffer<std::string_view> keys_;  // Their keys, as spelt.
    std::vector<char> scratch_;
    bool borrow_ = false;
};

// In standard C++.
std::unique_ptr<JsonBuilder> make_plain_json_parser(vm::Heap& heap);
// Defined only in a build that has simdjson.
std::unique_ptr<JsonBuilder> make_simdjson_parser(vm::Heap& heap);

}  // namespace sennit::compiler
