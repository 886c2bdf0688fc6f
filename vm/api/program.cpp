#include "sennit/program.hpp"

#include "vm/api/session.hpp"

namespace sennit {

[[gnu::cold]] Result<Program> Program::load(std::string bytecode) {
    try {
        return Program(std::make_shared<vm::Image>(std::move(bytecode)));
    } catch (...) {
        return vm::as_error(vm::current_fault());
    }
}

[[gnu::cold]] Result<Program> Program::load_in_place(std::span<const unsigned char> bytecode) {
    try {
        const std::string_view bytes(reinterpret_cast<const char*>(bytecode.data()),
                                     bytecode.size());
        return Program(std::make_shared<vm::Image>(bytes));
    } catch (...) {
        return vm::as_error(vm::current_fault());
    }
}

// No source starts with the first byte of the signature, in any of its encodings.
bool Program::looks_like_bytecode(std::string_view bytes) noexcept {
    return !bytes.empty() && vm::magic.starts_with(bytes.substr(0, 4));
}

std::string_view Program::bytecode() const noexcept {
    return image_->bytes();
}

[[gnu::cold]] [[gnu::cold]] std::vector<InputInfo> Program::inputs() const {
    // Sized at the start, since the code that grows such a vector is large.
    std::vector<InputInfo> inputs(image_->inputs.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < image_->inputs.size(); ++i) {
        const vm::InputRow row = image_->inputs[i];
        if (row.kind == vm::InputKind::constant) continue;
        inputs[count++] = {std::string(image_->text_of(row.name)),
                           row.kind == vm::InputKind::required, image_->position_of(row.place)};
    }
    while (inputs.size() != count) inputs.pop_back();
    return inputs;
}

std::optional<InputId> Program::find_input(std::string_view name) const noexcept {
    const auto index = image_->find_input(name);
    if (!index) return std::nullopt;
    return InputId{*index};
}

}  // namespace sennit
