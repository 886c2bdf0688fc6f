#include "compiler/data/data_reader.hpp"

#include "compiler/data/json.hpp"
#include "vm/api/access.hpp"
#include "vm/operations/runtime.hpp"
#include "vm/system/pages.hpp"
#include "vm/values/record.hpp"

namespace sennit::compiler {

DataReader::DataReader(Vm& vm) : vm_(vm) {}
DataReader::~DataReader() = default;

Value DataReader::read(std::string_view path, std::string_view bytes, Strings strings) {
    try {
        if (!json_) json_ = std::make_unique<JsonReader>(vm::Access::runtime(vm_).heap);
        return vm::Access::wrap(vm_, json_->read_in_place(path, bytes, strings));
    } catch (...) {
        throw Exception(json_error(path));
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
