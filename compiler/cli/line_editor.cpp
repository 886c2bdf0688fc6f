#include "compiler/cli/line_editor.hpp"

#include <histedit.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cstdio>

#include "compiler/cli/system.hpp"

namespace sennit::cli {
namespace {

constexpr int history_size = 1000;

LineEditor::Outcome read_plainly(std::string& text) {
    const std::size_t start = text.size();
    for (int byte = 0; (byte = std::getchar()) != EOF && byte != '\n';) {
        text += static_cast<char>(byte);
    }
    if (text.size() == start && (std::feof(stdin) != 0 || std::ferror(stdin) != 0)) {
        return LineEditor::Outcome::ended;
    }
    text += '\n';
    return LineEditor::Outcome::line;
}

}  // namespace

LineEditor::LineEditor() : history_(nullptr, history_end), editor_(nullptr, el_end) {
    if (isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) return;
    // Code is UTF-8 whatever the locale, and libedit decodes keys by this setting.
    // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread
    if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) (void)std::setlocale(LC_CTYPE, "");
    history_.reset(history_init());
    editor_.reset(el_init("sennit", stdin, stdout, stderr));
    if (!history_ || !editor_) throw std::bad_alloc();

    HistEvent event;
    history(history_.get(), &event, H_SETSIZE, history_size);
    history(history_.get(), &event, H_SETUNIQUE, 1);
    if (const auto home = environment_variable("HOME").value_or(""); !home.empty()) {
        history_path_ = std::string(home) + "/.sennit_history";
        history(history_.get(), &event, H_LOAD, history_path_.c_str());
    }
    el_set(editor_.get(), EL_CLIENTDATA, this);
    el_set(editor_.get(), EL_PROMPT, prompt_of);
    el_set(editor_.get(), EL_EDITOR, "emacs");
    el_set(editor_.get(), EL_SIGNAL, 1);
    el_set(editor_.get(), EL_HIST, history, history_.get());
    el_set(editor_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor_.get(), EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor_.get(), EL_BIND, "\x1b[3~", "ed-delete-next-char", nullptr);
    el_source(editor_.get(), nullptr);
}

const char* LineEditor::prompt_of(editline* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return static_cast<LineEditor*>(self)->prompt_;
}

LineEditor::Outcome LineEditor::read(const char* prompt, std::string& text) {
    if (!editor_) return read_plainly(text);
    prompt_ = prompt;
    // libedit would show the prompt first, and a key typed at once would meet the wrong mode.
    el_set(editor_.get(), EL_PREP_TERM, 1);
    int count = 0;
    const char* typed = el_gets(editor_.get(), &count);
    if (typed == nullptr) {
        const bool interrupted = count < 0 && errno == EINTR;
        write_all(STDOUT_FILENO, interrupted ? "^C\n" : "\n");
        return interrupted ? Outcome::interrupted : Outcome::ended;
    }
    std::string line = typed;
    if (line.ends_with('\n')) line.pop_back();
    remember(line);
    text.append(line) += '\n';
    return Outcome::line;
}

void LineEditor::remember(const std::string& line) {
    if (line.find_first_not_of(" \t") == std::string::npos) return;
    HistEvent event;
    history(history_.get(), &event, H_ENTER, line.c_str());
    if (!history_path_.empty()) history(history_.get(), &event, H_SAVE, history_path_.c_str());
}

}  // namespace sennit::cli
