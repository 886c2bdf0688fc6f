#include "vm/values/budget.hpp"

#include "vm/values/fault.hpp"

namespace sennit::vm {

void Budget::settle() {
    const auto debt = static_cast<std::uint64_t>(-slice_);
    slice_ = 0;
    check_cancel();
    if (debt > reserve_) fail_limit("steps", "step", max_steps_, "steps");
    reserve_ -= debt;
    next_slice();
}

void Budget::fail_cancelled() {
    forget_cancel();
    fail_as(ErrorKind::cancelled, "the run was cancelled");
}

}  // namespace sennit::vm
