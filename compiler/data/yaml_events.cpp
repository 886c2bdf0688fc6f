#include "compiler/data/yaml_events.hpp"

#include <fmt/format.h>
#include <libfyaml.h>

#include <algorithm>
#include <new>

#include "compiler/data/reading.hpp"
#include "compiler/data/yaml_text.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

using Kind = YamlEvent::Kind;

constexpr const char* not_unicode = "an escape here is not a Unicode character";

// libfyaml may scan a whole line before its first event, at 400 bytes for each bracket. This is far
// beyond the limit of nesting, because brackets within strings are counted too.
constexpr std::size_t most_brackets_open_in_a_line = 100'000;

void refuse_runs_of_brackets(const grammar::Source& source) {
    const std::string_view text = source.text();
    std::size_t open = 0;
    std::size_t too_deep = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char byte = text[at];
        if (byte == '\n') open = 0;
        if ((byte == ']' || byte == '}') && open != 0) --open;
        if (byte != '[' && byte != '{') continue;
        if (open++ == max_data_nesting) too_deep = at;
        if (open <= most_brackets_open_in_a_line) continue;
        source.fail(range_between(too_deep, too_deep + 1),
                    fmt::format("YAML nesting is deeper than the limit of {}", max_data_nesting));
    }
}

// YAML forbids them, but libfyaml does not check.
void refuse_controls(const grammar::Source& source) {
    const std::string_view text = source.text();
    const char* const end = text.data() + text.size();
    const char* const found = std::find_if(text.data(), end, [](char byte) {
        return static_cast<unsigned char>(byte) < ' ' && byte != '\n' && byte != '\t' &&
               byte != '\r';
    });
    if (found == end) return;
    const auto at = static_cast<std::size_t>(found - text.data());
    source.fail(range_between(at, at + 1),
                fmt::format("YAML cannot hold the control character U+{:04X}", int{*found}),
                fmt::format("within double quotes, write `\\x{:02x}`", int{*found}));
}

// Unlike fy_token_get_text, this does not rely on a size that was worked out beforehand.
std::string pieces_of(fy_token* token) {
    const std::unique_ptr<fy_token_iter, void (*)(fy_token_iter*)> pieces(
        fy_token_iter_create(token), fy_token_iter_destroy);
    if (!pieces) throw std::bad_alloc();
    std::string text;
    int failure = 0;
    const fy_iter_chunk* piece = nullptr;
    while ((piece = fy_token_iter_chunk_next(pieces.get(), piece, &failure)) != nullptr) {
        text.append(piece->str, piece->len);
    }
    return text;
}

std::string hint_for(std::string_view message, std::string_view line) {
    const auto says = [message](std::string_view words) {
        return message.find(words) != std::string_view::npos;
    };
    if (line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
        return "YAML is indented with spaces, never with a tab";
    }
    if (line.find("\xC2\xA0") != std::string_view::npos) {
        return "this line has a no-break space, U+00A0, which YAML does not take for a blank";
    }
    if (says("escape")) return "a backslash is itself within single quotes";
    if (says("flow")) return "look for a `[` or `{` that is not closed, or a missing comma";
    if (says("cannot start")) return "put the value in quotes";
    if (says("mapping") || says("':'") || says("key")) {
        return "check the indentation; a value with `: ` in it takes quotes";
    }
    return {};
}

}  // namespace

void YamlEvents::Free::operator()(fy_diag* diagnostics) const {
    fy_diag_destroy(diagnostics);
}
void YamlEvents::Free::operator()(fy_parser* dead) const {
    fy_parser_destroy(dead);
}
void YamlEvents::Free::operator()(fy_event* event) const {
    fy_parser_event_free(parser, event);
}

YamlEvents::YamlEvents(const grammar::Source& source) : source_(source) {
    refuse_controls(source);
    refuse_runs_of_brackets(source);
    fy_diag_cfg silent{};
    silent.output_fn = [](fy_diag*, void*, const char*, std::size_t) {};
    silent.level = FYET_ERROR;
    diagnostics_.reset(fy_diag_create(&silent));
    if (!diagnostics_) throw std::bad_alloc();
    fy_diag_set_collect_errors(diagnostics_.get(), true);

    fy_parse_cfg settings{};
    // The last allows a `]` at the start of a line, as people write and most parsers accept.
    settings.flags = static_cast<fy_parse_cfg_flags>(
        FYPCF_QUIET | FYPCF_DEFAULT_VERSION_1_2 | FYPCF_JSON_NONE | FYPCF_SLOPPY_FLOW_INDENTATION);
    settings.diag = diagnostics_.get();
    parser_.reset(fy_parser_create(&settings));
    const std::string_view text = source.text().empty() ? "\n" : source.text();
    if (!parser_ || fy_parser_set_string(parser_.get(), text.data(), text.size()) != 0) {
        throw std::bad_alloc();
    }
    event_.get_deleter().parser = parser_.get();
    next();  // The start of the stream.
}

