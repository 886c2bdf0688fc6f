#include "compiler/terms/copy.hpp"

#include <concepts>
#include <unordered_map>

namespace sennit::compiler {
namespace {

class Copier {
  public:
    explicit Copier(Unit& unit) : unit_(unit) {}

    Term* copy(const Term& term) {
        assert(!is<Lambda>(&term) && !is<DefineFunctions>(&term));
        return visit(term, [this]<class T>(const T& original) -> Term* {
            T* copied = unit_.keep_term(original);
            if constexpr (std::same_as<T, Binding>) {
                renamed_[original.variable] =
                    unit_.new_variable(original.variable->range, original.variable->name);
            }
            if constexpr (requires { copied->variable; }) {
                const auto found = renamed_.find(copied->variable);
                if (found != renamed_.end()) copied->variable = found->second;
            }
            detach(*copied);
            return copied;
        });
    }

  private:
    // Each replaces what a member shares with the original by a copy.
    template <std::derived_from<Term> T>
    void detach(T*& child) {
        if (child != nullptr) child = static_cast<T*>(copy(*child));
    }
    template <class T>
    void detach(std::span<T>& members) {
        members = unit_.keep(std::vector<T>(members.begin(), members.end()));
        for (T& member : members) detach(member);
    }
    template <class T>
    requires requires(T holder) { holder.children(); }
    void detach(T& holder) {
        std::apply([&](auto&... members) { (detach(members), ...); }, holder.children());
    }

    Unit& unit_;
    std::unordered_map<const Variable*, const Variable*> renamed_;
};

}  // namespace

Term* copy_of(Unit& unit, const Term& term) {
    return Copier(unit).copy(term);
}

}  // namespace sennit::compiler
