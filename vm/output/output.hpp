// The one buffer that all text is written to.
//
// Text that is not inside a capture is the run's output, and drains to the sink when the buffer
// fills. A capture marks a position, and later takes what follows it as a string.
//
// Trust. Under an escape mode, the text of a literal is *trusted* and comes out as it is, while a
// value put into it is an *insertion*, and is escaped. That must happen exactly once, and a script
// must never see it: `count` and `==` work on the unescaped text. So text is kept unescaped, and
// its insertions are listed beside it, both here and in a String. With x = "a&b" under html:
//
//     cell = "<td>$x</td>"    holds <td>a&b</td>, trusted, with an insertion at bytes 4 to 7
//     "<tr>$cell"             copies both the text and the list, so writes <tr><td>a&amp;b</td>
//     "${upper cell}"         gets an untrusted string, one insertion: &lt;TD&gt;A&amp;B&lt;/TD&gt;
//
// Insertions are escaped as they drain, but there are two short cuts for the modes that look at
// one character at a time. Outside a capture, nothing can ask for the unescaped text again, so it
// is escaped at once. And text that escaping would not change is not listed at all.
//
// How an insertion is escaped also depends on its *place*, such as within quotes: see places.cpp.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "vm/text/escape.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/padded.hpp"
#include "vm/text/utf8.hpp"
#include "vm/text/view.hpp"
#include "vm/values/budget.hpp"
#include "vm/values/buffer.hpp"
#include "vm/values/string.hpp"

namespace sennit::text {
class Scanner;
}

namespace sennit::vm {

static_assert(short_text == text::padding);

class Output {
  public:
    using Sink = std::function<bool(std::string_view)>;

    // While cursor <= limit, this many bytes may be written at the cursor without a check.
    static constexpr std::size_t slack = 128;
    // The `try_` functions cost no steps, and so take no text that is longer than this.
    static constexpr std::size_t longest_free_text = 8 * short_text;

    Output(Heap& heap, Budget& budget, text::Escape escape);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    [[nodiscard]] text::Escape escape() const { return escape_; }
    [[nodiscard]] bool escapes() const { return escape_ != text::Escape::none; }

    [[nodiscard]] bool escapes_by_character() const { return text::escapes_by_character(escape_); }

    [[nodiscard]] bool quotes_whole_values() const { return text::quotes_whole_values(escape_); }
    // Whether a block indents the lines within a value. In other modes, that would alter it.
    [[nodiscard]] bool indents_values() const {
        return !escapes() || is_markup(escape_) || escape_ == text::Escape::listing;
    }
    [[nodiscard]] bool lists_all() const { return tracking_ != text::Tracking::none; }
    // Bytecode of format 1 writes SQL's keywords and CSV's signed numerals as any other text.
    [[nodiscard]] bool is_format_1() const { return is_format_1_; }

    // Before the first run.
    void set_rules(text::Tracking tracking, bool is_format_1);
    // For a template with a mode of its own, whose text is captured. `discard` undoes it.
    void set_escape(text::Escape mode) noexcept;

    // Writing. Text is trusted unless it is written as an insertion. Nothing passed in may point
    // into the buffer. The time to write is charged to the budget here.

    void append(std::string_view text);
    // Faster, for padded text such as part of a String. See vm/text/padded.hpp.
    void append_padded(std::string_view text) {
        if (text.size() > short_text || cursor > limit) return append(text);
        cursor = text::copy_brief(text, cursor);
    }
    void append_character(char32_t code) {
        cursor = text::encode(code, room(text::max_encoded_size));
    }
    void append_number(double number) {
        cursor = text::write_number(number, room(text::number_room));
    }
    // Writes a string with its trust: as it is, as one insertion, or as a mixture.
    void append_string(const String& string) {
        // Even a String that is not padded can be read for short_text bytes from its start.
        if (escapes()) return append_with_trust(string);
        append_padded(string.view());
    }
    // Returns the cursor, with padded room for `size` bytes. The caller writes, then moves the
    // cursor, or calls insert_written.
    char* room(std::size_t size) {
        if (static_cast<std::ptrdiff_t>(size) > limit - cursor + std::ptrdiff_t{slack}) [[unlikely]]
            make_room(size);
        return cursor;
    }

    // Writing one inserted value. All of these fail if the escape mode cannot carry it.

