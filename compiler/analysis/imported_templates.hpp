// What is known of the templates that a program imports. A free name in one may be an argument,
// an input of the program, or either. That depends on all its uses, some of which may be analysed
// after it, so its inputs are kept apart until template_inputs.hpp settles them.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "compiler/imports/files.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// `file "row.snt"`, with or without arguments.
struct TemplateUse {
    const File* importer;
    Range range;
    Range path;
    std::vector<std::string_view> variables;  // The names in scope there.

    Call* call = nullptr;  // Null if there are no arguments.
    // The record of arguments, if it is written out.
    const Record* record = nullptr;

    [[nodiscard]] bool is_computed() const { return call != nullptr && record == nullptr; }
    // Whether it is sure not to pass that name.
    [[nodiscard]] bool lacks(std::string_view name) const {
        if (record == nullptr) return call == nullptr;
        return std::none_of(record->fields.begin(), record->fields.end(),
                            [name](const Record::Field& field) { return field.name == name; });
    }
};

struct ImportedTemplate {
    // Gives its text with no arguments. Until its inputs are settled, this holds the whole body.
    Function* file = nullptr;
    Function* with_arguments = nullptr;  // Null if no use has any.
    std::vector<TemplateUse> uses;
    std::set<std::string_view> written_names;  // Of the fields of all its written-out records.
    std::map<std::string_view, Input> inputs;
    // Warnings that hold only if no use can pass the name.
    std::vector<std::pair<std::string_view, Error>> doubts;
};

class ImportedTemplates {
  public:
    ImportedTemplate& of(const File& file) {
        ImportedTemplate*& known = by_file_[&file];
        if (known == nullptr) known = &all_.emplace_back();
        return *known;
    }
    // Null if nothing imports it.
    [[nodiscard]] const ImportedTemplate* find(const File& file) const {
        const auto known = by_file_.find(&file);
        return known == by_file_.end() ? nullptr : known->second;
    }
    // In the order in which they were first used.
    std::deque<ImportedTemplate>& all() { return all_; }

  private:
    std::deque<ImportedTemplate> all_;
    std::unordered_map<const File*, ImportedTemplate*> by_file_;
};

}  // namespace sennit::compiler
