// The files of one compilation, each read and parsed once.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "compiler/data/formats.hpp"
#include "grammar/dialect.hpp"
#include "sennit/compiler.hpp"

namespace sennit::compiler {

// `file "path"`, `file {text: "path"}` or `file {bytes: "path"}`.
enum class ImportForm : std::uint8_t { value, text, bytes };

struct File {
    std::string name;   // As bytecode records it: relative to the main file's directory.
    std::string bytes;  // Of an import. The main file's are the host's.
    std::optional<grammar::Source> source;
    const File* importer = nullptr;  // The first file that asked for this one.
    // A file is either data or code. Data has a format, or is taken as its `bytes` are, and then
    // its source is empty. Code has a dialect and a tree.
    ImportForm form = ImportForm::value;
    const DataFormat* data_format = nullptr;
    const grammar::Dialect* dialect = nullptr;
    const grammar::Node* root = nullptr;
    // For a dialect's support code, which has no positions and no inputs: its definitions.
    std::map<std::string_view, const grammar::Node*> support;

    [[nodiscard]] bool is_data() const { return dialect == nullptr; }
    [[nodiscard]] bool is_template() const { return !is_data() && dialect->is_template; }
    [[nodiscard]] bool is_support() const { return !support.empty(); }
};

class Files {
  public:
    // All of these throw grammar::Failure.
    Files(std::string_view source, const CompileOptions& options);

    [[nodiscard]] const File& main() const { return files_.front(); }
    // `file "path"`, at `range` of `importer`.
    const File& import(const File& importer, grammar::Range range, std::string_view path,
                       ImportForm form);
    const File& support_of(const grammar::Dialect& dialect);

    // No Node may be used after this. The text that they point to stays.
    void discard_trees() { arena_.discard_trees(); }

    // The main file's, ending in a slash, or empty.
    [[nodiscard]] const std::string& directory() const { return directory_; }
    [[nodiscard]] std::size_t total_size() const { return total_size_; }

  private:
    [[nodiscard]] const File* already_read(const File& importer, const std::string& path,
                                           ImportForm form) const;
    void parse(File& file, std::string path, std::string_view bytes);
    void take_whole(File& file, std::string path);

    const CompileOptions& options_;
    bool on_disk_;  // Whether paths follow the rules of disk.hpp.
    std::string directory_;
    grammar::Arena arena_;
    std::deque<File> files_;
    std::map<std::pair<std::string, ImportForm>, const File*> by_path_;
    std::map<const grammar::Dialect*, const File*> support_;
    std::size_t total_size_ = 0;
};

}  // namespace sennit::compiler