    // `text` is padded.
    void insert(std::string_view text) {
        if (escapes()) return insert_escaping(text);
        append_padded(text);
    }
    void insert_unpadded(std::string_view text);
    // Moves the cursor to `end`, past a value that the caller has written in the room it asked for.
    void insert_written(char* end, Insertion::Kind kind = Insertion::Kind::text) {
        const char* const begin = std::exchange(cursor, end);
        if (escapes()) add_insertion(static_cast<std::size_t>(begin - data_), kind);
    }
    // Whatever is written between these two. They do nothing unless escaping.
    void begin_insertion() {
        if (escapes()) begin_capture();
    }
    void end_insertion(Insertion::Kind kind) {
        if (escapes()) end_captured_insertion(kind);
    }
    void end_insertion() { end_insertion(Insertion::Kind::text); }
    // For a copy of an insertion that a string lists.
    void end_insertion(const Insertion& original);

    // Ends a capture that holds one value, and leaves its text where it is, in the place `site`.
    void end_placed(text::Site site, bool is_trusted);
    // Lets the trusted text that comes next be a `javascript:` address.
    void vouch();

    // For the interpreter's fast paths, which keep the cursor in a register: `at`, which may be up
    // to short_text bytes past the limit. Each returns the new cursor. Or it returns null, having
    // changed nothing but the bytes after `at`, and the work is left to the general function.

    // append_string, in any mode.
    [[gnu::always_inline]] char* try_append_string(const String& string, char* at) noexcept {
        if (escapes() && !string.trusted) {
            return string.padded ? try_insert(string.view(), at)
                                 : try_insert_copy(string.view(), at);
        }
        if (escapes() && !insertions_of(string).empty()) return nullptr;
        if (string.size > short_text) return try_append_longer(string.view(), at);
        return text::copy_brief(string.view(), at);
    }
    // insert, for padded text and only under an escape mode.
    [[gnu::always_inline]] char* try_insert(std::string_view text, char* at) noexcept {
        if (text.size() <= short_text && is_unlisted(text)) return text::copy_brief(text, at);
        return try_insert_escaping(text, at);
    }
    // A number as an inserted value, in any mode.
    [[gnu::always_inline]] char* try_insert_number(double number, char* at) noexcept {
        char* const end = text::write_number(number, at);
        if (!escapes() || escapes_by_character()) return end;
        return try_list_insertion(at, end, Insertion::Kind::number);
    }
    // insert_written, in any mode, for the short text from `at` to `end`.
    [[gnu::always_inline]] char* try_insert_written(const char* at, char* end) noexcept {
        if (!escapes() || is_unlisted(text::between(at, end))) return end;
        return try_list_insertion(at, end, Insertion::Kind::text);
    }
    // try_append_string and try_insert_number, in the place that the word of a text::Site gives.
    [[gnu::always_inline]] char* try_append_placed(const String& string, std::uint32_t site,
                                                   char* at) noexcept {
        // The first byte of an empty string is padding, and either way is right for it.
        const auto first = static_cast<unsigned char>(*string.data);
        if (!string.trusted && string.size <= short_text && unlisted_in_ == text::Escape::html &&
            (care_for[first] & text::Site::care_in(site)) == 0 && is_plain_markup(string.view())) {
            return text::copy_brief(string.view(), at);
        }
        return try_append_placing(string, site, at);
    }
    char* try_insert_placed_number(double number, std::uint32_t word, char* at) noexcept;

    // Captures nest. One that an error leaves open is dropped by whoever handles the error.

    void begin_capture() { marks_.push_back(size()); }
    // For the interpreter: the same at its own cursor, if that needs no memory.
    bool try_begin_capture(const char* at) {
        return marks_.try_push_back({static_cast<std::size_t>(at - data_), insertions_.size()});
    }
    // For the interpreter: where the innermost capture starts, if its text up to the interpreter's
    // own cursor has no insertions and at most `longest` bytes. Otherwise null. It may then end the
    // capture itself, and move back to there.
    [[nodiscard]] char* plain_capture(const char* at, std::size_t longest) const {
        if (marks_.empty() || has_inner_block() || drain_is_due_ || at > limit) return nullptr;
        char* const start = data_ + marks_.back().offset;
        const bool is_plain = marks_.back().insertions == insertions_.size();
        return is_plain && static_cast<std::size_t>(at - start) <= longest ? start : nullptr;
    }
    void forget_plain_capture() { marks_.pop_back(); }
    // The text so far of the innermost capture. It moves with the next write.
    [[nodiscard]] std::string_view captured() const;
    // A string that remembers its insertions.
    Ref end_capture();
    // An untrusted string.
    Ref end_plain_capture();
    // Adds the text and its insertions to a string that the caller owns, in place if that is
    // unique. Under an escape mode, the string must be trusted.
    void end_capture_onto(Value& string);
    void drop_capture();
    [[nodiscard]] std::size_t open_captures() const { return marks_.size(); }

