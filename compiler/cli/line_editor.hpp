// Reads the REPL's lines: with editing and history on a terminal, plainly from anything else.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

struct editline;
struct history;

namespace sennit::cli {

class LineEditor {
  public:
    enum class Outcome : std::uint8_t { line, interrupted, ended };

    LineEditor();
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;
    ~LineEditor() = default;

    [[nodiscard]] bool is_interactive() const { return editor_ != nullptr; }
    // Appends the next line to `text`, with a line break.
    Outcome read(const char* prompt, std::string& text);

  private:
    static const char* prompt_of(editline* editor);
    void remember(const std::string& line);

    std::unique_ptr<struct history, void (*)(struct history*)> history_;
    std::unique_ptr<editline, void (*)(editline*)> editor_;
    std::string history_path_;  // Empty if there is no home to keep it in.
    const char* prompt_ = "";
};

}  // namespace sennit::cli
