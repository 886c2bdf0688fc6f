// Each thread takes a batch of rows and a ticket, renders the batch, and writes it when the ticket
// comes up. So the output is in order, and no thread is ever more than one batch ahead.
#include "compiler/cli/each.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>

#include "compiler/cli/progress.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/row_inputs.hpp"
#include "compiler/cli/system/thread.hpp"

namespace sennit::cli {
namespace {

// Batches grow until they take about this long, so slow rows spread over the threads and quick
// ones do not queue for the locks.
constexpr std::chrono::milliseconds batch_time{2};
constexpr std::size_t most_rows = 4096;
constexpr std::size_t most_held_output = std::size_t{1} << 20;

// What rows have made, until it is their turn to be written.
struct Held {
    struct File {
        Batch::Row row;
        std::string path;
        std::string text;
    };

    std::string text;
    std::vector<File> files;  // With --out-dir.
    std::size_t file_bytes = 0;
};

// One thread's own.
struct Worker {
    Worker(const Program& program, const Options& options, const std::vector<DataDocument>& data,
           WarningLog& warnings)
        : runner(program, options, data, warnings) {}

    Runner runner;
    std::optional<RowInputs> rows;
    Held held;
};

class RowPipeline {
  public:
    RowPipeline(const Program& program, const Options& options,
                const std::vector<DataDocument>& data, Destination& output)
        : reader_(options),
          output_(output),
          progress_(stderr_is_screen() && output.is_on_disk(), reader_.file().size()) {
        do {
            workers_.emplace_back(program, options, data, warnings_);
        } while (workers_.size() < options.jobs);
        reader_.start();
        if (reader_.header()) warn_of_near_columns(program, options, reader_.header()->names);
        for (Worker& worker : workers_) worker.rows.emplace(worker.runner, reader_);
        reader_.set_list_size(workers_[0].rows->list_size());
    }

    void run() {
        {
            std::deque<Thread> threads;
            try {
                for (std::size_t i = 1; i < workers_.size(); ++i) {
                    threads.emplace_back([this, i] { work(workers_[i]); });
                }
            } catch (const std::system_error&) {
                write_to_stderr("sennit: warning: the system allows fewer threads than --jobs\n");
            }
            work(workers_[0]);
        }
        if (failure_) std::rethrow_exception(failure_);
    }

  private:
    void work(Worker& worker) {
        Batch batch;
        for (std::size_t rows = 1; !stopped_;) {
            std::uint64_t ticket = 0;
            std::exception_ptr failure;
            try {
                if (!take_batch(batch, rows, ticket)) return;
                const auto start = std::chrono::steady_clock::now();
                render(worker, batch, ticket);
                const bool quick = std::chrono::steady_clock::now() - start < batch_time;
                rows = std::clamp<std::size_t>(quick ? rows * 2 : rows / 2, 1, most_rows);
            } catch (...) {
                failure = std::current_exception();
            }
            finish(worker, batch, ticket, failure);
        }
    }

    // A failure to read has a ticket too, since the rows before it must still be written.
    bool take_batch(Batch& batch, std::size_t rows, std::uint64_t& ticket) {
        const std::lock_guard lock(reading_);
        ticket = next_ticket_++;
        return reader_.next(batch, rows, stopped_);
    }

    void render(Worker& worker, const Batch& batch, std::uint64_t ticket) {
        for (const Batch::Row& row : batch.rows) {
            if (!worker.rows->set(batch, row)) continue;
            // Setting a row may clear the Vm, which forgets a cancel, so this test comes after it.
            if (stopped_) return;
            render_row(worker, row);
            if (worker.held.text.size() + worker.held.file_bytes < most_held_output) continue;
            if (!wait_for_turn(ticket)) return;
            write(worker);
        }
    }

    void render_row(Worker& worker, const Batch::Row& row) const {
        Held& held = worker.held;
        try {
            if (!output_.directory) {
                held.text += worker.runner.render();
                return;
            }
            worker.runner.render_files([&](std::string_view path, std::string_view text) {
                held.files.push_back({row, std::string(path), std::string(text)});
                held.file_bytes += text.size();
            });
        } catch (const Exception& exception) {
            throw Exception(worker.rows->in_row(exception.error(), row));
        }
    }

    // Only in this worker's turn. What it holds is gone afterwards, even if this fails.
    void write(Worker& worker) {
        Held held = std::exchange(worker.held, {});
        if (output_.file) output_.file->write(held.text);
        for (const Held::File& file : held.files) {
            try {
                output_.directory->add(file.path, file.text);
            } catch (const Exception& exception) {
                throw Exception(worker.rows->in_row(exception.error(), file.row));
            }
        }
        held.text.clear();
        worker.held.text = std::move(held.text);  // Its memory is used again.
    }

    // False if an earlier batch failed.
    bool wait_for_turn(std::uint64_t ticket) {
        std::unique_lock lock(turning_);
        turn_changed_.wait(lock, [&] { return stopped_ || turn_ == ticket; });
        return !stopped_;
    }

    void finish(Worker& worker, const Batch& batch, std::uint64_t ticket,
                std::exception_ptr failure) {
        if (!wait_for_turn(ticket)) return;
        try {
            write(worker);
            progress_.advance(batch.rows.size(), batch.end_offset);
        } catch (...) {
            failure = std::current_exception();
        }
        const std::lock_guard lock(turning_);
        ++turn_;
        if (failure) {
            failure_ = failure;
            stopped_ = true;
            for (Worker& each : workers_) each.runner.vm().cancel();
        }
        turn_changed_.notify_all();
    }

    WarningLog warnings_;

    std::mutex reading_;
    RowReader reader_;
    std::uint64_t next_ticket_ = 0;

    std::deque<Worker> workers_;  // Their values may point into the reader's text.

    std::mutex turning_;
    std::condition_variable turn_changed_;
    std::uint64_t turn_ = 0;
    std::atomic<bool> stopped_ = false;
    // These belong to the thread whose turn it is.
    Destination& output_;
    Progress progress_;
    std::exception_ptr failure_;
};

}  // namespace

void run_each(const Program& program, const Options& options, const std::vector<DataDocument>& data,
              Destination& output) {
    RowPipeline(program, options, data, output).run();
}

}  // namespace sennit::cli
