#include "compiler/escaping/follower.hpp"

#include <algorithm>

#include "compiler/escaping/hazards.hpp"
#include "compiler/terms/setting.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

using text::Region;

bool is_statement(const Term* term) {
    return (forms<Bind, DefineFunctions, Assign, Transform, Discard, Assertion> &
            set_of(term->form)) != 0;
}

bool is_trusted_text(const Term* term) {
    return is<Text>(term) && as<Text>(term)->is_trusted;
}

}  // namespace

Paths Follower::follow(Term*& text, std::string_view start) {
    Paths paths(mode_, start);
    if (auto* concat = as<Concat>(text)) {
        write_operands(*concat, paths);
    } else {
        write(text, paths);
    }
    // A comment at the very end has nothing after it to harm.
    if (!paths.region() && !paths.is_any_in(Region::comment)) note_fork(paths);
    return paths;
}

void Follower::write(Term*& term, Paths& paths) {
    if (is_trusted_text(term)) return write_text(*as<Text>(term), paths);
    if (const auto* character = as<Character>(term);
        character != nullptr && character->is_trusted) {
        if (paths.take(text::encode(character->code)) != 0) note_split_scheme();
        return;
    }
    if (auto* literal = as<Literal>(term)) return write_parts(literal->parts, paths);
    if (is_expression(*term)) return write_value(term, paths);
    if (auto* sequence = as<Sequence>(term)) return write_parts(sequence->items, paths);
    if (auto* scope = as<Scope>(term)) return write(scope->body, paths);
    if (auto* choice = as<Conditional>(term)) return write_branches(*choice, paths);
    if (auto* loop = as<ForLoop>(term)) return write_loop(*loop, loop->body, paths);
    if (auto* loop = as<WhileLoop>(term)) return write_loop(*loop, loop->body, paths);
    if (auto* block = as<WriteBlock>(term)) {
        paths.take(block->indentation);
        write(block->content, paths);
        if (block->is_followed_by_line_break && paths.take("\n") != 0) note_split_scheme();
        return;
    }
    if (!is_statement(term)) write_value(term, paths);
}

void Follower::write_text(const Text& text, Paths& paths) {
    std::string joined;
    if (text.pieces.size() != 1) joined = text.joined();
    const std::string_view bytes = text.pieces.size() == 1 ? text.pieces[0] : joined;
    if (is_markup(mode_) && text::is_script_address(bytes)) shared_.findings.has_script_text = true;
    scheme_size_ = paths.take(bytes);
    if (scheme_size_ != 0) note_split_scheme();
}

// In href="$scheme://$host", no one value need spell `javascript:` for the address to. So the parts
// from the first value to the text that decides the scheme are joined, and checked as one.
void Follower::write_parts(Terms parts, Paths& paths) {
    const bool may_join = is_markup(mode_) && !is_rehearsal_ && address_ == nullptr;
    std::optional<Address> address;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (may_join && !address && !is_trusted_text(parts[i]) && paths.is_address_open() &&
            !paths.is_scheme_in_doubt() && paths.site()) {
            address_ = &address.emplace(Address{i, *paths.site()});
        }
        const bool was_in_doubt = address && paths.is_scheme_in_doubt();
        write(parts[i], paths);
        if (!address) continue;
        // Text may end this address, and open the next.
        const bool is_ending_text = is_trusted_text(parts[i]) && was_in_doubt;
        const bool goes_on =
            paths.is_scheme_in_doubt() || (paths.is_address_open() && !is_ending_text);
        if (goes_on && i + 1 != parts.size()) continue;
        if (address->is_split)
            join_address(*address, parts, i, is_ending_text ? scheme_size_ : std::string::npos);
        address.reset();
        address_ = nullptr;
    }
}

void Follower::note_split_scheme() {
    if (is_rehearsal_) return;
    if (address_ != nullptr) {
        address_->is_split = true;
    } else {
        shared_.findings.needs_following = true;
    }
}

// Of the last part, if it is text, only the first `size` bytes belong to the address.
void Follower::join_address(const Address& address, Terms parts, std::size_t last,
                            std::size_t size) {
    Unit& unit = shared_.unit;
    const Terms whole = parts.subspan(address.first_part, last + 1 - address.first_part);
    shared_.findings.has_text_in_address = true;
    // A definition must stay where the rest of the literal can see it.
    if (task_ != Task::place || std::any_of(whole.begin(), whole.end(), is_statement)) {
        shared_.findings.needs_following = true;
        return;
    }
    const Origin origin = whole[0]->origin;
    std::vector<Term*> joined(whole.begin(), whole.end());
    for (Term*& part : whole) part = unit.make<Sequence>(origin, Terms());
    if (size != std::string::npos) {
        const std::string text = as<Text>(joined.back())->joined();
        whole.back() = unit.make_text(joined.back()->origin, text.substr(size), true);
        joined.back() = unit.make_text(origin, text.substr(0, size), true);
    }
    whole[0] = unit.make<WritePlaced>(origin, unit.make<Literal>(origin, unit.keep(joined)),
                                      address.site, std::string_view(), false);
}