    // Template blocks. `indentation` is padded, and must outlive the block.
    void begin_block(std::string_view indentation) {
        blocks_.push_back(block_at(cursor, indentation));
    }
    void end_block(bool line_break);
    // For the interpreter: the same at its own cursor, like the other `try_` functions.
    bool try_begin_block(std::string_view indentation, const char* at) noexcept {
        return blocks_.try_push_back(block_at(at, indentation));
    }
    [[gnu::always_inline]] char* try_end_block(bool line_break, char* at) noexcept {
        if (!has_inner_block() || at > limit) return nullptr;
        const Block& block = blocks_.back();
        if (block.has_text || block.indented_to.insertions != insertions_.size()) return nullptr;
        if (char* const start = data_ + block.indented_to.offset; start != at) {
            if (!block.indentation.empty()) at = try_indent_line(block.indentation, start, at);
            if (at == nullptr) return nullptr;
            if (line_break && at[-1] != '\n') *at++ = '\n';
        }
        blocks_.pop_back();
        return at;
    }
    [[nodiscard]] std::size_t open_blocks() const { return blocks_.size(); }

    // A run's output goes to `sink`, or with none is kept until `finish` returns it.
    void start(const Sink* sink, std::uint64_t max_output, bool crlf) {
        sink_ = sink;
        max_output_ = max_output;
        crlf_ = crlf;
        written_ = 0;
        drain_is_due_ = false;
        is_following_ = false;
        last_staged_ = '\n';
        cursor = data_;
        marks_.clear();
        insertions_.clear();
        blocks_.clear();
        staged_.clear();
        if (data_ == nullptr) grow(0);
    }
    std::string_view finish() {
        if (sink_ == nullptr && verbatim() && offset() <= max_output_) return between(0, offset());
        drain(true);
        return {staged_.begin(), staged_.size()};
    }
    // After an error: drops the captures and blocks past these counts.
    void unwind(std::size_t captures, std::size_t blocks);
    // Both must be of one heap and budget.
    void swap(Output& other) noexcept;
    // Gives back the memory. The next use must be `start`.
    void discard() noexcept;

    // The interpreter keeps the cursor in a register, and stores it here before any call.
    char* cursor = nullptr;
    char* limit = nullptr;

  private:
    // Large enough to make a system call cheap, and small enough to stay in the cache.
    static constexpr std::size_t drain_size = std::size_t{64} * 1024;

    // By the first byte of a string: the text::Site::Care that it calls for.
    static constexpr auto care_for = [] {
        std::array<std::uint8_t, 256> table{};
        for (std::size_t byte = 0; byte < table.size(); ++byte) {
            table[byte] = text::Site::for_any_start;
            if (text::may_start_script(static_cast<char>(byte)))
                table[byte] |= text::Site::for_script_start;
        }
        return table;
    }();

    struct Follower;
    struct Mark {
        std::size_t offset;
        std::size_t insertions;
    };
    struct Block {
        std::string_view indentation;
        Mark indented_to;      // What lies before it has its indentation.
        std::size_t captures;  // How many were open when it began.
        bool at_line_start;
        bool has_text;
    };

    [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(cursor - data_); }
    [[nodiscard]] Mark size() const { return {offset(), insertions_.size()}; }
    [[nodiscard]] std::string_view between(std::size_t begin, std::size_t end) const {
        return {data_ + begin, end - begin};
    }
    // Whether the buffer's bytes are the output's.
    [[nodiscard]] bool verbatim() const { return insertions_.empty() && staged_.empty() && !crlf_; }
    void make_room(std::size_t size);
    void grow(std::size_t size);

