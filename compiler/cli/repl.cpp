// `sennit repl`.
#include <cstdlib>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/line_reader.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/repr_printer.hpp"
#include "compiler/cli/runner.hpp"
#include "compiler/cli/script.hpp"
#include "compiler/cli/system/signals.hpp"
#include "compiler/transcript.hpp"

namespace sennit::cli {
namespace {

using compiler::Transcript;

constexpr std::string_view banner =
    "Sennit " SENNIT_VERSION ". Type an expression or a definition; Ctrl-D leaves.\n";

bool wants_more(const Error& error) {
    return error.message.find("end of the file") != std::string::npos;
}

class Repl {
  public:
    explicit Repl(const Options& options) : options_(options), data_(read_data_files(options)) {
        evaluate(transcript_);  // Reports bad data before the first prompt.
    }

    void run() {
        std::optional<CancelOnInterrupt> survive_interrupts;
        if (is_interactive_) {
            survive_interrupts.emplace(nullptr);
            output_.write(banner);
        }
        for (;;) {
            const LineReader::Outcome outcome = lines_->read(open_ ? "... " : ">>> ", entry_);
            if (outcome == LineReader::Outcome::ended) break;
            open_.reset();
            if (outcome == LineReader::Outcome::line) output_.write(answer());
            if (!open_) entry_.clear();
        }
        if (open_) report(*open_);
    }

  private:
    // Each entry runs the whole transcript again. These count what a run printed and gave, so that
    // the next run shows only what follows.
    struct Effects {
        std::size_t prints = 0;
        std::size_t values = 0;
        std::string new_values;
    };

    std::string answer() {
        if (entry_.find_first_not_of(" \t\r\n") == std::string::npos) return {};
        Transcript longer = transcript_;
        bool lasts = false;
        try {
            lasts = longer.add(entry_, options_.compile.strict);
        } catch (const Exception& exception) {
            open_ = exception.error();
            if (!wants_more(*open_)) report(*std::exchange(open_, std::nullopt));
            return {};
        }
        try {
            Effects effects = evaluate(longer);
            std::string text = std::move(effects.new_values);
            if (lasts) {
                transcript_ = std::move(longer);
                seen_ = std::move(effects);
            }
            return text;
        } catch (const Exception& exception) {
            if (exception.error().kind == ErrorKind::cancelled) write_to_stderr("\n");
            report(longer.as_typed(exception.error()));
            return {};
        }
    }

    Effects evaluate(const Transcript& transcript) {
        const auto warn = [&](const Error& warning) {
            if (warnings_.is_new(warning)) report(transcript.as_typed(warning));
        };
        Options options = options_;
        options.compile.on_warning = warn;
        const Script script = compile_script(compiler::entry_name, transcript.program(), options);
        Effects effects;
        Runner runner(script.program, options_, data_, warnings_);
        runner.vm().on_warning(warn);
        runner.vm().on_print([&](std::string_view text) {
            if (++effects.prints > seen_.prints) print_line(text);
        });
        std::optional<CancelOnInterrupt> interruptible;
        if (is_interactive_) interruptible.emplace(&runner.vm());
        const Value values = runner.evaluate();
        effects.values = values.size();
        ReprPrinter printer(options_);
        for (std::size_t i = seen_.values; i < effects.values; ++i) printer.add(values[i]);
        effects.new_values = printer.take();
        return effects;
    }

    const Options& options_;
    std::vector<DataDocument> data_;
    bool is_interactive_ = is_interactive();
    std::unique_ptr<LineReader> lines_ = make_line_reader();
    OutputFile output_{"-"};
    Transcript transcript_;
    Effects seen_;
    WarningLog warnings_;
    std::string entry_;
    std::optional<Error> open_;  // Why the entry so far is not complete.
};

}  // namespace

int repl_command(const Options& options) {
    Repl(options).run();
    return EXIT_SUCCESS;
}

}  // namespace sennit::cli
