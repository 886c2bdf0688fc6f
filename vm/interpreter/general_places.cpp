// General versions: writing a value that lands within quotes, or that may deserve a warning.
#include "vm/interpreter/general.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/warnings.hpp"
#include "vm/text/scanners/address.hpp"

namespace sennit::vm {
namespace {

[[gnu::noinline]] void write_at(Machine& m, Value value, Word word) {
    const auto site = text::Site::from_word(word);
    m.check_inserted(value);
    if (site.mode != m.out.escape() || !has_places(site.mode)) return emit_string(m, value);
    require_sound(site.address < text::AddressScanner::state_count);
    m.out.begin_capture();
    emit_string(m, value);
    m.out.end_placed(site, value.is(Tag::string) && value.string().trusted);
}

}  // namespace

SENNIT_GENERAL(strcat_placed) {
    const auto [prefix, value, site] = begin<Op::strcat_placed>(m);
    m.out.append(prefix);
    write_at(m, value, site);
}

SENNIT_GENERAL(strcat_field_placed) {
    const auto [prefix, record, field, site] = begin<Op::strcat_field_placed>(m);
    m.out.append(prefix);
    write_at(m, get_field(m, record, field), site);
}

SENNIT_GENERAL(strcat_watched) {
    const auto [prefix, value, site, name, is_alone] = begin<Op::strcat_watched>(m);
    m.out.append(prefix);
    (is_alone ? check_lines_of_name : check_field_after_name)(m, value, name);
    write_at(m, value, site);
}

}  // namespace sennit::vm
