// Turns the machine's state at a fault into an Error.
#include <functional>
#include <optional>
#include <vector>

#include "vm/interpreter/instruction.hpp"
#include "vm/interpreter/machine.hpp"

namespace sennit::vm {
namespace {

// A long trace shows this many places at each end.
constexpr std::size_t places_at_each_end = 6;

class Trace {
  public:
    explicit Trace(const Image& image) : image_(image) {}

    // Takes any address. Those outside the code or without a position are passed over.
    void add(const char* address) {
        const std::less<> before;
        if (before(address, image_.code.address(0)) ||
            !before(address, image_.code.address(image_.code.size()))) {
            return;
        }
        if (!stops_.empty() && stops_.back().address == address) {
            ++stops_.back().times;
            return;
        }
        const auto row = image_.position_at(address);
        if (!row || row->place.line == no_line) return;
        if (stops_.size() == 2 * places_at_each_end) {
            left_out_ += stops_[places_at_each_end].times;
            stops_.erase(stops_.begin() + places_at_each_end);
        }
        stops_.push_back({address, *row, 1});
    }

    // `rejected`: the first place is a function's pattern, and the fault lies with the call.
    void write(Error& error, bool rejected) const {
        if (stops_.empty()) {
            error.position = image_.position_of(
                image_.positions.size() == 0 ? Place() : image_.positions[0].place);
            return;
        }
        const std::size_t primary = rejected && stops_.size() > 1 ? 1 : 0;
        error.position = image_.position_of(stops_[primary].row.place);
        for (std::size_t i = 0; i < stops_.size(); ++i) {
            const std::string_view hint = image_.text_of(stops_[i].row.hint);
            if (error.kind == ErrorKind::runtime && !hint.empty() &&
                (i == primary || error.hint.empty()))
                error.hint = hint;
            if (i == places_at_each_end && left_out_ != 0) {
                error.notes.push_back({fmt::format("and {} more calls", left_out_), {}});
            }
            if (i == primary) continue;
            std::string message = i < primary ? "the pattern is here" : "called from here";
            if (stops_[i].times > 1) message += fmt::format(", {} times over", stops_[i].times);
            error.notes.push_back({std::move(message), image_.position_of(stops_[i].row.place)});
        }
    }

    [[nodiscard]] bool empty() const { return stops_.empty(); }

  private:
    struct Stop {
        const char* address;
        PositionRow row;
        std::size_t times;
    };

    const Image& image_;
    std::vector<Stop> stops_;
    std::size_t left_out_ = 0;
};

}  // namespace

Error explain(const Machine& machine, Fault fault) {
    Error error{fault.kind, std::move(fault.message), std::move(fault.hint), {}, {}};
    if (fault.kind == ErrorKind::io) return error;
    Trace trace(machine.image);
    trace.add(machine.current);
    const bool rejected = !trace.empty() && opcode_at(machine.current) == Op::reject;
    for (std::size_t depth = machine.depth(); depth != 0; --depth) {
        const Frame& frame = machine.frames[depth];
        trace.add(frame.tail_call);
        if (depth != 1) trace.add(frame.return_to - 1);
    }
    trace.write(error, rejected);
    return error;
}

}  // namespace sennit::vm
