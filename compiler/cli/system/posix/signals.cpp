#include "compiler/cli/system/signals.hpp"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>

namespace sennit::cli {
namespace {

using Handler = void (*)(int);

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a handler can reach nothing else
std::atomic<const char*> file_to_remove = nullptr;
std::atomic<const RemoveDirectoryOnSignal*> directory_to_remove = nullptr;
std::atomic<Vm*> vm_to_cancel = nullptr;
// How many of each guard live, and what the outermost one found.
thread_local int holds = 0;
thread_local sigset_t mask_before_holds;
int cancellers = 0;
Handler handler_before_cancellers = nullptr;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// Unlike std::signal, this lets the signal interrupt a system call.
Handler handle(int signal, Handler handler) {
    struct sigaction action {};
    struct sigaction before {};
    action.sa_handler = handler;
    sigaction(signal, &action, &before);
    return before.sa_handler;
}

void remove_files_and_die(int signal) {
    if (const char* path = file_to_remove) unlink(path);
    if (const RemoveDirectoryOnSignal* directory = directory_to_remove) directory->remove();
    handle(signal, SIG_DFL);
    static_cast<void>(raise(signal));
}

void handle_fatal_signals() {
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU}) {
        // Under nohup, or in the background, the signal is meant to stay ignored.
        if (handle(signal, remove_files_and_die) == SIG_IGN) handle(signal, SIG_IGN);
    }
}

void cancel_run(int /*signal*/) {
    if (Vm* vm = vm_to_cancel) vm->cancel();
}

}  // namespace

void report_io_signals() {
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

void remove_on_signal(const char* path) {
    file_to_remove = path;
    if (path != nullptr) handle_fatal_signals();
}

RemoveDirectoryOnSignal::RemoveDirectoryOnSignal(std::string path) : path_(std::move(path)) {
    directory_to_remove = this;
    handle_fatal_signals();
}

RemoveDirectoryOnSignal::~RemoveDirectoryOnSignal() {
    directory_to_remove = nullptr;
}

void RemoveDirectoryOnSignal::remove() const noexcept {
    const int directory = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    // Another thread may go on adding files until the directory is gone.
    constexpr int most_passes = 100;
    std::size_t number = 0;
    for (int pass = 0; pass < most_passes; ++pass) {
        for (; number < file_count_; ++number) {
            std::array<char, 24> name{};
            std::to_chars(name.data(), &name.back(), number);
            unlinkat(directory, name.data(), 0);
        }
        if (rmdir(path_.c_str()) == 0 || errno != ENOTEMPTY) return;
        if (number != 0) --number;  // It is counted before it is made.
    }
}

HoldSignals::HoldSignals() {
    if (holds++ != 0) return;
    sigset_t all{};
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask_before_holds);
}

HoldSignals::~HoldSignals() {
    if (--holds == 0) pthread_sigmask(SIG_SETMASK, &mask_before_holds, nullptr);
}

CancelOnInterrupt::CancelOnInterrupt(Vm* vm) : outer_(vm_to_cancel.exchange(vm)) {
    if (cancellers++ == 0) handler_before_cancellers = handle(SIGINT, cancel_run);
}

CancelOnInterrupt::~CancelOnInterrupt() {
    if (--cancellers == 0) handle(SIGINT, handler_before_cancellers);
    vm_to_cancel = outer_;
}

}  // namespace sennit::cli
