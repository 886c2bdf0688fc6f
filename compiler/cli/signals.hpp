// What signals do to the command.
#pragma once

#include <csignal>

#include "sennit/vm.hpp"

namespace sennit::cli {

// Turns a closed pipe and a file size limit into reported errors.
void report_io_signals();

// Has `path` removed if a signal ends the process. It must live until the next call; null for none.
void remove_on_signal(const char* path);

// While one lives, signals to this thread wait.
class HoldSignals {
  public:
    HoldSignals();
    HoldSignals(const HoldSignals&) = delete;
    HoldSignals& operator=(const HoldSignals&) = delete;
    ~HoldSignals();

  private:
    sigset_t before_{};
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
    void (*outer_handler_)(int);
};

}  // namespace sennit::cli
