#include "compiler/cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace sennit::cli {
namespace {

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a handler can reach nothing else
std::atomic<const char*> file_to_remove = nullptr;
std::atomic<Vm*> vm_to_cancel = nullptr;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

using Handler = void (*)(int);

// Unlike std::signal, this lets the signal interrupt a system call.
Handler handle(int signal, Handler handler) {
    struct sigaction action {};
    struct sigaction before {};
    action.sa_handler = handler;
    sigaction(signal, &action, &before);
    return before.sa_handler;
}

void remove_file_and_die(int signal) {
    if (const char* path = file_to_remove) unlink(path);
    handle(signal, SIG_DFL);
    static_cast<void>(raise(signal));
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
    if (path == nullptr) return;
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU}) {
        // Under nohup, or in the background, the signal is meant to stay ignored.
        if (handle(signal, remove_file_and_die) == SIG_IGN) handle(signal, SIG_IGN);
    }
}

HoldSignals::HoldSignals() {
    sigset_t all{};
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
}

HoldSignals::~HoldSignals() {
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

CancelOnInterrupt::CancelOnInterrupt(Vm* vm)
    : outer_(vm_to_cancel.exchange(vm)), outer_handler_(handle(SIGINT, cancel_run)) {}

CancelOnInterrupt::~CancelOnInterrupt() {
    handle(SIGINT, outer_handler_);
    vm_to_cancel = outer_;
}

}  // namespace sennit::cli
