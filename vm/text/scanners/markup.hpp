// The tags, attributes and comments of HTML and XML. See scanner.hpp.
#pragma once

#include <string_view>

#include "vm/text/place.hpp"
#include "vm/text/scanners/address.hpp"
#include "vm/text/scanners/region.hpp"

namespace sennit::text {

class MarkupScanner {
  public:
    explicit MarkupScanner(bool is_xml) : is_xml_(is_xml) {}

    void start_at(Site site);
    void take(std::string_view trusted);
    void pass_value();

    [[nodiscard]] Place place() const;
    [[nodiscard]] Region region() const;
    [[nodiscard]] bool is_at_rest() const { return state_ == State::text; }

    // Addresses. One is refused if it is a script, and data had a part in making it so.

    [[nodiscard]] AddressScanner address() const { return address_; }
    void forget_address() { address_ = {}; }
    // The text of an inserted value, before pass_value. If it `is_escaped`, entities count.
    void take_data(std::string_view text, bool is_escaped);
    // Whether to take the trusted text to have data in it too.
    void suspect_text(bool suspects) { suspects_text_ = suspects; }
    [[nodiscard]] bool has_refused_address() const { return has_refused_address_; }

    bool operator==(const MarkupScanner&) const = default;

  private:
    enum class State : std::uint8_t {
        text,
        raw_text,  // Within an element that only its own end tag ends.
        declaration,
        comment,
        cdata,
        marked_up_cdata,
        // From here on, within a tag.
        opened,
        tag_name,
        between_attributes,
        attribute_name,
        after_name,
        before_value,
        value,
    };
    enum class Element : std::uint8_t { other, script, style, title, textarea };
    enum class Attribute : std::uint8_t { other, address, handler };

    std::size_t take_value_text(std::string_view trusted);
    void take_byte(char byte);
    void take_raw_text(char byte);
    void take_bracketed(char byte);
    void take_opened(char byte);
    void take_in_tag(char byte);
    void add_to_name(char byte);
    void end_name();
    void end_value();
    void end_tag();
    void note_script();

    std::uint64_t name_ = 0;  // Of the tag or attribute, as far as it has come. See `name_of`.
    State state_ = State::text;
    Element element_ = Element::other;
    Attribute attribute_ = Attribute::other;
    char quote_ = 0;            // Of the value.
    std::uint8_t matched_ = 0;  // Bytes of the delimiter that the state waits for.
    AddressScanner address_;
    bool is_xml_;
    bool follows_slash_ = false;
    bool has_data_ = false;  // In the address.
    bool suspects_text_ = false;
    bool has_refused_address_ = false;
};

}  // namespace sennit::text
