// Where `run` and `eval` write: one file, or with --out-dir, many.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/cli/options.hpp"
#include "compiler/cli/output_directory.hpp"
#include "compiler/cli/output_file.hpp"

namespace sennit::cli {

struct Destination {
    explicit Destination(const Options& options) {
        if (options.out_dir.empty()) {
            file.emplace(options.output, options.if_changed);
        } else {
            directory.emplace(options.out_dir, options.if_changed);
        }
    }

    [[nodiscard]] bool is_on_disk() const { return !file || file->is_regular_file(); }
    void commit() {
        if (file) file->commit();
        if (directory) directory->commit();
    }

    // Just one of these is there.
    std::optional<OutputFile> file;
    std::optional<OutputDirectory> directory;
};

}  // namespace sennit::cli
