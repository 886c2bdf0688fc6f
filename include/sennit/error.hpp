// Errors as values. Everything here owns its contents and may be copied between threads.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "sennit/export.h"

namespace sennit {

enum class ErrorKind {
    compile,    // The source is not a valid program.
    bytecode,   // The bytecode is truncated, damaged or of a newer version.
    input,      // An input is missing, or data is malformed.
    runtime,    // The script failed, or a host function threw.
    limit,      // A limit was reached, or the system ran out of memory.
    cancelled,  // Vm::cancel stopped the run.
    io,         // A file could not be read, or the output could not be written.
    usage,      // The host broke a rule stated in these headers.
};

// What becomes of a warning: a likely mistake, in a program that works all the same.
enum class Warnings {
    report,  // It goes to `on_warning`, if there is one, and changes nothing else.
    error,   // It ends the compilation or the run. A script cannot catch it.
    off,
};

// A place in a source or data file. `line` is 0 where none is known, as in stripped bytecode.
struct Position {
    std::string file;
    std::uint32_t line = 0;    // From 1.
    std::uint32_t column = 0;  // From 1, in code points.
    std::uint32_t length = 0;  // Code points of this line that the error covers.
    std::string source_line;   // The whole line, without its line break.
};

// A second place that explains an error: where a literal opened, or a call that led here.
struct Note {
    std::string message;
    Position position;
};

struct SENNIT_API Error {
    ErrorKind kind = ErrorKind::runtime;
    std::string message;
    std::string hint;  // May be empty.
    Position position;
    std::vector<Note> notes;  // Calls come innermost first.
    bool is_warning = false;  // True of those that `on_warning` is given, and of no others.

    // `file:line:column: error: cause`, the source line with a caret, the hint and the notes.
    // A warning says `warning:`. Ends with a line break. `colour` adds terminal escapes.
    [[nodiscard]] std::string to_string(bool colour = false) const;
};

// Thrown by Result::value alone. A host that tests its results never sees one.
class SENNIT_API Exception : public std::runtime_error {
  public:
    explicit Exception(const Error& error);
    [[nodiscard]] const Error& error() const noexcept { return *error_; }

  private:
    std::shared_ptr<const Error> error_;
};

template <class T = void>
class Result;

// Success, or the error that prevented it.
template <>
class [[nodiscard]] Result<void> {
  public:
    Result() = default;
    SENNIT_API Result(const Error& error);

    explicit operator bool() const noexcept { return error_ == nullptr; }
    // Only for a result that is false.
    [[nodiscard]] const Error& error() const noexcept { return *error_; }
    // Throws Exception for a result that is false.
    void value() const {
        if (error_) throw Exception(*error_);
    }

  private:
    std::shared_ptr<const Error> error_;
};

// A T, or the error that prevented it.
template <class T>
class [[nodiscard]] Result {
  public:
    Result(T value) : value_(std::move(value)) {}
    Result(const Error& error) : status_(error) {}

    explicit operator bool() const noexcept { return value_.has_value(); }
    // Only for a result that is false.
    [[nodiscard]] const Error& error() const noexcept { return status_.error(); }

    // These throw Exception for a result that is false.
    [[nodiscard]] const T& value() const& { return status_.value(), *value_; }
    [[nodiscard]] T value() && { return status_.value(), std::move(*value_); }
    const T& operator*() const& { return value(); }
    T operator*() && { return std::move(*this).value(); }
    const T* operator->() const { return &value(); }

  private:
    std::optional<T> value_;
    Result<void> status_;
};

}  // namespace sennit
