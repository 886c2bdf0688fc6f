// Where the errors and warnings of one compilation go.
#pragma once

#include <cstddef>
#include <vector>

#include "sennit/error.hpp"

namespace sennit::compiler {

enum class Severity { warning, error };

struct Diagnostic {
    Severity severity;
    Error error;
};

class Diagnostics {
  public:
    // Thrown to end the compilation, once there are errors and no more are wanted or can be found.
    struct Stop {};

    // Each diagnostic holds a copy of its source line, so even `sennit check` must draw a line.
    static constexpr std::size_t most_ever = 100;

    explicit Diagnostics(std::size_t most_errors = 1) : most_errors_(most_errors) {}

    // Throws Stop at the last error that is wanted. Warnings past most_ever are dropped.
    void add(Severity severity, Error error);
    void stop_if_failed() const;
    // For an error after which nothing more can be found.
    void add_last(Error error);

    [[nodiscard]] bool has_failed() const { return errors_ != 0; }
    [[nodiscard]] bool wants_warnings() const { return all_.size() - errors_ < most_ever; }
    // Whether there may be more errors than were kept.
    [[nodiscard]] bool is_full() const { return errors_ == most_errors_; }
    // The error that was found first. There must be one.
    [[nodiscard]] const Error& first_error() const;
    // File by file, in the order in which each was first complained of, and then by position.
    [[nodiscard]] std::vector<Diagnostic> in_order() const;

  private:
    std::size_t most_errors_;
    std::size_t errors_ = 0;
    std::vector<Diagnostic> all_;
};

}  // namespace sennit::compiler