// NOLINTBEGIN(cppcoreguidelines-pro-type-union-access): libfyaml's events are a tagged union
YamlEvent YamlEvents::next() {
    event_.reset();
    event_.reset(fy_parser_parse(parser_.get()));
    if (!event_) fail();
    const fy_event& raw = *event_;
    YamlEvent event;
    switch (raw.type) {
        case FYET_DOCUMENT_START: event.kind = Kind::document; break;
        case FYET_SCALAR:
            event.kind = Kind::scalar;
            describe_node(event, raw.scalar.value, raw.scalar.anchor, raw.scalar.tag);
            event.text = scalar_text(raw.scalar.value);
            event.is_plain = fy_token_scalar_style(raw.scalar.value) == FYSS_PLAIN;
            break;
        case FYET_ALIAS:
            event.kind = Kind::alias;
            describe_node(event, raw.alias.anchor, nullptr, nullptr);
            event.text = text_of(raw.alias.anchor);
            break;
        case FYET_SEQUENCE_START:
            event.kind = Kind::list;
            describe_node(event, raw.sequence_start.sequence_start, raw.sequence_start.anchor,
                          raw.sequence_start.tag);
            break;
        case FYET_MAPPING_START:
            event.kind = Kind::record;
            describe_node(event, raw.mapping_start.mapping_start, raw.mapping_start.anchor,
                          raw.mapping_start.tag);
            break;
        case FYET_SEQUENCE_END:
        case FYET_MAPPING_END: open_.pop_back(); [[fallthrough]];
        case FYET_DOCUMENT_END: event.kind = Kind::end; break;
        default: break;
    }
    if (event.kind == Kind::list || event.kind == Kind::record) open_.push_back(event.range);
    return event;
}
// NOLINTEND(cppcoreguidelines-pro-type-union-access)

void YamlEvents::describe_node(YamlEvent& event, fy_token* token, fy_token* anchor, fy_token* tag) {
    event.range = latest_ = range_of(tag != nullptr ? tag : token);
    event.anchor = text_of(anchor);
    event.tag = text_of(tag);
}

std::string_view YamlEvents::text_of(fy_token* token) const {
    if (token == nullptr) return "";
    std::size_t size = 0;
    const char* bytes = fy_token_get_text(token, &size);
    if (bytes == nullptr) throw std::bad_alloc();
    const std::string_view text(bytes, size);
    if (text::valid_prefix(text) != size) source_.fail(range_of(token), not_unicode);
    return text;
}

std::string_view YamlEvents::scalar_text(fy_token* token) {
    const fy_scalar_style style = fy_token_scalar_style(token);
    if (style == FYSS_PLAIN) return text_of(token);
    if (style == FYSS_LITERAL) return text_ = pieces_of(token);
    const grammar::Range range = range_of(token);
    const std::string_view spelling = source_.text().substr(range.begin, range.end - range.begin);
    if (style == FYSS_FOLDED) return text_ = yaml_folded_text(spelling, pieces_of(token));
    auto text = yaml_quoted_text(spelling, style == FYSS_SINGLE_QUOTED ? '\'' : '"');
    if (!text) source_.fail(range, not_unicode);
    return text_ = std::move(*text);
}

grammar::Range YamlEvents::range_of(fy_token* token) const {
    const fy_mark* start = token != nullptr ? fy_token_start_mark(token) : nullptr;
    const fy_mark* end = token != nullptr ? fy_token_end_mark(token) : nullptr;
    if (start == nullptr || end == nullptr) return latest_;
    const std::size_t size = source_.text().size();
    return range_between(std::min(start->input_pos, size), std::min(end->input_pos, size));
}

void YamlEvents::fail() const {
    void* cursor = nullptr;
    const fy_diag_error* first = fy_diag_errors_iterate(diagnostics_.get(), &cursor);
    std::string_view cause = first != nullptr ? first->msg : "what follows this cannot be read";
    cause = cause.substr(0, std::min(text::valid_prefix(cause), cause.find('\n')));
    grammar::Range range = first != nullptr ? range_of(first->fyt) : latest_;
    // It may say this only at the end of the file, far from the bracket.
    if (cause.ends_with("without a closing bracket") && !open_.empty()) range = open_.back();
    Error error = source_.error(range, fmt::format("invalid YAML: {}", cause));
    error.hint = hint_for(cause, error.position.source_line);
    throw grammar::Failure{std::move(error)};
}

}  // namespace sennit::compiler
