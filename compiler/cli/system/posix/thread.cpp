#include "compiler/cli/system/thread.hpp"

#include <pthread.h>

#include <cstring>

#include "compiler/cli/system/posix/failure.hpp"

namespace sennit::cli {
namespace {

// It is a number on some systems, and a pointer on others.
constexpr std::size_t handle_size = sizeof(pthread_t);
static_assert(handle_size <= sizeof(std::uintptr_t));

void* run_work(void* work) noexcept {
    (*static_cast<std::function<void()>*>(work))();
    return nullptr;
}

}  // namespace

Thread::Thread(std::function<void()> work) : work_(std::move(work)) {
    pthread_attr_t settings{};
    if (const int failure = pthread_attr_init(&settings)) throw_errno(failure);
    pthread_t thread{};
    int failure = pthread_attr_setstacksize(&settings, thread_stack_size);
    if (failure == 0) failure = pthread_create(&thread, &settings, run_work, &work_);
    pthread_attr_destroy(&settings);
    if (failure != 0) throw_errno(failure);
    std::memcpy(&handle_, &thread, handle_size);
}

Thread::~Thread() {
    pthread_t thread{};
    std::memcpy(&thread, &handle_, handle_size);
    pthread_join(thread, nullptr);
}

}  // namespace sennit::cli
