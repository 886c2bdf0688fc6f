// --out-dir: many files, of which a run changes all or none. Failures throw Exception.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/cli/system/signals.hpp"

namespace sennit::cli {

// Each file is written to a hidden directory within this one, and `commit` moves them into place.
class OutputDirectory {
  public:
    // Makes the directory. With `only_changes`, a file that would stay the same is left alone.
    OutputDirectory(const std::string& path, bool only_changes);
    OutputDirectory(const OutputDirectory&) = delete;
    OutputDirectory& operator=(const OutputDirectory&) = delete;
    // Without a `commit`, undoes everything.
    ~OutputDirectory();

    // `name` is a relative path, as the program gave it.
    void add(std::string_view name, std::string_view text);
    void commit();

    // The path of each file that was added, changed or not, in order.
    [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

  private:
    using Path = std::string;

    struct Change {
        Path target;
        std::size_t path;  // An index into paths_.
        bool replaces;     // There is an old file.
    };

    [[nodiscard]] Path resolve(std::string_view name) const;
    void reserve(const Path& target, std::string_view name);
    void stage(const Change& change, std::string_view text);
    void make_directories(const Path& directory);
    void move_into_place(std::size_t index);
    void restore(std::size_t index) const;
    void clean_up() noexcept;
    // Where a change waits, and where the old file is kept while it is made.
    [[nodiscard]] Path fresh_file(std::size_t index) const;
    [[nodiscard]] Path old_file(std::size_t index) const;

    Path given_;
    Path root_;  // Absolute, with no links in it.
    bool only_changes_;
    std::vector<std::string> paths_;
    std::set<std::string> files_;        // Each target, as a comparable_path,
    std::set<std::string> directories_;  // and those that they lie in.
    std::vector<Change> changes_;
    std::vector<Path> made_;  // Directories that must go again if the run fails.
    Path staging_;            // Empty until there is a change.
    std::optional<RemoveDirectoryOnSignal> on_signal_;
};

}  // namespace sennit::cli
