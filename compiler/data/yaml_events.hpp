// YAML's syntax as a series of events. Only this knows libfyaml.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/source.hpp"

struct fy_diag;
struct fy_event;
struct fy_parser;
struct fy_token;

namespace sennit::compiler {

struct YamlEvent {
    enum class Kind : std::uint8_t { document, scalar, alias, list, record, end, no_more };

    Kind kind = Kind::no_more;
    std::string_view text;    // A scalar's, or the name that an alias gives.
    std::string_view anchor;  // May be empty, as may the tag.
    std::string_view tag;     // In full: `!!str` is `tag:yaml.org,2002:str`.
    bool is_plain = false;    // A scalar with no quotes, `|` or `>`.
    grammar::Range range;
};

class YamlEvents {
  public:
    // These two throw grammar::Failure for malformed YAML.
    explicit YamlEvents(const grammar::Source& source);
    // A document, list or record is followed by its contents and then an `end`. An event's texts
    // live until the next call.
    YamlEvent next();

  private:
    struct Free {
        fy_parser* parser;  // For an event.
        void operator()(fy_diag* diagnostics) const;
        void operator()(fy_parser* dead) const;
        void operator()(fy_event* event) const;
    };

    void describe_node(YamlEvent& event, fy_token* token, fy_token* anchor, fy_token* tag);
    [[nodiscard]] std::string_view text_of(fy_token* token) const;
    std::string_view scalar_text(fy_token* token);
    [[nodiscard]] grammar::Range range_of(fy_token* token) const;
    [[noreturn]] void fail() const;

    const grammar::Source& source_;
    std::unique_ptr<fy_diag, Free> diagnostics_;
    std::unique_ptr<fy_parser, Free> parser_;
    std::unique_ptr<fy_event, Free> event_;
    std::string text_;                  // Of the latest scalar, unless it is plain.
    std::vector<grammar::Range> open_;  // Where each unfinished list and record starts.
    grammar::Range latest_;             // Of the last event that had any text.
};

}  // namespace sennit::compiler
