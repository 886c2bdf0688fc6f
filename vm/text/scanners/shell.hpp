// The quotes, substitutions, comments and here-documents of sh and bash. See scanner.hpp.
#pragma once

#include "vm/text/place.hpp"
#include "vm/text/scanners/region.hpp"

namespace sennit::text {

class ShellScanner {
  public:
    void start_at(Site site);
    void take(char byte);
    void pass_value();

    [[nodiscard]] Place place() const;
    [[nodiscard]] Region region() const;
    [[nodiscard]] bool is_at_rest() const;

    bool operator==(const ShellScanner&) const = default;

  private:
    // What nests. In "$(echo '...')", a command lies within double quotes, and quotes work afresh.
    enum class Frame : std::uint8_t {
        none,
        command,
        cases,  // From `case` to `esac`, where a `)` closes nothing.
        double_quotes,
        braces,         // ${...}
        quoted_braces,  // The same, within double quotes.
        backticks,
        arithmetic,
    };
    // What does not nest, and what the last bytes have begun.
    enum class State : std::uint8_t {
        ordinary,
        name,
        opened,  // `(`, which another makes arithmetic.
        less,
        dollar,
        backslash,
        single_quoted,
        escape_quoted,
        escape_quoted_backslash,
        comment,
        before_delimiter,
        delimiter,
        here_document,
    };
    static constexpr unsigned frame_bits = 3;
    static constexpr std::uint8_t no_match = 0xFF;

    [[nodiscard]] Frame top() const { return static_cast<Frame>(frames_ & 7); }
    [[nodiscard]] bool is_double_quoted() const {
        return top() == Frame::double_quotes || top() == Frame::quoted_braces;
    }
    void push(Frame frame) { frames_ = frames_ << frame_bits | static_cast<unsigned>(frame); }
    void pop() { frames_ >>= frame_bits; }

    // These return whether they used the byte up.
    bool take_in_state(char byte);
    bool take_after_dollar(char byte);
    bool take_delimiter(char byte);

    void take_here_document(char byte);
    void take_in_frame(char byte);
    void take_in_command(char byte);
    void open_command();
    void end_word();

    std::uint64_t frames_ = 0;     // The innermost 21, the innermost lowest.
    std::uint64_t delimiter_ = 0;  // Its first 8 bytes, the first lowest. Past those, any match.
    std::uint32_t word_ = 0;       // Its bytes so far. 0 between words, and all ones if too long.
    State state_ = State::ordinary;
    bool starts_command_ = true;       // Of the present or next word.
    std::uint8_t delimiter_size_ = 0;  // 0 unless a here-document is due or open.
    std::uint8_t matched_ = 0;         // Bytes of the delimiter that start this line, or no_match.
    char delimiter_quote_ = 0;
    bool strips_tabs_ = false;
};

}  // namespace sennit::text
