// Where a generator's values go: nowhere, into a list, a record or a sum, or out as text.
//
// A sink of text holds back literal text, so that the next instruction that writes can carry it as
// its *prefix*: "<td>$x" is the one instruction `strcat "<td>", x`. So it must be flushed before
// any jump, label or call that could change what is written first.
#pragma once

#include <string>
#include <string_view>

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

class Sink {
  public:
    // For statements, which give no values.
    static Sink nowhere(Emitter& code) { return {code, Kind::nowhere, 0}; }
    static Sink list(Emitter& code, Register list) { return {code, Kind::list, list}; }
    static Sink record(Emitter& code, Register record) { return {code, Kind::record, record}; }
    static Sink sum(Emitter& code, Register sum) { return {code, Kind::sum, sum}; }
    static Sink text(Emitter& code) { return {code, Kind::text, 0}; }

    [[nodiscard]] bool is_list() const { return kind_ == Kind::list; }
    [[nodiscard]] bool is_record() const { return kind_ == Kind::record; }
    [[nodiscard]] bool is_text() const { return kind_ == Kind::text; }
    // The register of the list, record or sum.
    [[nodiscard]] Register collector() const { return collector_; }
    // While the result lives, values are written as `char` gives them.
    auto write_characters() { return Setting(kind_, Kind::characters); }

    // While the result lives, the values are the elements of this `join`, or if it is null, are
    // not.
    auto write_elements_of(const Whereabouts* join) { return Setting(join_, join); }
    [[nodiscard]] bool is_joining() const { return join_ != nullptr; }
    // Follows each instruction at `origin` that may insert a function.
    void blame_join(const Origin& origin) {
        if (join_ != nullptr) code_.position_warning(*join_, origin);
    }

    // Sends it the value in a register.
    void put(const Origin& origin, Register value);

    void hold(std::string_view literal_text) { held_ += literal_text; }
    void hold(std::span<const std::string_view> pieces);
    [[nodiscard]] bool holds_text() const { return !held_.empty(); }
    // The held text, for an instruction to carry. If that is too long, writes it and gives none.
    TextRef take_prefix();
    void flush();

  private:
    enum class Kind { nowhere, list, record, sum, text, characters };

    Sink(Emitter& code, Kind kind, Register collector)
        : code_(code), kind_(kind), collector_(collector) {}

    Emitter& code_;
    Kind kind_;
    Register collector_;
    const Whereabouts* join_ = nullptr;
    std::string held_;
};

}  // namespace sennit::compiler
