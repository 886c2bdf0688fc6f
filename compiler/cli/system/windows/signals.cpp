// Windows calls the handler on a thread of its own, so a lock does the work of a signal mask.
#include "compiler/cli/system/signals.hpp"

#include <mutex>

#include "compiler/cli/system/entries.hpp"
#include "compiler/cli/system/windows/api.hpp"

namespace sennit::cli {
namespace {

// What the shell expects of a process that Ctrl-C has ended.
constexpr UINT interrupted_status = 0xC000013A;

struct Duties {
    std::recursive_mutex mutex;
    std::string file_to_remove;
    const RemoveDirectoryOnSignal* directory_to_remove = nullptr;
    int cancellers = 0;
    Vm* vm_to_cancel = nullptr;
};

Duties& duties();

BOOL WINAPI handle_signal(DWORD signal) {
    const HoldSignals held;
    const Duties& wanted = duties();
    if (signal == CTRL_C_EVENT && wanted.cancellers != 0) {
        if (wanted.vm_to_cancel != nullptr) wanted.vm_to_cancel->cancel();
        return TRUE;
    }
    // A file that is still open goes when the process does.
    if (!wanted.file_to_remove.empty()) remove_entry(wanted.file_to_remove);
    if (wanted.directory_to_remove != nullptr) wanted.directory_to_remove->remove();
    // With the lock still held, so that no other thread goes on.
    return TerminateProcess(GetCurrentProcess(), interrupted_status);
}

// Never destroyed, since Ctrl-C may come while the process exits.
Duties& duties() {
    static Duties* const only = [] {
        SetConsoleCtrlHandler(handle_signal, TRUE);
        return new Duties;
    }();
    return *only;
}

}  // namespace

// Here they are errors already.
void report_io_signals() {}

void remove_on_signal(const char* path) {
    const HoldSignals held;
    duties().file_to_remove = path == nullptr ? "" : path;
}

RemoveDirectoryOnSignal::RemoveDirectoryOnSignal(std::string path) : path_(std::move(path)) {
    const HoldSignals held;
    duties().directory_to_remove = this;
}

RemoveDirectoryOnSignal::~RemoveDirectoryOnSignal() {
    const HoldSignals held;
    duties().directory_to_remove = nullptr;
}

void RemoveDirectoryOnSignal::remove() const noexcept {
    // The directory cannot go until the file that another thread may be writing is closed.
    constexpr int most_passes = 100;
    constexpr DWORD pause_milliseconds = 10;
    const std::wstring native = native_path(path_);
    for (int pass = 0; pass < most_passes; ++pass) {
        remove_directory_of_files(path_);
        if (GetFileAttributesW(native.c_str()) == INVALID_FILE_ATTRIBUTES) return;
        Sleep(pause_milliseconds);
    }
}

HoldSignals::HoldSignals() {
    duties().mutex.lock();
}

HoldSignals::~HoldSignals() {
    duties().mutex.unlock();
}

CancelOnInterrupt::CancelOnInterrupt(Vm* vm) {
    const HoldSignals held;
    outer_ = std::exchange(duties().vm_to_cancel, vm);
    ++duties().cancellers;
}

CancelOnInterrupt::~CancelOnInterrupt() {
    const HoldSignals held;
    duties().vm_to_cancel = outer_;
    --duties().cancellers;
}

}  // namespace sennit::cli
