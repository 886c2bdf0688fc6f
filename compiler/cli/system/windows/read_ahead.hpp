// Windows cannot wait for input on a pipe with a time limit. So a thread does the reading, and the
// wait is for that thread.
#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>

#include "compiler/cli/system/descriptor.hpp"

namespace sennit::cli {

class Descriptor::ReadAhead {
  public:
    // The thread has a share in the result, since nothing can end a read that is waiting.
    static std::shared_ptr<ReadAhead> start(Descriptor source);
    explicit ReadAhead(Descriptor source) : source_(std::move(source)) {}

    bool wait(int milliseconds);
    std::size_t read(std::span<char> room);

  private:
    void keep_reading();
    [[nodiscard]] bool is_ready() const { return !unread_.empty() || has_ended_; }

    Descriptor source_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::string unread_;
    bool has_ended_ = false;
    std::exception_ptr failure_;
};

}  // namespace sennit::cli
