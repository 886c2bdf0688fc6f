// What a Vm and its Values share.
#pragma once

#include <exception>
#include <new>
#include <optional>
#include <string>

#include "sennit/vm.hpp"
#include "vm/api/loans.hpp"
#include "vm/api/struct_plans.hpp"
#include "vm/interpreter/machine.hpp"

struct sennit_vm;

namespace sennit::vm {

class Session {
  public:
    Session(Program loaded, const Image& image, Vm& owner)
        : program(std::move(loaded)), machine(image), vm(&owner) {}

    Program program;  // Keeps the image alive.
    Machine machine;
    StructPlans struct_plans;
    Loans loans;
    sennit_vm* c_handle = nullptr;  // If the C API made it.
    Vm* vm;                         // Null once that is destroyed.
    std::size_t handles = 1;        // The Vm and its Values.
    Limits limits;
    bool crlf = false;
    bool running = false;
    bool host_may_call = false;    // It may have been given a function of the last run.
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

// The same for a failure to set an input, which is left unset.
void defer_input_failure(Session& session, std::size_t input);

void defer_foreign_input(Session& session);
// False, with a failure kept for the next run, if the program has no such input.
inline bool check_input_id(Session& session, std::size_t input) {
    if (input < session.machine.image.inputs.size()) return true;
    defer_foreign_input(session);
    return false;
}

// Only once the machine is prepared.
inline void unset_input(Session& session, std::size_t input) noexcept {
    if (session.loans.has_list_for(input)) session.loans.take(session.machine.heap, input);
    session.machine.heap.store(session.machine.inputs[input], Value::absent());
}

void destroy_session(Session* session) noexcept;
// Lets go of one handle, and of the session with the last.
inline void release_handle(Session* session) noexcept {
    if (--session->handles == 0) destroy_session(session);
}

// For a Value that is empty, or of another session.
[[noreturn]] void fail_not_own(const sennit::Value& value);

// The error for the first input that keeps a run from starting. Its notes name the missing others.
Error explain_input(const Session& session, std::size_t input);

}  // namespace sennit::vm
