// Makes values as simdjson's On-Demand parser walks the text. It checks only what it is asked
// for, so everything is asked for.
#include "compiler/data/json.hpp"

#include <simdjson.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "compiler/data/diagnosis.hpp"
#include "compiler/data/json_number.hpp"
#include "compiler/data/reading.hpp"
#include "compiler/data/shapes.hpp"
#include "vm/text/names.hpp"
#include "vm/values/buffer.hpp"
#include "vm/values/record.hpp"
#include "vm/values/string.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::compiler {
namespace {

namespace ondemand = simdjson::ondemand;
using vm::Ref;
using vm::Value;

static_assert(document_padding >= simdjson::SIMDJSON_PADDING && document_padding >= vm::short_text);

// Up to this length, a number's digits fit in 64 bits. Past it, simdjson 3.0 lets them overflow,
// and reads 0.50000000000000000000 as 0.13.
constexpr std::size_t longest_quick_number = 19;

struct Malformed {};

template <class T>
T checked(simdjson::simdjson_result<T> result) {
    if (result.error() != simdjson::SUCCESS) [[unlikely]] {
        if (result.error() == simdjson::MEMALLOC) throw std::bad_alloc();
        throw Malformed{};
    }
    return std::move(result).value_unsafe();
}

// A token runs up to the next one, so it ends with the space between them.
std::string_view token_of(ondemand::value& value) {
    std::string_view token = value.raw_json_token();
    const auto is_space = [](char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; };
    while (is_space(token.back())) token.remove_suffix(1);
    return token;
}

// What lies between a string's quotes, which the parser has seen to be closed.
std::string_view up_to_quote(const char* start) {
    const char* at = start;
    while (*at != '"') at += *at == '\\' ? 2 : 1;
    return {start, static_cast<std::size_t>(at - start)};
}

bool is_big_integer(std::string_view token) {
    constexpr std::string_view largest_exact = "9007199254740992";
    if (token.size() < largest_exact.size()) return false;
    if (token[0] == '-') token.remove_prefix(1);
    if (token[0] == '0' || !std::all_of(token.begin(), token.end(), text::is_digit)) return false;
    return token.size() == largest_exact.size() ? token > largest_exact
                                                : token.size() > largest_exact.size();
}

// A site is a hash of the way from the root to a value: which field of each object, and for an
// array only that it is one. So the objects of one array have one site, and a shape to try first.
std::size_t site_within(std::size_t site, std::size_t field_number) {
    constexpr std::size_t multiplier = 37;
    return site * multiplier + field_number + 1;
}

bool starts_container(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && (text[first] == '{' || text[first] == '[');
}

}  // namespace

// NOLINTBEGIN(misc-no-recursion): bounded by max_data_nesting
class JsonReader::Builder {
  public:
    explicit Builder(vm::Heap& heap) : heap_(heap), values_(heap), keys_(heap) {}

    // `text` is padded, and is an array or an object if it is JSON at all. None if it is not.
    std::optional<Ref> read(std::string_view text, Strings strings) {
        borrow_ = strings == Strings::borrowed;
        try {
            ondemand::document document =
                checked(parser_.iterate(text.data(), text.size(), text.size() + document_padding));
            Ref result = checked(document.type()) == ondemand::json_type::object
                             ? record(checked(document.get_object()), 1, 0)
                             : list(checked(document.get_array()), 1, 0);
            if (document.current_location().error() == simdjson::OUT_OF_BOUNDS) return result;
        } catch (const Malformed&) {
            abandon();
        } catch (...) {
            abandon();
            throw;
        }
        return std::nullopt;
    }

    [[nodiscard]] vm::Heap& heap() const { return heap_; }

  private:
    void abandon() {
        release_from(0);
        keys_.clear();
    }

    void release_from(std::size_t first) {
        for (std::size_t i = first; i < values_.size(); ++i) heap_.release(values_[i]);
        values_.truncate(first);
    }

    void push(Ref value) {
        values_.push_back(*value);
        value.take();
    }

    Ref any(ondemand::value value, int depth, std::size_t site) {
        switch (checked(value.type())) {
            case ondemand::json_type::object:
                return record(checked(value.get_object()), depth + 1, site);
            case ondemand::json_type::array:
                return list(checked(value.get_array()), depth + 1, site);
            case ondemand::json_type::string: return string(value);
            case ondemand::json_type::number: return number(value);
            case ondemand::json_type::boolean: return Value::of_boolean(checked(value.get_bool()));
            default: break;  // Null, or from simdjson 4 on, a token of no known type.
        }
        if (!checked(value.is_null())) throw Malformed{};
        return Value::null();
    }

    Ref number(ondemand::value& value) {
        const std::string_view token = token_of(value);
        if (is_big_integer(token)) return vm::make_string(heap_, token);
        double number = 0;
        if (token.size() <= longest_quick_number &&
            value.get_double().get(number) == simdjson::SUCCESS) {
            return Value::of_number(number);
        }
        const std::optional<double> exact = read_json_number(token);
        if (!exact) throw Malformed{};
        return Value::of_number(*exact);
    }

