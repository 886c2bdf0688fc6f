#include "vm/text/scanners/scanner.hpp"

namespace sennit::text {

template <class Self, class Visit>
auto Scanner::visit(Self& self, Visit visit) {
    if (self.mode_ == Escape::csv) return visit(self.csv_);
    if (self.mode_ == Escape::sql) return visit(self.sql_);
    if (self.mode_ == Escape::shell) return visit(self.shell_);
    return visit(self.markup_);
}

Scanner::Scanner(Site site) : mode_(site.mode), markup_(site.mode == Escape::xml) {
    visit(*this, [site](auto& scanner) { scanner.start_at(site); });
}

void Scanner::take(std::string_view trusted) {
    if (is_markup(mode_)) return markup_.take(trusted);
    for (const char byte : trusted) {
        if (mode_ == Escape::csv) csv_.take(byte);
        if (mode_ == Escape::sql) sql_.take(byte);
        if (mode_ == Escape::shell) shell_.take(byte);
    }
}

void Scanner::pass_value() {
    visit(*this, [](auto& scanner) { scanner.pass_value(); });
}

Place Scanner::place() const {
    return visit(*this, [](const auto& scanner) { return scanner.place(); });
}

Region Scanner::region() const {
    return visit(*this, [](const auto& scanner) { return scanner.region(); });
}

bool Scanner::is_at_rest() const {
    if (mode_ == Escape::shell) return shell_.is_at_rest();
    return is_markup(mode_) ? markup_.is_at_rest() : region() == Region::outside;
}

}  // namespace sennit::text
