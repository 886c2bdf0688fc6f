#include "compiler/escaping/placing.hpp"

#include <algorithm>

#include "compiler/escaping/follower.hpp"
#include "compiler/imports/files.hpp"
#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

// What becomes of a term's value.
enum class Use {
    output,     // It is the program's own.
    written,    // It is part of a literal, and is followed with that.
    kept,       // It may be inserted anywhere, and still be trusted.
    distrusted  // It is only read, or its text loses its trust or its insertions.
};

bool is_text(const Term* term) {
    return is<Literal>(term) || (is<Text>(term) && as<Text>(term)->is_trusted);
}

// Whether it could be meant for the inside of a tag, as ` id=$x` is.
bool may_be_attributes(const Term& text) {
    const auto* literal = as<Literal>(&text);
    if (literal == nullptr) return true;
    return std::none_of(literal->parts.begin(), literal->parts.end(), [](const Term* part) {
        return is<Text>(part) && as<Text>(part)->joined().find('<') != std::string::npos;
    });
}

class Placer {
  public:
    Placer(Unit& unit, const Modes& modes, Diagnostics& diagnostics)
        : modes_(modes), provenance_(unit), shared_{unit, provenance_, diagnostics, findings_} {}

    text::Tracking run() {
        Unit& unit = shared_.unit;
        for (Function& function : unit.all_functions()) {
            if (function.file != file_) mode_ = modes_.of(*function.file);
            file_ = function.file;
            if (!has_places(mode_) || file_->is_data()) continue;
            const Use use = &function == &unit.main() ? Use::output : Use::kept;
            for_each_child(function, [&](Term*& child) { search(child, use); });
        }
        // Terms are changed only now, when none is being searched, and inner ones first.
        for (const Found& text : texts_) follow(text);
        if (findings_.has_text_in_tag) probe_attributes();
        if (findings_.needs_following) return text::Tracking::followed;
        // Only a list of insertions can tell the program's own `javascript:` from that of data.
        const bool may_confuse = findings_.has_script_text && findings_.has_text_in_address;
        return findings_.needs_listing || may_confuse ? text::Tracking::listed
                                                      : text::Tracking::none;
    }

  private:
    struct Found {
        Term* text;
        const File* file;
        text::Escape mode;
        Use use;
    };

    void search(Term*& term, Use use) {
        if ((forms<Read, Number, Symbol, Binding, BuiltinValue> & set_of(term->form)) != 0) return;
        if (is<Text>(term) && use == Use::written) return;
        const auto* concat = as<Concat>(term);
        const bool joins_text =
            concat != nullptr && use != Use::distrusted &&
            std::any_of(concat->operands.begin(), concat->operands.end(), is_text);
        if (!is<Text>(term)) {
            for_each_child(*term, [&](Term*& child) {
                search(child,
                       joins_text && is_text(child) ? Use::written : use_of(child, *term, use));
            });
        }
        if (joins_text || (is_text(term) && (use == Use::output || use == Use::kept)))
            texts_.push_back({term, file_, mode_, use == Use::output ? use : Use::kept});
    }

    static Use use_of(Term* const& child, const Term& parent, Use use) {
        if (use == Use::distrusted && (is<Literal>(&parent) || is<List>(&parent))) return use;
        if (is<Literal>(&parent)) return Use::written;
        if (is<Compare>(&parent) || is<WriteRepr>(&parent) || is<WriteChars>(&parent))
            return Use::distrusted;
        if (const auto* call = as<Call>(&parent))
            return drops_trust(builtin_called_by(*call)) ? Use::distrusted : Use::kept;
        if (!gives_values_of(parent, child)) return Use::kept;
        // A Follower takes an expression as one value, without looking into it.
        return use == Use::written && is_expression(parent) ? Use::kept : use;
    }

    static bool gives_values_of(const Term& parent, Term* const& child) {
        if (const auto* scope = as<Scope>(&parent)) return child == scope->body;
        if (const auto* loop = as<ForLoop>(&parent)) return child == loop->body;
        if (const auto* loop = as<WhileLoop>(&parent)) return child == loop->body;
        // A condition is no text, so it does no harm to count it in.
        return is<Conditional>(&parent) || is<Sequence>(&parent) || is<WriteBlock>(&parent);
    }

    void follow(Found found) {
        const Paths end =
            Follower(shared_, *found.file, found.mode, Follower::Task::place).follow(found.text);
        if (found.use == Use::kept && !end.is_at_rest()) findings_.needs_following = true;
    }

    // Any literal that is used as a value may be the one that lands in a tag, as in <a$attributes>.
    void probe_attributes() {
        for (Found found : texts_) {
            if (found.use != Use::kept || !is_markup(found.mode) || !may_be_attributes(*found.text))
                continue;
            Follower follower(shared_, *found.file, found.mode, Follower::Task::probe);
            const Paths end = follower.follow(found.text, "<a ");
            if (end.is_any_in(text::Region::double_quotes) ||
                end.is_any_in(text::Region::single_quotes) || end.is_address_open()) {
                findings_.needs_following = true;
            }
        }
    }

    const Modes& modes_;
    Provenance provenance_;
    Findings findings_;
    Follower::Shared shared_;
    std::vector<Found> texts_;
    const File* file_ = nullptr;  // That is being searched.
    text::Escape mode_ = text::Escape::none;
};

}  // namespace

void place_insertions(Unit& unit, const Modes& modes, Diagnostics& diagnostics) {
    if (has_places(unit.escape()) || modes.are_mixed())
        unit.track(Placer(unit, modes, diagnostics).run());
}

}  // namespace sennit::compiler