    Ref string(ondemand::value& value) {
        const std::string_view token = token_of(value);
        const std::string_view spelling(checked(value.get_raw_json_string()).raw(),
                                        token.size() - 2);
        const std::string_view text = unescaped(spelling);
        return borrow_ && text.data() == spelling.data() ? vm::borrow_padded_string(heap_, text)
                                                         : vm::make_string(heap_, text);
    }

    // The result lives until the next call.
    std::string_view unescaped(std::string_view spelling) {
        if (spelling.find('\\') == std::string_view::npos) return spelling;
        if (scratch_.size() < spelling.size() + document_padding) {
            scratch_.resize(spelling.size() + document_padding);
        }
        std::uint8_t* out = scratch_.data();
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(spelling.data());
        return checked(parser_.unescape(ondemand::raw_json_string(bytes), out));
    }

    Ref list(ondemand::array array, int depth, std::size_t site) {
        if (depth > max_data_nesting) throw Malformed{};
        const std::size_t first = values_.size();
        for (auto element : array) push(any(checked(element), depth, site_within(site, 0)));
        const std::size_t size = values_.size() - first;
        Ref result = vm::allocate_tuple(heap_, vm::Tag::list, size);
        std::copy_n(values_.begin() + first, size, result->tuple().items());
        result->tuple().size = static_cast<std::uint32_t>(size);
        values_.truncate(first);
        return result;
    }

    Ref record(ondemand::object object, int depth, std::size_t site) {
        if (depth > max_data_nesting) throw Malformed{};
        const std::size_t first = values_.size();
        const std::size_t first_key = keys_.size();
        for (auto result : object) {
            ondemand::field field = checked(result);
            keys_.push_back(up_to_quote(field.key().raw()));
            push(any(field.value(), depth, site_within(site, keys_.size() - first_key)));
        }
        const JsonShapes::Keys keys(keys_.begin() + first_key, keys_.end());
        const JsonShape* shape = shapes_.find(keys, site);
        if (shape == nullptr) shape = &shapes_.add(keys, site, order_of(keys));

        const std::span<Value> places = vm::field_values(*shape->order);
        Ref result = vm::allocate_tuple(heap_, vm::Tag::record, places.size() + 1);
        vm::Tuple& fields = result->tuple();
        fields[0] = vm::retain(vm::shape_of(*shape->order));
        fields.size = fields.capacity;
        Value* field = &fields[1];
        if (places.size() == keys.size()) {
            std::copy_n(values_.begin() + first, places.size(), field);
            values_.truncate(first);
        } else {
            // A key came again. Its last value is taken, and the others are released.
            for (const Value place : places) {
                *field++ = std::exchange(
                    values_[first + static_cast<std::uint32_t>(place.number())], Value());
            }
            release_from(first);
        }
        keys_.truncate(first_key);
        return result;
    }

    Ref order_of(JsonShapes::Keys keys) {
        Ref order = vm::empty_record(heap_, keys.size());
        for (std::size_t i = 0; i < keys.size(); ++i) {
            const Ref name = vm::make_symbol(heap_, unescaped(keys[i]));
            vm::put_field(heap_, order.place(), *name, Value::of_number(static_cast<double>(i)));
        }
        return order;
    }

    vm::Heap& heap_;
    ondemand::parser parser_;
    JsonShapes shapes_;
    vm::Buffer<Value> values_;           // Owned: the members so far of each open container.
    vm::Buffer<std::string_view> keys_;  // Their keys, as spelt.
    std::vector<std::uint8_t> scratch_;
    bool borrow_ = false;
};
// NOLINTEND(misc-no-recursion)

JsonReader::JsonReader(vm::Heap& heap) : builder_(std::make_unique<Builder>(heap)) {}
JsonReader::~JsonReader() = default;

Ref JsonReader::read(const grammar::Source& source) {
    // simdjson has other rules for a value that stands alone, so it is put in an array.
    const bool alone = !starts_container(source.text());
    std::string padded;
    padded.reserve(source.text().size() + 2 + document_padding);
    padded.append(alone ? "[" : "").append(source.text()).append(alone ? "]" : "");
    const std::size_t size = padded.size();
    padded.append(document_padding, '\0');

    std::optional<Ref> value = builder_->read({padded.data(), size}, Strings::copied);
    if (!value || (alone && (*value)->tuple().size != 1)) diagnose_json(source);
    return alone ? vm::share(builder_->heap(), (*value)->tuple()[0]) : std::move(*value);
}

std::optional<Ref> JsonReader::try_read(std::string_view text) {
    if (!starts_container(text)) return std::nullopt;
    const std::string padded = std::string(text).append(document_padding, '\0');
    return builder_->read({padded.data(), text.size()}, Strings::copied);
}

// simdjson validates UTF-8 and takes CR for space, so most documents need no decoding at all.
std::optional<Ref> JsonReader::try_read_in_place(std::string_view bytes, Strings strings) {
    constexpr std::string_view bom = "\xEF\xBB\xBF";
    const std::string_view text = bytes.substr(bytes.starts_with(bom) ? bom.size() : 0);
    if (bytes.size() > grammar::max_source_size || !starts_container(text)) return std::nullopt;
    return builder_->read(text, strings);
}

Ref read_json(vm::Heap& heap, const grammar::Source& source) {
    return JsonReader(heap).read(source);
}

}  // namespace sennit::compiler
