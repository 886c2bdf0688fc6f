// The way between the public classes and what is behind them, for the project's own use.
#pragma once

#include <memory>
#include <string>

#include "sennit/sennit.hpp"
#include "vm/api/session.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {

struct Access {
    static Session& session(const Vm& vm) { return *vm.session_; }
    // Null for Kind::none.
    static Session* session(const sennit::Value& value) { return value.session_; }
    static Runtime& runtime(Vm& vm) { return vm.session_->machine; }

    // May throw a Fault: a list of characters is packed, so that the host can read it as text.
    static sennit::Value wrap(Session& session, Ref value) {
        Ref owned(session.machine.heap, value.take());
        pack_if_text(session.machine.heap, owned.place());
        return adopt(session, owned.take());
    }
    // Takes over a reference, to a value that needs no packing.
    static sennit::Value adopt(Session& session, Value owned) noexcept {
        sennit::Value handle;
        handle.session_ = &session;
        handle.bits_ = owned.bits();
        ++session.handles;
        return handle;
    }
    static sennit::Value wrap(Vm& vm, Ref value) { return wrap(*vm.session_, std::move(value)); }
    // Borrowed. Absent for Kind::none.
    static Value unwrap(const sennit::Value& value) {
        return value.session_ == nullptr ? Value::absent() : Value::from_bits(value.bits_);
    }

    static std::optional<InputId> look_up(Vm& vm, std::string_view name) {
        const InputId input = vm.look_up(name);
        return input != Vm::unused ? std::optional(input) : std::nullopt;
    }

    static const Image& image(const Program& program) { return *program.image_; }
    // Only for a Program that has just been loaded, which nothing else can be reading.
    static void set_directory(Program& program, std::string directory) {
        std::const_pointer_cast<Image>(program.image_)->directory = std::move(directory);
    }
    // A copy of the program that runs every instruction by its general version.
    static Program without_fast_paths(const Program& program) {
        auto image = std::make_shared<Image>(std::string(program.bytecode()));
        image->directory = program.image_->directory;
        image->other_loop = execute_all;
        return Program(std::move(image));
    }
};

// Borrowed. Throws a Fault unless `value` is one of this session.
inline Value unwrap_own(const Session& session, const sennit::Value& value) {
    if (Access::session(value) != &session) fail_not_own(value);
    return Access::unwrap(value);
}

}  // namespace sennit::vm
