// Verified bytecode.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sennit/error.hpp"

namespace sennit {

namespace vm {
class Image;
struct Access;
}  // namespace vm

// A name that the program takes from its host.
struct InputInfo {
    std::string name;
    bool required = true;  // A run that lacks it fails before any output.
    Position position;     // Its first use.
};

// An input's name, looked up once. It is valid for every Vm of the Program that gave it.
enum class InputId : std::size_t {};

// A Program never changes. Copies share one image, and any number of threads may use it at once.
class SENNIT_API Program {
  public:
    // Verifies `bytecode` and keeps it.
    static Result<Program> load(std::string bytecode);
    // Verifies `bytecode` and runs it where it lies, at any alignment. The bytes must stay
    // unchanged, and outlive every Program, Vm and Value made from them.
    static Result<Program> load_in_place(std::span<const unsigned char> bytecode);

    // Whether `bytes` start as bytecode does, whole or not.
    static bool looks_like_bytecode(std::string_view bytes) noexcept;

    // The bytes to save. They live as long as the Program.
    [[nodiscard]] std::string_view bytecode() const noexcept;
    // In order of name.
    [[nodiscard]] std::vector<InputInfo> inputs() const;
    [[nodiscard]] std::optional<InputId> find_input(std::string_view name) const noexcept;

  private:
    friend struct vm::Access;
    explicit Program(std::shared_ptr<const vm::Image> image) : image_(std::move(image)) {}

    std::shared_ptr<const vm::Image> image_;
};

}  // namespace sennit
