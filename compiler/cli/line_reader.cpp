#include "compiler/cli/line_reader.hpp"

#include <array>
#include <system_error>

#include "compiler/cli/system/descriptor.hpp"

namespace sennit::cli {
namespace {

class PlainLineReader : public LineReader {
  public:
    Outcome read(const char* prompt, std::string& text) override {
        show(prompt);
        std::size_t end = unread_.find('\n');
        while (end == std::string::npos && !has_ended_) {
            const std::size_t searched = unread_.size();
            if (!read_more()) {
                unread_.clear();
                show("\n");
                return Outcome::interrupted;
            }
            end = unread_.find('\n', searched);
        }
        if (unread_.empty()) {
            show("\n");
            return Outcome::ended;
        }
        text.append(unread_, 0, end) += '\n';
        unread_.erase(0, end == std::string::npos ? end : end + 1);
        return Outcome::line;
    }

  private:
    // False if Ctrl-C came first.
    bool read_more() {
        std::array<char, 4096> block{};
        try {
            const std::optional<std::size_t> count = input_.read(block);
            if (!count) return false;
            unread_.append(block.data(), *count);
            has_ended_ = *count == 0;
        } catch (const std::system_error&) {
            has_ended_ = true;  // As when the terminal has gone.
        }
        return true;
    }

    void show(std::string_view text) const {
        if (prompts_) Descriptor::standard(Stream::output).try_write(text);
    }

    Descriptor input_ = Descriptor::standard(Stream::input);
    bool prompts_ = is_interactive();
    bool has_ended_ = false;
    std::string unread_;
};

}  // namespace

bool is_interactive() {
    return Descriptor::standard(Stream::input).is_terminal() &&
           Descriptor::standard(Stream::output).is_terminal();
}

std::unique_ptr<LineReader> make_line_reader() {
    std::unique_ptr<LineReader> editor = is_interactive() ? make_line_editor() : nullptr;
    return editor ? std::move(editor) : std::make_unique<PlainLineReader>();
}

}  // namespace sennit::cli
