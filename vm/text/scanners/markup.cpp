#include "vm/text/scanners/markup.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "vm/text/names.hpp"

namespace sennit::text {
namespace {

// A name of up to twelve letters is a number, with five bits for each. Any other is this.
constexpr std::uint64_t other_name = ~std::uint64_t{0};

constexpr std::uint64_t longer_name(std::uint64_t name, char byte) {
    return is_letter(byte) && name >> 55 == 0 ? name << 5 | (byte & 0x1FU) : other_name;
}

consteval std::uint64_t name_of(std::string_view letters) {
    std::uint64_t name = 0;
    for (const char byte : letters) name = longer_name(name, byte);
    return name;
}

bool is_space(char byte) {
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r' || byte == '\f';
}

}  // namespace

void MarkupScanner::start_at(Site site) {
    if (site.place == Place::plain) return;
    state_ = site.place == Place::tag              ? State::between_attributes
             : site.place == Place::unquoted_start ? State::before_value
                                                   : State::value;
    if (site.place == Place::single_quoted) quote_ = '\'';
    if (site.place == Place::double_quoted) quote_ = '"';
    address_.state = site.address;
}

void MarkupScanner::take(std::string_view trusted) {
    for (std::size_t at = 0; at < trusted.size();) {
        if (state_ == State::text) {
            at = trusted.find('<', at);
            if (at++ == std::string_view::npos) return;
            state_ = State::opened;
        } else if (state_ == State::value) {
            at += take_value_text(trusted.substr(at));
        } else if (const char byte = trusted[at]; state_ == State::before_value) {
            if (byte == '"' || byte == '\'') quote_ = byte;
            if (!is_space(byte)) state_ = State::value;
            if (is_space(byte) || quote_ != 0) ++at;
        } else {
            take_byte(trusted[at++]);
            // Past its third letter, a name can change nothing but `name_`.
            if (name_ >> 10 == 0) continue;
            for (; at < trusted.size() && is_letter(trusted[at]); ++at)
                name_ = longer_name(name_, trusted[at]);
        }
    }
}

// Returns how many bytes it took.
std::size_t MarkupScanner::take_value_text(std::string_view trusted) {
    const char byte = trusted[0];
    if (quote_ != 0 ? byte == quote_ : is_space(byte) || byte == '>') {
        const bool was_quoted = quote_ != 0;
        end_value();
        return was_quoted ? 1 : 0;
    }
    if (!address_.is_open())
        return quote_ != 0 ? std::min(trusted.find(quote_), trusted.size()) : 1;
    const std::size_t size = address_.take_markup(trusted);
    note_script();
    return size;
}

void MarkupScanner::take_byte(char byte) {
    if (state_ > State::opened) return take_in_tag(byte);
    if (state_ == State::opened) return take_opened(byte);
    if (state_ == State::raw_text) return take_raw_text(byte);
    take_bracketed(byte);
}

void MarkupScanner::take_raw_text(char byte) {
    static constexpr std::array<std::string_view, 5> end_tags = {"", "</script", "</style",
                                                                 "</title", "</textarea"};
    const std::string_view closer = end_tags[static_cast<std::size_t>(element_)];
    const std::size_t matched = std::exchange(matched_, byte == '<' ? 1 : 0);
    if (matched < closer.size()) {
        if ((is_letter(byte) ? byte | 0x20 : byte) == closer[matched])
            matched_ = static_cast<std::uint8_t>(matched + 1);
    } else if (is_space(byte) || byte == '/' || byte == '>') {
        element_ = Element::other;
        state_ = byte == '>' ? State::text : State::between_attributes;
    }
}

// A declaration ends at `>`, a comment at `-->` and a CDATA section at `]]>`.
void MarkupScanner::take_bracketed(char byte) {
    const bool is_comment = state_ == State::comment;
    const std::uint8_t matched = std::exchange(matched_, 0);
    if (byte == '>' && (matched == 2 || state_ == State::declaration)) {
        state_ = State::text;
    } else if (state_ != State::declaration && byte == (is_comment ? '-' : ']')) {
        matched_ = matched == 0 ? 1 : 2;
    } else if (is_comment && byte == '!' && !is_xml_) {
        matched_ = matched == 2 ? 2 : 0;
    } else if (state_ == State::cdata && byte == '<') {
        state_ = State::marked_up_cdata;
    }
}

// After `<`, `<!` or `<!-`, of which `matched_` counts all but the first byte.
void MarkupScanner::take_opened(char byte) {
    const std::uint8_t matched = std::exchange(matched_, 0);
    if (byte == (matched == 0 ? '!' : '-')) {
        matched_ = matched == 0 ? 1 : 2;
        if (matched != 2) return;
        state_ = State::comment;
        matched_ = is_xml_ ? 0 : 2;  // In HTML, `<!-->` is a whole comment.
    } else if (matched == 1 && byte == '[' && is_xml_) {
        state_ = State::cdata;
    } else if (matched != 0 || byte == '?') {
        state_ = byte == '>' ? State::text : State::declaration;
    } else if (byte == '/' || is_letter(byte) || (is_xml_ && (byte == '_' || (byte & 0x80) != 0))) {
        state_ = State::tag_name;
        name_ = longer_name(0, byte);
    } else if (byte != '<') {
        state_ = State::text;
    }
}

void MarkupScanner::take_in_tag(char byte) {
    if (byte > '>') return add_to_name(byte);
    const bool has_name = state_ == State::attribute_name || state_ == State::after_name;
    if (byte == '=' && has_name) {
        end_name();
        state_ = State::before_value;
        if (attribute_ == Attribute::address) address_.state = AddressScanner::start;
    } else if (is_space(byte) || byte == '/' || byte == '>') {
        end_name();
        state_ = has_name && byte != '/' ? State::after_name : State::between_attributes;
        if (byte == '>') return end_tag();
        follows_slash_ = byte == '/';
    } else {
        add_to_name(byte);
        if (byte == ':' && state_ == State::attribute_name) name_ = 0;  // As in xlink:href.
    }
}

void MarkupScanner::add_to_name(char byte) {
    if (state_ != State::tag_name && state_ != State::attribute_name) {
        state_ = State::attribute_name;
        attribute_ = Attribute::other;
        follows_slash_ = false;
    }
    if (name_ == name_of("on") && state_ == State::attribute_name && is_letter(byte))
        attribute_ = Attribute::handler;
    name_ = longer_name(name_, byte);
}

void MarkupScanner::end_name() {
    const std::uint64_t name = std::exchange(name_, 0);
    if (state_ == State::tag_name) {
        element_ = name == name_of("script")     ? Element::script
                   : name == name_of("style")    ? Element::style
                   : name == name_of("title")    ? Element::title
                   : name == name_of("textarea") ? Element::textarea
                                                 : Element::other;
    } else if (name == name_of("href") || name == name_of("src") || name == name_of("action") ||
               name == name_of("formaction")) {
        attribute_ = Attribute::address;
    }
}

void MarkupScanner::end_value() {
    state_ = State::between_attributes;
    attribute_ = Attribute::other;
    quote_ = 0;
    address_ = {};
    has_data_ = false;
}

// In XML no element is raw text, and `element_` lasts only until the next tag.
void MarkupScanner::end_tag() {
    // HTML ignores the slash of `<script/>`, but inline SVG obeys that of `<title/>`.
    const bool is_empty = std::exchange(follows_slash_, false);
    if (is_empty && (is_xml_ || element_ == Element::title)) element_ = Element::other;
    attribute_ = Attribute::other;
    state_ = element_ == Element::other || is_xml_ ? State::text : State::raw_text;
}

void MarkupScanner::note_script() {
    if (address_.state != AddressScanner::script) return;
    attribute_ = Attribute::handler;
    has_refused_address_ = has_refused_address_ || has_data_ || suspects_text_;
}

void MarkupScanner::take_data(std::string_view text, bool is_escaped) {
    while (address_.is_open() && !text.empty()) {
        has_data_ = true;
        // One byte at a time, no entity can be seen.
        text.remove_prefix(address_.take_markup(is_escaped ? text : text.substr(0, 1)));
        note_script();
    }
}

void MarkupScanner::pass_value() {
    if (state_ == State::opened && matched_ != 0) state_ = State::declaration;
    matched_ = 0;
    if (state_ == State::before_value) {
        state_ = State::value;
    } else if (state_ >= State::opened && state_ != State::value) {
        if (state_ == State::opened) state_ = State::tag_name;
        add_to_name('x');
        name_ = other_name;
    }
}

Place MarkupScanner::place() const {
    if (state_ == State::before_value) return Place::unquoted_start;
    if (state_ != State::value) return state_ >= State::opened ? Place::tag : Place::plain;
    if (quote_ == 0) return Place::unquoted;
    return quote_ == '"' ? Place::double_quoted : Place::single_quoted;
}

Region MarkupScanner::region() const {
    if (state_ >= State::before_value) {
        if (attribute_ == Attribute::handler) return Region::handler;
        if (quote_ == 0) return Region::unquoted_value;
        return quote_ == '"' ? Region::double_quotes : Region::single_quotes;
    }
    if (state_ >= State::opened) return Region::tag;
    if (state_ == State::comment) return Region::comment;
    if (state_ == State::declaration) return Region::declaration;
    if (state_ == State::cdata) return Region::cdata;
    if (element_ == Element::script) return Region::script;
    if (element_ == Element::style) return Region::style;
    return state_ == State::marked_up_cdata ? Region::marked_up_cdata : Region::outside;
}

}  // namespace sennit::text
