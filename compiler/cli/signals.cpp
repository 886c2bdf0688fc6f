#include "compiler/cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

#include "compiler/cli/report.hpp"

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

void remove_file() {
    if (const char* path = file_to_remove) unlink(path);
}

void remove_file_and_die(int signal) {
    remove_file();
    handle(signal, SIG_DFL);
    static_cast<void>(raise(signal));
}

void report_lost_mapping(int /*signal*/) {
    remove_file();
    write_to_stderr("sennit: error: a file was cut short while it was being read\n");
    _exit(exit_fault);
}

void cancel_run(int /*signal*/) {
    if (Vm* vm = vm_to_cancel) vm->cancel();
}

}  // namespace

void report_io_signals() {
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    handle(SIGBUS, report_lost_mapping);
}

void remove_on_signal(const char* path) {
    file_to_remove = path;
    if (path == nullptr) return;
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU}) {
        // Under nohup, or in the background, the signal is meant to stay ignored.
        if (handle(signal, remove_file_and_die) == SIG_IGN) handle(signal, SIG_IGN);
    }
}

CancelOnInterrupt::CancelOnInterrupt(Vm* vm)
    : outer_(vm_to_cancel.exchange(vm)), outer_handler_(handle(SIGINT, cancel_run)) {}

CancelOnInterrupt::~CancelOnInterrupt() {
    handle(SIGINT, outer_handler_);
    vm_to_cancel = outer_;
}

}  // namespace sennit::cli
