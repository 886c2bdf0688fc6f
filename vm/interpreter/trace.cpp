// Turns the machine's state at a fault into an Error.
#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "vm/interpreter/instruction.hpp"
#include "vm/interpreter/machine.hpp"

namespace sennit::vm {
namespace {

// A long trace shows this many places at each end.
constexpr std::size_t places_at_each_end = 6;
// More than the compiler ever inlines at one place. It bounds the time for hostile bytecode.
constexpr std::size_t most_inlined_calls = 16;

class Trace {
  public:
    explicit Trace(const Image& image) : image_(image) {}

    // Takes any address. Those outside the code or without a position are passed over.
    [[gnu::cold]] void add(const char* address, bool is_tail_call = false) {
        const std::less<> before;
        if (before(address, image_.code.address(0)) ||
            !before(address, image_.code.address(image_.code.size()))) {
            return;
        }
        const auto position = image_.position_at(address);
        if (!position) return;
        const std::size_t first = image_.callers.count_while(
            [&](const CallerRow& row) { return row.position < *position; });
        const auto is_caller = [&](std::size_t i) {
            return i < std::min(image_.callers.size(), first + most_inlined_calls) &&
                   image_.callers[i].position == *position;
        };
        if (is_caller(first) && (image_.callers[first].flags & CallerRow::holds_tail_call) != 0)
            is_tail_call = true;
        const PositionRow row = image_.positions[*position];
        add_stop({row.place, row.hint}, is_tail_call);
        for (std::size_t i = first; is_caller(i); ++i) {
            const CallerRow caller = image_.callers[i];
            add_stop({caller.place, caller.hint}, (caller.flags & CallerRow::is_tail_call) != 0);
        }
    }

    // `rejected`: the first place is a function's pattern, and the fault lies with the call.
    [[gnu::cold]] void write(Error& error, bool rejected) const {
        if (stops_.empty()) {
            error.position = image_.position_of(
                image_.positions.size() == 0 ? Place() : image_.positions[0].place);
            return;
        }
        const std::size_t primary = rejected && stops_.size() > 1 ? 1 : 0;
        error.position = image_.position_of(stops_[primary].place);
        for (std::size_t i = 0; i < stops_.size(); ++i) {
            const std::string_view hint = image_.text_of(stops_[i].hint);
            if (error.kind == ErrorKind::runtime && !hint.empty() &&
                (i == primary || error.hint.empty()))
                error.hint = hint;
            if (i == places_at_each_end && left_out_ != 0) {
                add_note(error, text::message("and {} more calls", left_out_));
            }
            if (i == primary) continue;
            std::string message = i < primary ? "the pattern is here" : "called from here";
            if (stops_[i].times > 1) message += text::message(", {} times over", stops_[i].times);
            add_note(error, std::move(message), image_.position_of(stops_[i].place));
        }
    }

    [[nodiscard]] bool empty() const { return stops_.empty(); }
    [[nodiscard]] Place innermost() const { return empty() ? Place() : stops_[0].place; }

  private:
    struct Stop {
        Place place;
        TextRef hint;
        std::size_t times = 1;
    };

    // A frame remembers only the last of its tail calls. Inlined ones are shown likewise, so that
    // a trace does not depend on what was inlined.
    [[gnu::cold]] void add_stop(Stop stop, bool is_tail_call) {
        if (std::exchange(follows_tail_call_, is_tail_call) && is_tail_call) return;
        if (stop.place.line == no_line) return;
        if (!stops_.empty() && stops_.back().place == stop.place) {
            ++stops_.back().times;
            return;
        }
        if (stops_.size() == 2 * places_at_each_end) {
            left_out_ += stops_[places_at_each_end].times;
            stops_.erase(stops_.begin() + places_at_each_end);
        }
        stops_.push_back(stop);
    }

    const Image& image_;
    std::vector<Stop> stops_;
    std::size_t left_out_ = 0;
    bool follows_tail_call_ = false;
};

}  // namespace

[[gnu::cold]] Error explain(const Machine& machine, Fault fault, Place* place) {
    Error error{fault.kind, std::move(fault.message), std::move(fault.hint), {}, {}};
    if (fault.kind == ErrorKind::io) return error;
    Trace trace(machine.image);
    trace.add(machine.current);
    const bool rejected = !fault.is_warning && !trace.empty() &&
                          (opcode_at(machine.current) == Op::reject ||
                           opcode_at(machine.current) == Op::reject_inlined);
    for (std::size_t depth = machine.depth(); depth != 0; --depth) {
        const Frame& frame = machine.frames[depth];
        trace.add(frame.tail_call, true);
        if (depth != 1) trace.add(frame.return_to - 1);
    }
    // The hints of positions are about what can fail there, which a warning is not.
    const std::string own_hint = fault.is_warning ? error.hint : "";
    trace.write(error, rejected);
    if (fault.is_warning) error.hint = own_hint;
    if (place != nullptr) *place = trace.innermost();
    return error;
}

}  // namespace sennit::vm
