#include "compiler/data/json.hpp"

#include "compiler/data/diagnosis.hpp"
#include "compiler/data/json_builder.hpp"

namespace sennit::compiler {
namespace {

using vm::Ref;

#ifdef SENNIT_HAS_SIMDJSON
constexpr auto make_parser = make_simdjson_parser;
#else
constexpr auto make_parser = make_plain_json_parser;
#endif

bool starts_container(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && (text[first] == '{' || text[first] == '[');
}

}  // namespace

JsonReader::JsonReader(vm::Heap& heap) : builder_(make_parser(heap)) {}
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

// The parsers validate UTF-8 and take CR for space, so most documents need no decoding at all.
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
