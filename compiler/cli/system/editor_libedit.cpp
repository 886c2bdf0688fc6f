// Editing and history for the REPL. Only this knows libedit.
#include <histedit.h>

#include <cerrno>
#include <clocale>
#include <cstdio>

#include "compiler/cli/line_reader.hpp"
#include "compiler/cli/system/descriptor.hpp"
#include "compiler/cli/system/process.hpp"

namespace sennit::cli {
namespace {

constexpr int history_size = 1000;

class LineEditor : public LineReader {
  public:
    LineEditor();

    Outcome read(const char* prompt, std::string& text) override;

  private:
    static const char* prompt_of(EditLine* editor);
    void remember(const std::string& line);

    std::unique_ptr<History, void (*)(History*)> history_;
    std::unique_ptr<EditLine, void (*)(EditLine*)> editor_;
    std::string history_path_;  // Empty if there is no home to keep it in.
    const char* prompt_ = "";
};

LineEditor::LineEditor() : history_(nullptr, history_end), editor_(nullptr, el_end) {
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
        history_path_ = home + "/.sennit_history";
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

const char* LineEditor::prompt_of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return static_cast<LineEditor*>(self)->prompt_;
}

LineEditor::Outcome LineEditor::read(const char* prompt, std::string& text) {
    prompt_ = prompt;
    // libedit would show the prompt first, and a key typed at once would meet the wrong mode.
    el_set(editor_.get(), EL_PREP_TERM, 1);
    int count = 0;
    const char* typed = el_gets(editor_.get(), &count);
    if (typed == nullptr) {
        const bool interrupted = count < 0 && errno == EINTR;
        Descriptor::standard(Stream::output).try_write(interrupted ? "^C\n" : "\n");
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

}  // namespace

std::unique_ptr<LineReader> make_line_editor() {
    return std::make_unique<LineEditor>();
}

}  // namespace sennit::cli
