// Runs a test on the smallest thread stack that Sennit promises to work on.
#pragma once

#include <pthread.h>

#include <exception>
#include <functional>
#include <stdexcept>

namespace sennit::testing {

// Under AddressSanitizer, frames are several times as large, and the largest tests take minutes.
#ifdef SENNIT_SANITIZE_ADDRESS
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

#ifdef __EMSCRIPTEN__

// There are no threads, and the program is linked with a stack of that size.
inline void on_small_stack(const std::function<void()>& body) {
    body();
}

#else

inline void on_small_stack(const std::function<void()>& body) {
#ifdef NDEBUG
    constexpr std::size_t stack_size = is_sanitized ? 16 << 20 : 1 << 20;
#else
    constexpr std::size_t stack_size = 16 << 20;  // The promise is about optimised builds.
#endif
    struct Job {
        const std::function<void()>& body;
        std::exception_ptr thrown;
    } job{body, nullptr};
    const auto run = [](void* argument) -> void* {
        auto& started = *static_cast<Job*>(argument);
        try {
            started.body();
        } catch (...) {
            started.thrown = std::current_exception();
        }
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    pthread_t thread{};
    const int failure = pthread_create(&thread, &attributes, run, &job);
    pthread_attr_destroy(&attributes);
    if (failure != 0) throw std::runtime_error("cannot start a thread");
    pthread_join(thread, nullptr);
    if (job.thrown) std::rethrow_exception(job.thrown);
}

#endif

}  // namespace sennit::testing