void Follower::write_branches(Conditional& choice, Paths& paths) {
    const Paths before = paths;
    if (choice.otherwise != nullptr) write(choice.otherwise, paths);
    for (Conditional::Branch& branch : choice.branches) {
        Paths after = before;
        write(branch.body, after);
        paths.merge(after, choice);
    }
}

// A body starts where the loop does, or where an earlier round ended. What is known of each loop
// is kept, or one that lies within others would be rehearsed again for each rehearsal of theirs.
void Follower::write_loop(const Term& loop, Term*& body, Paths& paths) {
    const auto [entry, is_new] = loops_.try_emplace(&loop, paths);
    Paths& starts = entry->second;
    for (bool has_grown = is_new || starts.merge(paths, loop); has_grown;) {
        const Setting rehearsal(is_rehearsal_, true);
        paths = starts;
        write(body, paths);
        has_grown = starts.merge(paths, loop);
    }
    if (!is_rehearsal_) write(body, paths = starts);
    paths = starts;
}

// The operands of `++` need not be text, so unlike the parts of a literal they cannot be marked.
void Follower::write_operands(Concat& concat, Paths& paths) {
    for (Term*& operand : concat.operands) {
        if (is<Literal>(operand) || is_trusted_text(operand)) {
            write(operand, paths);
        } else {
            write_value(operand, paths, false);
        }
    }
}

void Follower::write_value(Term*& value, Paths& paths, bool can_be_placed) {
    const std::optional<Region> region = paths.region();
    // HTML's escaping is the same in either quotes as outside them.
    const bool is_usual = region == Region::outside ||
                          (mode_ == text::Escape::html &&
                           (region == Region::double_quotes || region == Region::single_quotes) &&
                           !paths.is_address_open() && !paths.is_scheme_in_doubt());
    if (is_usual && !paths.has_overflowed()) return paths.pass_value(false);

    Provenance& provenance = shared_.provenance;
    const Provenance::Sources sources = provenance.of(*value);
    // Text such as "/posts/" at the start of a value decides the scheme.
    bool is_decided = sources == Provenance::numeral;
    if (!is_decided && paths.is_address_open()) {
        const auto* watched = as<WritePlaced>(value);
        Paths after = paths;
        after.take(provenance.start_of(watched != nullptr ? *watched->value : *value));
        is_decided = !after.is_address_open() && after.region() == region;
    }
    if (!is_rehearsal_) {
        if (paths.is_scheme_in_doubt()) note_split_scheme();
        if (!region) note_fork(paths);
        const bool is_reported = task_ != Task::probe || region == Region::handler;
        // In these two, the quotes that even a number gets are mere text.
        const bool is_never_right = region == Region::here_document || region == Region::arithmetic;
        const int at_risk = is_never_right ? ~Provenance::trusted : Provenance::data;
        if (region && is_reported && (sources & at_risk) != 0)
            warn_of_hazard(mode_, *region, file_, value->origin.range, shared_.diagnostics);
        if (region == Region::tag && (sources & Provenance::trusted) != 0)
            shared_.findings.has_text_in_tag = true;
        if (std::optional<text::Site> site = paths.site()) {
            if (is_decided) site->address = 0;
            place(value, *site, sources, can_be_placed);
        } else {
            shared_.findings.needs_following = true;
        }
    }
    paths.pass_value(!is_decided);
}

void Follower::place(Term*& value, text::Site site, Provenance::Sources sources,
                     bool can_be_placed) {
    Findings& findings = shared_.findings;
    const bool is_unquoted = text::is_unquoted(site.place);
    // Among a tag's names, a call is nearly always one that writes attributes. It keeps streaming,
    // and `probe_attributes` looks into its text.
    const bool is_in_tag = site.place == text::Place::tag;
    if (is_in_tag && (task_ != Task::place || !can_be_placed || is<Call>(value))) return;
    const bool matters =
        mode_ == text::Escape::html ? is_unquoted : site.place != text::Place::plain;
    const Provenance::Sources affected =
        is_markup(mode_) ? Provenance::inserted : Provenance::inserted | Provenance::numeral;
    if (!(matters && (sources & affected) != 0) &&
        !(site.address != 0 && (sources & Provenance::inserted) != 0)) {
        return;
    }
    if (task_ != Task::place || !can_be_placed) {
        findings.needs_following = true;
        return;
    }
    const bool is_one_value = is_expression(*value) || is<WritePlaced>(value);
    if (!is_in_tag && ((sources & Provenance::trusted) != 0 || !is_one_value)) {
        findings.needs_listing = findings.needs_listing || is_unquoted || !is_markup(mode_);
        findings.has_text_in_address = findings.has_text_in_address || site.address != 0;
    }
    if (auto* watched = as<WritePlaced>(value)) {
        watched->site = site;
        return;
    }
    Unit& unit = shared_.unit;
    const Origin origin = value->origin;
    Term* text = is_expression(*value) ? value : unit.make<Literal>(origin, unit.keep({value}));
    value = unit.make<WritePlaced>(origin, text, site, std::string_view(), false);
}

void Follower::note_fork(const Paths& paths) {
    if (task_ == Task::probe || paths.fork() == nullptr) return;
    if (warned_forks_.insert(paths.fork()).second)
        warn_of_fork(*paths.fork(), file_, shared_.diagnostics);
}

}  // namespace sennit::compiler
