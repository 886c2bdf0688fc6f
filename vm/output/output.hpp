// The one buffer that all text is written to.
//
// Text that is not inside a capture is the run's output, and drains to the sink when the buffer
// fills. A capture marks a position, and later takes what follows it as a string. The buffer holds
// unescaped text: insertions are listed beside it, and escaped as they drain, unless that can be
// done at once.
#pragma once

#include <cstddef>
#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "vm/text/escape.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/utf8.hpp"
#include "vm/values/budget.hpp"
#include "vm/values/buffer.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {

class Output {
  public:
    using Sink = std::function<bool(std::string_view)>;

    // While cursor <= limit, this many bytes may be written at the cursor without a check.
    static constexpr std::size_t slack = 128;

    Output(Heap& heap, Budget& budget, text::Escape escape);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    [[nodiscard]] text::Escape escape() const { return escape_; }
    [[nodiscard]] bool escapes() const { return escape_ != text::Escape::none; }

    // Whether a value's escaped form does not depend on what is around it, and a number has none.
    [[nodiscard]] bool escapes_by_character() const {
        return escape_ == text::Escape::html || escape_ == text::Escape::json ||
               escape_ == text::Escape::url;
    }

    // Writing. Text is trusted unless it is written as an insertion. Nothing passed in may point
    // into the buffer. The time to write is charged to the budget here.

    void append(std::string_view text);
    void append_character(char32_t code) {
        cursor = text::encode(code, room(text::max_encoded_size));
    }
    void append_number(double number) {
        cursor = text::write_number(number, room(text::number_room));
    }
    // Writes a string with its trust: as it is, as one insertion, or as a mixture.
    void append_string(const String& string);
    // Returns the cursor, with room for `size` bytes. The caller writes, then moves the cursor.
    char* room(std::size_t size) {
        if (cursor + size > limit + slack) [[unlikely]]
            make_room(size);
        return cursor;
    }

    // What is written between these two is one inserted value. They do nothing unless escaping.
    void begin_insertion() {
        if (escapes()) begin_capture();
    }
    // Fails if the escape mode cannot carry the text.
    void end_insertion(bool is_number = false);

    // Captures nest. One that an error leaves open is dropped by whoever handles the error.

    void begin_capture() { marks_.push_back(size()); }
    // For the interpreter: the same at its own cursor, if that needs no memory.
    bool try_begin_capture(const char* at) {
        return marks_.try_push_back({static_cast<std::size_t>(at - data_), insertions_.size()});
    }
    // For the interpreter: the text of the innermost capture up to its own cursor, if that is short
    // and has no insertions. It may then end the capture itself, and move back to the text's start.
    [[nodiscard]] std::optional<std::string_view> short_capture(const char* at) const {
        if (marks_.empty() || has_inner_block() || drain_is_due_) return std::nullopt;
        const std::string_view text(data_ + marks_.back().offset, at);
        if (text.size() > short_text || marks_.back().insertions != insertions_.size() ||
            at > limit)
            return std::nullopt;
        return text;
    }
    void forget_short_capture() { marks_.pop_back(); }
    // The text so far of the innermost capture. It moves with the next write.
    [[nodiscard]] std::string_view captured() const;
    // A string that remembers its insertions.
    Ref end_capture();
    // An untrusted string.
    Ref end_plain_capture();
    void drop_capture();
    [[nodiscard]] std::size_t open_captures() const { return marks_.size(); }

    // Template blocks. `indentation` must outlive the block.
    void begin_block(std::string_view indentation);
    void end_block(bool line_break);
    [[nodiscard]] std::size_t open_blocks() const { return blocks_.size(); }

    // A run's output goes to `sink`, or with none is kept until `finish` returns it.
    void start(const Sink* sink, std::uint64_t max_output, bool crlf) {
        sink_ = sink;
        max_output_ = max_output;
        crlf_ = crlf;
        written_ = 0;
        drain_is_due_ = false;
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
    void check_carriable(std::string_view text, bool is_number) const;
    void insert(std::string_view text);
    void add_insertion(std::size_t begin, std::size_t end, bool is_number);

    void find_line_starts(Block& block);
    void indent(Block& block);

    void drain(bool finishing);
    void drain_through_stage(bool finishing);
    void stage_text(std::string_view text);
    void stage_insertion(std::string_view text, bool is_number);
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
    char last_staged_ = '\n';
    bool crlf_ = false;
};

}  // namespace sennit::vm
