// What the C API's handles hold, and how results and failures cross into C. All inline, since both
// libraries use it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sennit/sennit.h"
#include "sennit/sennit.hpp"

// Views alone, so that the error for "out of memory" can be a constant.
struct sennit_error {
    sennit_error_kind kind;
    std::string_view message;
    std::array<std::string_view, 2> reports;  // Plain, then in colour.
    const sennit::Error* details;             // Null for the constant; otherwise an OwnedError's.
};

struct sennit_program {
    sennit::Program program;
    std::vector<sennit::InputInfo> inputs;
};

struct sennit_string {
    std::string text;
};

struct sennit_value {
    sennit::Value value;
};

struct sennit_vm {
    sennit::Vm vm;
    std::optional<std::string> failure{};  // From sennit_fail, until the host function returns.
    bool starved = false;                  // The C layer ran out of memory since the last run.
};

namespace sennit::c {

inline std::string_view view(sennit_text text) {
    return text.size == 0 ? "" : std::string_view(text.data, text.size);
}

inline sennit_text text_of(std::string_view text) {
    return {text.empty() ? "" : text.data(), text.size()};
}

inline const Value& value_of(const sennit_value* handle) {
    static const Value none;
    return handle != nullptr ? handle->value : none;
}

class OwnedError : public sennit_error {
  public:
    [[gnu::cold]] explicit OwnedError(const Error& error)
        : sennit_error{},
          failure_(error),
          plain_(error.to_string()),
          coloured_(error.to_string(true)) {
        kind = static_cast<sennit_error_kind>(error.kind);
        details = &failure_.error();
        message = details->message;
        reports = {plain_, coloured_};
    }
    OwnedError(const OwnedError&) = delete;
    OwnedError& operator=(const OwnedError&) = delete;

  private:
    Result<> failure_;  // Holds the copy of the Error.
    std::string plain_;
    std::string coloured_;
};

inline sennit_error* out_of_memory() {
    constexpr std::string_view report = "error: out of memory\n";
    static constexpr sennit_error error{
        SENNIT_ERROR_LIMIT, "out of memory", {report, report}, nullptr};
    return const_cast<sennit_error*>(&error);  // Nothing writes to an error.
}

// What C gets for each kind of result.
inline sennit_text to_c(std::string_view text) {
    return text_of(text);
}
inline sennit_string* to_c(std::string text) {
    return new sennit_string{std::move(text)};
}
inline sennit_value* to_c(Value value) {
    return value ? new sennit_value{std::move(value)} : nullptr;
}
inline sennit_program* to_c(const Program& program) {
    return new sennit_program{program, program.inputs()};
}

inline void reset(sennit_text& out) {
    out = text_of({});
}
template <class Handle>
void reset(Handle*& out) {
    out = nullptr;
}

// Stores what `work`'s Result holds in `out`, if there is one, or gives its error. The C++ API
// returns its errors, so all that is left to throw is a failed allocation.
template <class Work, class... Out>
sennit_error* attempt(Work work, Out*... out) noexcept {
    (reset(*out), ...);
    try {
        auto result = work();
        if (!result) return new OwnedError(result.error());
        ((*out = to_c(std::move(result).value())), ...);
        return nullptr;
    } catch (...) {
        return out_of_memory();
    }
}

// For work with no error to return: the VM's next run reports a failure.
template <class Work>
void attempt_later(sennit_vm* handle, Work work) noexcept {
    try {
        work(handle->vm);
    } catch (...) {
        handle->starved = true;
    }
}

}  // namespace sennit::c
