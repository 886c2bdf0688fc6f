// Reads the REPL's lines: with editing and history on a terminal, plainly from anything else.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

namespace sennit::cli {

class LineReader {
  public:
    enum class Outcome : std::uint8_t { line, interrupted, ended };

    LineReader() = default;
    LineReader(const LineReader&) = delete;
    LineReader& operator=(const LineReader&) = delete;
    virtual ~LineReader() = default;

    // Appends the next line to `text`, with a line break.
    virtual Outcome read(const char* prompt, std::string& text) = 0;
};

// Whether standard input and output are both a terminal.
bool is_interactive();
std::unique_ptr<LineReader> make_line_reader();
// For a terminal. Null in a build without libedit.
std::unique_ptr<LineReader> make_line_editor();

}  // namespace sennit::cli
