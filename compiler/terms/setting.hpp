// Gives a variable a value until the end of the block.
#pragma once

#include <utility>

namespace sennit::compiler {

template <class T>
class [[nodiscard]] Setting {
  public:
    Setting(T& variable, T value) : variable_(variable), saved_(std::exchange(variable, value)) {}
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;
    ~Setting() { variable_ = saved_; }

  private:
    T& variable_;
    T saved_;
};

}  // namespace sennit::compiler