    [[nodiscard]] bool has_inner_block() const {
        return !blocks_.empty() && blocks_.back().captures == marks_.size();
    }
    [[nodiscard]] Mark innermost_mark() const;
    void copy_insertions_to(String& string, Mark from, std::size_t offset_in_string);

    [[nodiscard, gnu::always_inline]] bool is_plain_markup(std::string_view text) const {
        return text::find_flagged(text, markup_test_) >= text.size();
    }
    // Whether padded text is the same once escaped, and so need not be listed.
    [[nodiscard, gnu::always_inline]] bool is_unlisted(std::string_view text) const {
        if (unlisted_in_ == text::Escape::html) return is_plain_markup(text);
        return unlisted_in_ == text::Escape::json &&
               text::find_flagged(text, text::json_specials) >= text.size();
    }

    // insertions.cpp
    void append_with_trust(const String& string);
    void insert_escaping(std::string_view text);
    char* escape_at_once(std::string_view text, char* at) const noexcept;
    std::size_t end_inserting_capture();
    void end_captured_insertion(Insertion::Kind kind);
    void add_insertion(std::size_t begin, Insertion::Kind kind);
    void list_insertion(Insertion part);
    [[nodiscard]] std::string_view why_refused(std::string_view text, bool is_bare_number) const;
    void check(const Insertion& part) const;
    char* try_append_longer(std::string_view text, char* at) const noexcept;
    char* try_insert_escaping(std::string_view text, char* at) noexcept;
    char* try_insert_copy(std::string_view text, char* at) noexcept;
    char* try_list_insertion(const char* begin, char* end, Insertion::Kind kind) noexcept;

    // places.cpp
    void place_insertions(text::Scanner& scanner, Mark from);
    char* try_append_placing(const String& string, std::uint32_t word, char* at) noexcept;
    char* try_append_elsewhere(const String& string, char* at) noexcept;
    char* try_append_unquoted(const String& string, char* at) const noexcept;
    char* with_place(char* end, text::Place place) noexcept;
    void follow();
    void follow_from_here();
    void discard_follower() noexcept;

    // blocks.cpp
    [[nodiscard]] bool is_indented(const Insertion& part) const;
    [[nodiscard]] Block block_at(const char* at, std::string_view indentation) const {
        const Mark start = {static_cast<std::size_t>(at - data_), insertions_.size()};
        return {indentation, start, marks_.size(), true, false};
    }
    static char* try_indent_line(std::string_view indentation, char* start, char* end) noexcept;
    void find_line_starts(Block& block);
    void indent(Block& block);
    void drain_with_blocks();

    // drain.cpp
    void drain(bool finishing);
    void drain_through_stage(bool finishing);
    void stage_text(std::string_view text, bool may_convert);
    void stage_insertion(const Insertion& part);
    char* escape_unusual(const Insertion& part, char* out) const;
    void end_stage(const char* end, bool may_convert);
    void convert_line_breaks(std::size_t from, char before);
    void count_output(std::size_t size);
    void deliver(std::string_view text);

    Heap& heap_;
    Budget& budget_;
    text::Escape escape_;
    char* data_ = nullptr;
    std::size_t capacity_ = 0;
    Buffer<Mark> marks_;
    Buffer<Insertion> insertions_;
    Buffer<Block> blocks_;
    Buffer<std::size_t> line_starts_;  // Scratch for `indent`.
    Buffer<char> staged_;  // Text on its way out, escaped and with its line breaks converted.
    const Sink* sink_ = nullptr;
    std::uint64_t max_output_ = 0;
    std::uint64_t written_ = 0;
    bool drain_is_due_ = false;  // The buffer filled inside a capture, where it cannot drain.
    bool is_following_ = false;  // `follower_` has the state of this run.
    char last_staged_ = '\n';
    bool crlf_ = false;

    text::Escape own_escape_;  // The program's.
    // Each of these is the mode, if that short cut is open to it. XML counts as HTML in the first.
    text::Escape unlisted_in_ = text::Escape::none;
    text::Escape at_once_in_ = text::Escape::none;
    text::Tracking tracking_ = text::Tracking::none;
    bool is_format_1_ = false;
    Follower* follower_ = nullptr;  // For Tracking::followed. It is on the heap.
    text::MarkupTest markup_test_;
};

}  // namespace sennit::vm
