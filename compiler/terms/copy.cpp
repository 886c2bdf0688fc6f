#include "compiler/terms/copy.hpp"

#include <concepts>
#include <unordered_map>

namespace sennit::compiler {
namespace {

class Copier {
  public:
    Copier(Unit& unit, const Substitutes& substitutes) : unit_(unit), substitutes_(substitutes) {}

    Term* copy(const Term& term);

  private:
    template <class T>
    Term* copy_form(const T& original) {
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
    }

    // Each replaces what a member shares with the original by a copy.
    template <class T>
    void detach(T*& child) {
        if (child != nullptr) child = static_cast<T*>(copy(*child));
    }
    template <class T>
    void detach(std::span<T>& members) {
        members = unit_.keep(std::vector<T>(members.begin(), members.end()));
        for (T& member : members) detach(member);
    }
    template <class T>
    void detach(T& holder) {
        std::apply([&](auto&... members) { (detach(members), ...); }, holder.children());
    }

    Unit& unit_;
    const Substitutes& substitutes_;
    std::unordered_map<const Variable*, const Variable*> renamed_;
};

Term* Copier::copy(const Term& term) {
    assert(!is<Lambda>(&term) && !is<DefineFunctions>(&term));
    const auto* read = as<Read>(&term);
    const auto substitute = substitutes_.find(read != nullptr ? read->variable : nullptr);
    if (substitute != substitutes_.end()) {
        Term* copied = copy_of(unit_, *substitute->second);
        copied->origin = term.origin;
        return copied;
    }
    return visit(term, [this](const auto& original) -> Term* { return copy_form(original); });
}

}  // namespace

Term* copy_of(Unit& unit, const Term& term, const Substitutes& substitutes) {
    return Copier(unit, substitutes).copy(term);
}

}  // namespace sennit::compiler
