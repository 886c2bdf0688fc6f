// A line on the terminal that counts the rows of a long --each.
#pragma once

#include <chrono>
#include <cstdint>

namespace sennit::cli {

class Progress {
  public:
    // `total_bytes` is 0 if the size of the input is not known.
    Progress(bool enabled, std::uint64_t total_bytes);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    // Erases the line.
    ~Progress();

    void advance(std::uint64_t more_rows, std::uint64_t bytes_done);

  private:
    using Clock = std::chrono::steady_clock;

    bool enabled_;
    bool shown_ = false;
    std::uint64_t total_bytes_;
    std::uint64_t rows_ = 0;
    Clock::time_point due_;
};

}  // namespace sennit::cli
