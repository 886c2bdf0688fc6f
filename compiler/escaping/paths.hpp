// Where a literal's text may stand at one point in it: a scanner for each way of getting there.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "compiler/terms/terms.hpp"
#include "vm/text/scanners/scanner.hpp"

namespace sennit::compiler {

class Paths {
  public:
    Paths(text::Escape mode, std::string_view start);

    // Returns how many of its first bytes could continue a scheme that a value has begun.
    std::size_t take(std::string_view trusted);
    // `may_begin_scheme`: whether, at the start of an address, it leaves the scheme in doubt.
    void pass_value(bool may_begin_scheme);
    // Adds the paths of another way through `choice`. Returns whether any was new.
    bool merge(const Paths& other, const Term& choice);

    // None if the paths are in different regions.
    [[nodiscard]] std::optional<text::Region> region() const;
    // One that serves for all the paths, if there is one.
    [[nodiscard]] std::optional<text::Site> site() const;
    [[nodiscard]] bool is_any_in(text::Region region) const;
    [[nodiscard]] bool is_at_rest() const;
    // At the start of an address, before its scheme is decided.
    [[nodiscard]] bool is_address_open() const;
    // The same, but after a value, so that only the run can tell.
    [[nodiscard]] bool is_scheme_in_doubt() const;

    // The branch or loop where the regions parted, if they have.
    [[nodiscard]] const Term* fork() const { return fork_; }
    // Whether there were too many to keep.
    [[nodiscard]] bool has_overflowed() const { return has_overflowed_; }

  private:
    struct Path {
        text::Scanner scanner;
        bool is_scheme_in_doubt = false;

        bool operator==(const Path&) const = default;
    };

    void drop_repeats();

    std::vector<Path> paths_;
    const Term* fork_ = nullptr;
    bool has_overflowed_ = false;
};

}  // namespace sennit::compiler
