// Runs a Program.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <iterator>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "sennit/error.hpp"
#include "sennit/program.hpp"
#include "sennit/struct.hpp"
#include "sennit/value.hpp"

namespace sennit {

// What one run may use.
struct Limits {
    static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

    // Loop iterations, calls, and the elements and text that operations work through.
    std::uint64_t max_steps = 2'000'000'000;
    // Bytes that the Vm holds: inputs, values, stacks and unwritten output.
    std::uint64_t max_memory = std::uint64_t{2} << 30;
    // Bytes written.
    std::uint64_t max_output = std::uint64_t{16} << 30;
    // Calls that have not returned. Tail calls do not count.
    std::uint64_t max_depth = 1'000'000;
};

enum class Newline { lf, crlf };

// Gets the Vm that calls it and the argument, and returns a value of that Vm. It may make and
// read values, but not start a run or change inputs. An exception becomes a script error.
using HostFunction = std::function<Value(Vm&, const Value&)>;

// Gets the next piece of output, valid during the call. False or an exception fails the run.
using Writer = std::function<bool(std::string_view)>;

// All the state of a run: cheap to make, and cheaper to reuse. Any error leaves it usable.
// One thread at a time may use a Vm and its Values; only `cancel` may be called from another.
// A Vm that was moved from may only be assigned or destroyed.
class SENNIT_API Vm {
  public:
    explicit Vm(Program program, const Limits& limits = {});
    Vm(Vm&& other) noexcept;
    Vm& operator=(Vm&& other) noexcept;
    Vm(const Vm&) = delete;
    Vm& operator=(const Vm&) = delete;
    ~Vm();

    // Making values. A failure (text that is not UTF-8, NaN, the memory limit) gives none, and
    // the next run, or the host function's call, reports it.

    // Copies a bool, number, enum, char32_t, text, nullptr, std::optional, pointer, pair, map with
    // text keys or range, nested at will. An integer beyond 2^53 becomes the string of its digits.
    // For a type of your own, use SENNIT_STRUCT, or declare
    // `sennit::Value to_sennit(sennit::Vm&, const T&)` in its namespace.
    template <class T>
    Value value(const T& from);
    Value symbol(std::string_view name);
    Value list(std::span<const Value> elements);
    Value list(std::initializer_list<Value> elements) {
        return list(std::span(elements.begin(), elements.size()));
    }
    // Of fields with one name, the last wins.
    using Field = std::pair<std::string_view, Value>;
    Value record(std::span<const Field> fields);
    Value record(std::initializer_list<Field> fields) {
        return record(std::span(fields.begin(), fields.size()));
    }
    Value function(std::string_view name, HostFunction body);

    // Inputs. Each stays set until it is set again or `clear` is called.

    // Takes what `value` takes. A name that the program does not use is ignored. It borrows the
    // long text of a described struct, unless that is a temporary: see SENNIT_STRUCT.
    template <class T>
    Vm& set(std::string_view name, const T& from) {
        if (const auto input = look_up(name); input != unused) set(input, from);
        return *this;
    }
    template <class T>
    Vm& set(std::string_view name, const T&& from) {
        if (const auto input = look_up(name); input != unused)
            set(input, static_cast<const T&&>(from));
        return *this;
    }
    template <class T>
    Vm& set(InputId input, const T& from) {
        set_any(input, from, true);
        return *this;
    }
    template <class T>
    Vm& set(InputId input, const T&& from) {
        set_any(input, from, std::ranges::enable_borrowed_range<T> || std::is_pointer_v<T>);
        return *this;
    }
    // Sets an input for each field.
    Vm& set_fields(const Value& record);
    Vm& define(std::string_view name, HostFunction body) {
        return set(name, function(name, std::move(body)));
    }
    // Forgets the inputs, the last run, and any failure or `cancel` that no run has reported.
    void clear() noexcept;

    // Running. Each `render` writes `string(value)`, escaped as the program was compiled to.

    // The text lives until the next run, or the end of the Vm.
    Result<std::string_view> render();
    // These stream, so a run that fails may have written part of its text.
    Result<> render(const Writer& writer);
    Result<> render(std::ostream& stream);
    // Writes a value of this Vm, such as the result of `call`. The text lives as above.
    Result<std::string_view> render(const Value& value);

    Result<Value> evaluate();
    // Calls a function that the latest `evaluate` gave, with limits of its own. The function
    // sees the inputs as they are now, and the top-level definitions as they were evaluated.
    // A script's function ends with the next `render`, `evaluate` or `clear`: from then on, to
    // call it is an error, wherever it was kept.
    Result<Value> call(const Value& function, const Value& argument);

    // Settings. None may change during a run.

    void set_limits(const Limits& limits) noexcept;
    // With crlf, each LF in the output that does not follow a CR is written as CRLF.
    void set_newline(Newline newline) noexcept;
    // Gets each `print` and `warning`, without a final line break. By default they are dropped.
    void on_print(std::function<void(std::string_view)> receiver);
    void set_warnings(Warnings warnings) noexcept;
    // Gets each likely mistake that a run meets, once for each place in the life of this Vm. By
    // default they are dropped. An exception fails the run.
    void on_warning(std::function<void(const Error&)> receiver);

    // Stops the run in progress or, if there is none, the next. Safe from any thread, and from a
    // signal handler.
    void cancel() noexcept;
    // The figure that max_memory bounds.
    [[nodiscard]] std::size_t memory_used() const noexcept;

  private:
    friend struct vm::Access;
    static constexpr InputId unused{std::numeric_limits<std::size_t>::max()};

    InputId look_up(std::string_view name);
    template <class T>
    void set_any(InputId input, const T& from, bool is_lasting);
    // The usual kinds of value have a short way round the Converter.
    void set_number(InputId input, double number);
    void set_text(InputId input, std::string_view text, bool borrow);
    void set_value(InputId input, const Value& value);
    Value make_number(double number);
    Value make_text(std::string_view text, bool borrow);

    vm::Session* session_;
};

template <class T>
Value Vm::value(const T& from) {
    if constexpr (std::same_as<T, Value>) {
        return from;
    } else if constexpr (detail::HasToSennit<T>) {
        return to_sennit(*this, from);
    } else if constexpr (std::same_as<T, Borrowed>) {
        return make_text(from.text, true);
    } else if constexpr (detail::Text<T> && !detail::Described<T> && !std::is_pointer_v<T>) {
        return make_text(from, false);
    } else {
        if constexpr (detail::Number<T>) {
            if (detail::is_exact(from)) return make_number(static_cast<double>(from));
        }
        return detail::Converter::make(*this, detail::Converter::source_of(from, false));
    }
}

template <class T>
void Vm::set_any(InputId input, const T& from, bool is_lasting) {
    if constexpr (detail::Number<T>) {
        if (detail::is_exact(from)) return set_number(input, static_cast<double>(from));
        set_value(input, value(from));
    } else if constexpr (std::same_as<T, Borrowed>) {
        set_text(input, from.text, true);
    } else if constexpr (detail::Text<T> && !detail::Described<T>) {
        if constexpr (std::is_pointer_v<T>) {
            if (from == nullptr) return set_value(input, value(nullptr));
        }
        set_text(input, from, false);
    } else if constexpr (std::same_as<T, Value> || detail::HasToSennit<T>) {
        set_value(input, value(from));
    } else {
        detail::Converter::set_input(*this, input, detail::Converter::source_of(from, is_lasting));
    }
}

}  // namespace sennit
