#include "compiler/cli/progress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/report.hpp"

namespace sennit::cli {
namespace {

constexpr std::chrono::milliseconds quiet_start{500};
constexpr std::chrono::milliseconds interval{100};
constexpr std::string_view erase_line = "\r\x1b[K";

}  // namespace

Progress::Progress(bool enabled, std::uint64_t total_bytes)
    : enabled_(enabled), total_bytes_(total_bytes), due_(Clock::now() + quiet_start) {}

Progress::~Progress() {
    if (shown_) write_to_stderr(erase_line);
}

void Progress::advance(std::uint64_t more_rows, std::uint64_t bytes_done) {
    rows_ += more_rows;
    if (!enabled_ || Clock::now() < due_) return;
    due_ = Clock::now() + interval;
    shown_ = true;
    std::string line = fmt::format("{}{} {}", erase_line, rows_, rows_ == 1 ? "row" : "rows");
    if (total_bytes_ != 0) {
        line += fmt::format(", {}%", std::min(bytes_done, total_bytes_) * 100 / total_bytes_);
    }
    write_to_stderr(line);
}

}  // namespace sennit::cli
