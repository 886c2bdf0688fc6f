#include "compiler/cli/system/windows/read_ahead.hpp"

#include <chrono>
#include <thread>
#include <vector>

namespace sennit::cli {
namespace {

constexpr std::size_t most_unread = std::size_t{128} << 10;

}  // namespace

std::shared_ptr<Descriptor::ReadAhead> Descriptor::ReadAhead::start(Descriptor source) {
    auto ahead = std::make_shared<ReadAhead>(std::move(source));
    std::thread([ahead] { ahead->keep_reading(); }).detach();
    return ahead;
}

void Descriptor::ReadAhead::keep_reading() {
    std::exception_ptr failure;
    try {
        std::vector<char> block(most_unread);
        for (std::optional<std::size_t> count; (count = source_.read(block)) != 0U;) {
            std::unique_lock lock(mutex_);
            unread_.append(block.data(), count.value_or(0));
            changed_.notify_all();
            changed_.wait(lock, [this] { return unread_.size() < most_unread; });
        }
    } catch (...) {
        failure = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    failure_ = failure;
    has_ended_ = true;
    changed_.notify_all();
}

bool Descriptor::ReadAhead::wait(int milliseconds) {
    std::unique_lock lock(mutex_);
    return changed_.wait_for(lock, std::chrono::milliseconds(milliseconds),
                             [this] { return is_ready(); });
}

std::size_t Descriptor::ReadAhead::read(std::span<char> room) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return is_ready(); });
    if (unread_.empty() && failure_) std::rethrow_exception(failure_);
    const std::size_t count = unread_.copy(room.data(), room.size());
    unread_.erase(0, count);
    changed_.notify_all();
    return count;
}

}  // namespace sennit::cli
