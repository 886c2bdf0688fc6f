// Each thread takes a batch of rows and a ticket, renders the batch, and writes it when the ticket
// comes up. So the output is in order, and no thread is ever more than one batch ahead.
#include "compiler/cli/each.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "compiler/cli/progress.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/row_reader.hpp"
#include "compiler/cli/runner.hpp"

namespace sennit::cli {
namespace {

// Batches grow until they take about this long, so slow rows spread over the threads and quick
// ones do not queue for the locks.
constexpr std::chrono::milliseconds batch_time{2};
constexpr std::size_t most_rows = 4096;
constexpr std::size_t most_held_output = std::size_t{1} << 20;

std::uint32_t clamped(std::uint64_t line) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(line, UINT32_MAX));
}

class RowPipeline {
  public:
    RowPipeline(const Program& program, const Options& options, const std::vector<InputFile>& data,
                OutputFile& output)
        : reader_(options.each),
          output_(output),
          progress_(stderr_is_screen() && output.is_regular_file(), reader_.stream().size()) {
        do {
            runners_.emplace_back(program, options, data, warnings_);
        } while (runners_.size() < options.jobs);
    }

    void run() {
        {
            std::vector<std::jthread> threads;
            try {
                for (std::size_t i = 1; i < runners_.size(); ++i) {
                    threads.emplace_back([this, i] { work(runners_[i]); });
                }
            } catch (const std::system_error&) {
                write_to_stderr("sennit: warning: the system allows fewer threads than --jobs\n");
            }
            work(runners_[0]);
        }
        if (failure_) std::rethrow_exception(failure_);
    }

  private:
    void work(Runner& runner) {
        Batch batch;
        std::string text;
        for (std::size_t rows = 1; !stopped_;) {
            std::uint64_t ticket = 0;
            std::exception_ptr failure;
            text.clear();
            try {
                if (!take_batch(batch, rows, ticket)) return;
                const auto start = std::chrono::steady_clock::now();
                render(runner, batch, ticket, text);
                const bool quick = std::chrono::steady_clock::now() - start < batch_time;
                rows = std::clamp<std::size_t>(quick ? rows * 2 : rows / 2, 1, most_rows);
            } catch (...) {
                failure = std::current_exception();
            }
            finish(batch, ticket, text, failure);
        }
    }

    // A failure to read has a ticket too, since the rows before it must still be written.
    bool take_batch(Batch& batch, std::size_t rows, std::uint64_t& ticket) {
        const std::lock_guard lock(reading_);
        ticket = next_ticket_++;
        return reader_.next(batch, rows, stopped_);
    }

    void render(Runner& runner, const Batch& batch, std::uint64_t ticket, std::string& text) {
        for (const Batch::Row& row : batch.rows) {
            set_row(runner, batch, row);
            // set_row may clear the Vm, which forgets a cancel, so this test comes after it.
            if (stopped_) return;
            text += render_row(runner, row);
            if (text.size() < most_held_output) continue;
            if (!wait_for_turn(ticket)) return;
            output_.write(std::exchange(text, {}));
        }
    }

    void set_row(Runner& runner, const Batch& batch, const Batch::Row& row) const {
        try {
            runner.set_row(reader_.stream().name(), batch.json(row));
        } catch (const Exception& exception) {
            Error error = exception.error();
            error.position.line = clamped(row.line);
            for (Note& note : error.notes) note.position.line = error.position.line;
            if (!error.notes.empty()) error.hint = one_object_a_line;
            throw Exception(error);
        }
    }

    std::string_view render_row(Runner& runner, const Batch::Row& row) const {
        try {
            return runner.render();
        } catch (const Exception& exception) {
            Error error = exception.error();
            Note& note = error.notes.emplace_back();
            note.message = "in this row";
            note.position.file = reader_.stream().name();
            note.position.line = clamped(row.line);
            throw Exception(error);
        }
    }

    // False if an earlier batch failed.
    bool wait_for_turn(std::uint64_t ticket) {
        std::unique_lock lock(turning_);
        turn_changed_.wait(lock, [&] { return stopped_ || turn_ == ticket; });
        return !stopped_;
    }

    void finish(const Batch& batch, std::uint64_t ticket, std::string_view text,
                std::exception_ptr failure) {
        if (!wait_for_turn(ticket)) return;
        try {
            output_.write(text);
            progress_.advance(batch.rows.size(), batch.end_offset);
        } catch (...) {
            failure = std::current_exception();
        }
        const std::lock_guard lock(turning_);
        ++turn_;
        if (failure) {
            failure_ = failure;
            stopped_ = true;
            for (Runner& runner : runners_) runner.vm().cancel();
        }
        turn_changed_.notify_all();
    }

    WarningLog warnings_;
    std::deque<Runner> runners_;

    std::mutex reading_;
    RowReader reader_;
    std::uint64_t next_ticket_ = 0;

    std::mutex turning_;
    std::condition_variable turn_changed_;
    std::uint64_t turn_ = 0;
    std::atomic<bool> stopped_ = false;
    // These belong to the thread whose turn it is.
    OutputFile& output_;
    Progress progress_;
    std::exception_ptr failure_;
};

}  // namespace

void run_each(const Program& program, const Options& options, const std::vector<InputFile>& data,
              OutputFile& output) {
    RowPipeline(program, options, data, output).run();
}

}  // namespace sennit::cli
