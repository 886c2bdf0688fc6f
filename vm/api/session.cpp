// Failures at the border between the host and the VM.
#include "vm/api/session.hpp"

#include "vm/api/access.hpp"
#include "vm/text/spelling.hpp"

namespace sennit::vm {
namespace {

// Short enough to be stored without memory.
Fault out_of_memory() {
    return {ErrorKind::limit, "out of memory", {}};
}

// A message can become a script's string, through `assert_error`.
std::string_view valid_part(std::string_view message) {
    return message.substr(0, text::valid_prefix(message));
}

}  // namespace

[[gnu::cold]] Fault current_fault(std::string_view thrower) noexcept {
    try {
        try {
            throw;
        } catch (Fault& fault) {
            return std::move(fault);
        } catch (const std::bad_alloc&) {
            return out_of_memory();
        } catch (const Exception& exception) {
            const Error& error = exception.error();
            const bool stops = error.kind == ErrorKind::limit || error.kind == ErrorKind::cancelled;
            return {stops ? error.kind : ErrorKind::runtime,
                    text::message("{} failed: {}", thrower, valid_part(error.message)), error.hint};
        } catch (const std::exception& exception) {
            return {ErrorKind::runtime,
                    text::message("{} failed: {}", thrower, valid_part(exception.what())),
                    {}};
        } catch (...) {
            return {ErrorKind::runtime, text::message("{} threw an exception", thrower), {}};
        }
    } catch (...) {
        return out_of_memory();
    }
}

[[gnu::cold]] Error as_error(Fault&& fault) {
    return {fault.kind, std::move(fault.message), std::move(fault.hint), {}, {}};
}

[[gnu::cold]] Error usage_error(const char* message) {
    return as_error({ErrorKind::usage, message, {}});
}

void defer_failure(Session& session) noexcept {
    if (!session.failure) session.failure = current_fault();
}

[[gnu::cold]] void defer_input_failure(Session& session, std::size_t input) {
    defer_failure(session);
    if (input < session.machine.input_count) unset_input(session, input);
    std::string& message = session.failure->message;
    if (message.starts_with("in the input")) return;
    const Image& image = session.machine.image;
    message =
        text::message("in the input `{}`: {}", image.text_of(image.inputs[input].name), message);
}

[[gnu::cold]] void defer_foreign_input(Session& session) {
    session.failure =
        Fault{ErrorKind::usage, "an InputId of another Program was given to the Vm", {}};
}

[[gnu::noinline]] void destroy_session(Session* session) noexcept {
    delete session;
}

[[gnu::cold]] void fail_not_own(const sennit::Value& value) {
    fail_as(
        ErrorKind::usage, "{}",
        value ? "a Value of one Vm was given to another" : "an empty Value was given to the Vm");
}

namespace {

[[gnu::cold]] Error explain_one_input(const Session& session, std::size_t input) {
    const Image& image = session.machine.image;
    const InputRow row = image.inputs[input];
    const std::string_view name = image.text_of(row.name);
    Error error{ErrorKind::input,
                {},
                std::string(image.text_of(row.hint)),
                image.position_of(row.place),
                {}};
    if (row.kind == InputKind::constant) {
        error.message = text::message(
            "`{}` is a built-in constant here, so the data supplied for it would be ignored", name);
        error.hint =
            text::message("to use the data, declare the inputs when compiling: --input {}", name);
        return error;
    }
    if (!session.machine.inputs[input].is(Tag::absent)) {
        return {ErrorKind::usage,
                text::message("the input `{}` is a function of an earlier run", name),
                {},
                error.position,
                {}};
    }
    error.message =
        text::message("`{}` is not defined, and no input of that name was supplied", name);
    text::NearestName nearest(name);
    for (std::string_view rest = session.unused_names; !rest.empty();) {
        const std::size_t end = rest.find('\n');
        nearest.consider(rest.substr(0, end));
        rest.remove_prefix(end + 1);
    }
    if (!nearest.best().empty() || error.hint.empty()) {
        for (std::size_t other = 0; other < image.inputs.size(); ++other) {
            if (session.machine.inputs[other].is(Tag::absent)) continue;
            nearest.consider(image.text_of(image.inputs[other].name));
        }
        error.hint = nearest.hint();
    }
    return error;
}

[[gnu::cold]] void note_missing_inputs(const Machine& machine, std::size_t first, Error& error) {
    constexpr std::size_t most_named = 20;
    const Image& image = machine.image;
    std::size_t missing = 0;
    for (std::size_t input = first; input < image.inputs.size(); ++input) {
        const InputRow row = image.inputs[input];
        if (row.kind != InputKind::required || !machine.inputs[input].is(Tag::absent)) continue;
        if (++missing > most_named) continue;
        add_note(error, text::message("the input `{}` is also missing", image.text_of(row.name)),
                 image.position_of(row.place));
    }
    if (missing > most_named) {
        add_note(error, text::message("and {} more", missing - most_named));
    }
}

}  // namespace

[[gnu::cold]] Error explain_input(const Session& session, std::size_t input) {
    Error error = explain_one_input(session, input);
    note_missing_inputs(session.machine, input + 1, error);
    return error;
}

}  // namespace sennit::vm
