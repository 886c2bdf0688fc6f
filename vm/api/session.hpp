// What a Vm and its Values share.
#pragma once

#include <exception>
#include <new>
#include <optional>
#include <string>

#include "sennit/vm.hpp"
#include "vm/interpreter/machine.hpp"

namespace sennit::vm {

class Session {
  public:
    Session(Program loaded, const Image& image, Vm& owner)
        : program(std::move(loaded)), machine(image), vm(&owner) {}

    Program program;  // Keeps the image alive.
    Machine machine;
    Vm* vm;                   // Null once that is destroyed.
    std::size_t handles = 1;  // The Vm and its Values.
    Limits limits;
    bool crlf = false;
    bool running = false;
    std::optional<Fault> failure;  // The first since the last run, in making a value or an input.
    std::string unused_names;      // Given to `set`, for suggestions. Each ends with a line break.
};

// Call in a handler: gives the exception as a Fault. `thrower` says whose it was, if not the VM's.
Fault current_fault(std::string_view thrower = "a callback") noexcept;

// With no position.
Error as_error(Fault&& fault);
Error usage_error(const char* message);

// Keeps the exception being handled for the next run to report.
void defer_failure(Session& session) noexcept;

// Lets go of one handle, and of the session with the last.
void release_handle(Session* session) noexcept;

// Throws a Fault unless `value` is one of this session.
void require_own(const Session& session, const sennit::Value& value);

// The error for the first input that keeps a run from starting. Its notes name the missing others.
Error explain_input(const Session& session, std::size_t input);

}  // namespace sennit::vm
