// Which variables a name can mean at the current point of a file, and which may be assigned there.
#pragma once

#include <deque>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiler/analysis/definition_order.hpp"
#include "compiler/analysis/reporter.hpp"
#include "compiler/terms/setting.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// A variable that the source names, with what analysis must know of it.
struct Local {
    const Variable* variable = nullptr;
    bool is_parameter = false;
    // While the definitions of its `let` are being analysed: their order, and its own place there.
    DefinitionOrder* order = nullptr;
    std::uint32_t definition = 0;
    // Within its own value, but for any function there, its name still means what it did before.
    bool builds_on_outer = false;

    [[nodiscard]] bool is_being_defined() const {
        return order != nullptr && order->current == definition;
    }

  private:
    friend class Scopes;
    std::uint32_t function_depth_ = 0;
    std::uint32_t operand_depth_ = 0;
    std::uint32_t declaration_ = 0;  // Which call of `declare` brought it in.
    Local* shadowed_ = nullptr;
};

using Locals = std::vector<Local*>;

class Scopes {
  public:
    // Variables declared while one of these lives go out of scope with it.
    class [[nodiscard]] Block {
      public:
        explicit Block(Scopes& scopes) : scopes_(scopes), outer_(scopes.declared_.size()) {}
        Block(const Block&) = delete;
        Block& operator=(const Block&) = delete;
        ~Block() { scopes_.forget_all_past(outer_); }

      private:
        Scopes& scopes_;
        std::size_t outer_;
    };

    Scopes(Unit& unit, const Reporter& reporter) : unit_(unit), reporter_(reporter) {}

    Setting<std::uint32_t> enter_function() { return {function_depth_, function_depth_ + 1}; }
    // An operand cannot assign the variables around it: `x + (do x := 2 in x)` is an error. So the
    // order in which operands run never changes a variable, and every later stage relies on that.
    Setting<std::uint32_t> enter_operand() { return {operand_depth_, operand_depth_ + 1}; }

    // No name means it until it is declared.
    Local* create(std::string_view name, Range range);
    // They hide any of the same names, but may not share a name among themselves.
    void declare(std::span<Local* const> locals);

    // Null if the name is no variable's.
    [[nodiscard]] Local* find(std::string_view name) const;
    // Notes that the definition being analysed needs it.
    static const Variable* use(const Local& local);
    // Reports an error at `range` unless it may be assigned here.
    void check_assignable(const Local& local, Range range) const;

    [[nodiscard]] const Locals& declared() const { return declared_; }

  private:
    void forget_all_past(std::size_t count);

    Unit& unit_;
    const Reporter& reporter_;
    std::deque<Local> locals_;
    std::unordered_map<std::string_view, Local*> visible_;
    Locals declared_;
    std::uint32_t declarations_ = 0;
    std::uint32_t function_depth_ = 0;
    std::uint32_t operand_depth_ = 0;
};

}  // namespace sennit::compiler
