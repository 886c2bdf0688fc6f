// What signals do to the command. On Windows those are Ctrl-C, Ctrl-Break and closing the console.
#pragma once

#include <atomic>
#include <cstddef>
#include <string>

#include "sennit/vm.hpp"

namespace sennit::cli {

// Turns a closed pipe and a file size limit into reported errors.
void report_io_signals();

// Has `path` removed if a signal ends the process. It must live until the next call; null for none.
void remove_on_signal(const char* path);

// While one lives, a signal that ends the process first removes a directory, and its files, whose
// names are the numbers from 0. Only one may live at a time.
class RemoveDirectoryOnSignal {
  public:
    explicit RemoveDirectoryOnSignal(std::string path);
    RemoveDirectoryOnSignal(const RemoveDirectoryOnSignal&) = delete;
    RemoveDirectoryOnSignal& operator=(const RemoveDirectoryOnSignal&) = delete;
    ~RemoveDirectoryOnSignal();

    void set_file_count(std::size_t count) { file_count_ = count; }
    // Safe in a signal handler.
    void remove() const noexcept;

  private:
    std::string path_;
    std::atomic<std::size_t> file_count_ = 0;
};

// While one lives, signals to this thread wait. They nest.
class HoldSignals {
  public:
    HoldSignals();
    HoldSignals(const HoldSignals&) = delete;
    HoldSignals& operator=(const HoldSignals&) = delete;
    ~HoldSignals();
};

// While one lives, Ctrl-C does not end the process: it interrupts a read, and cancels `vm` if
// there is one. They nest.
class CancelOnInterrupt {
  public:
    explicit CancelOnInterrupt(Vm* vm);
    CancelOnInterrupt(const CancelOnInterrupt&) = delete;
    CancelOnInterrupt& operator=(const CancelOnInterrupt&) = delete;
    ~CancelOnInterrupt();

  private:
    Vm* outer_;
};

}  // namespace sennit::cli
