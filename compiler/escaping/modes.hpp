// The escape mode of each file. An imported template may have one of its own, from its name.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// Escape::none if the name gives no mode.
text::Escape mode_for_path(std::string_view path);

class Modes {
  public:
    explicit Modes(Unit& unit);

    // Its own, or else that of the first file to import it.
    [[nodiscard]] text::Escape of(const File& file) const;
    [[nodiscard]] bool are_mixed() const { return are_mixed_; }

    // Of each name, such as `a.sql.snt`, that suggests a mode that is not in force.
    void warn_of_names(Diagnostics& diagnostics) const;

    // For mixed modes. One function may then be called under several, so the run keeps the mode,
    // and finds the places. Each template with a mode of its own becomes
    //
    //     .leave_mode (.enter_mode mode) "its text"
    //
    // and `.leave_mode` escapes the text, unless the mode that it returns to is the same.
    void switch_at_templates(Unit& unit) const;

  private:
    text::Escape main_;
    std::vector<const File*> files_;  // The main one first.
    bool are_mixed_ = false;
};

}  // namespace sennit::compiler
