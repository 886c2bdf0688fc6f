#include "compiler/data/data_reader.hpp"

#include "compiler/data/json.hpp"
#include "sennit/compiler.hpp"
#include "vm/api/access.hpp"
#include "vm/operations/runtime.hpp"
#include "vm/system/pages.hpp"
#include "vm/values/record.hpp"

namespace sennit::compiler {

DataReader::DataReader(Vm& vm) : vm_(vm) {}
DataReader::~DataReader() = default;

Value DataReader::read(const DataFormat& format, std::string_view path, std::string_view bytes,
                       Strings strings) {
    try {
        if (format.is_json()) {
            if (!json_) json_ = std::make_unique<JsonReader>(vm::Access::runtime(vm_).heap);
            if (std::optional<vm::Ref> value = json_->try_read_in_place(bytes, strings)) {
                return vm::Access::wrap(vm_, std::move(*value));
            }
        }
    } catch (...) {
        throw Exception(data_error(path));
    }
    return parse_data(vm_, bytes, path, format.name).value();
}

bool is_misnamed_json(std::string_view bytes, const DataFormat& format) {
    // In every encoding, the bracket comes after nothing but space and the bytes of a BOM.
    using namespace std::string_view_literals;
    const std::size_t first = bytes.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);
    if (first == std::string_view::npos || (bytes[first] != '{' && bytes[first] != '[')) {
        return false;
    }
    bool is_json = false;
    try {
        vm::Heap heap;
        const grammar::Source source({}, bytes);
        is_json = JsonReader(heap).try_read(source.text()).has_value();
        if (!is_json || format.name != "toml") return is_json;
        read_data(heap, format, source);
        return false;
    } catch (const grammar::Failure&) {
        return is_json;
    }
}

void expect_data(std::size_t bytes) {
    constexpr std::size_t large_data = std::size_t{4} << 20;
    // A generous bound on what the parser's index and the values take, for typical JSON.
    constexpr std::size_t memory_per_byte = 12;
    if (bytes >= large_data) vm::prefer_huge_heap(bytes * memory_per_byte);
}

bool share_field_names(const Value& a, const Value& b) {
    return vm::shape_of(vm::Access::unwrap(a)).same(vm::shape_of(vm::Access::unwrap(b)));
}

}  // namespace sennit::compiler
