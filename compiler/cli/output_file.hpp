// Where the command writes. The path `-` is standard output. Failures throw Exception.
#pragma once

#include <string>
#include <string_view>

#include "compiler/cli/system.hpp"

namespace sennit::cli {

// Output for a regular file goes to a temporary one until `commit`, so a run that fails leaves the
// old file whole. `commit` renames the temporary file if that changes nothing but the contents, and
// otherwise copies it into the old one. Anything else, such as a pipe or a device, is written
// directly. Only one at a time may be replacing a file.
class OutputFile {
  public:
    // With `only_changes`, a regular file that would stay the same is left alone.
    explicit OutputFile(const std::string& path, bool only_changes = false);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();
    [[nodiscard]] bool is_regular_file() const;

  private:
    // On a terminal, ends an unfinished line, so that a prompt or an error starts its own.
    void end_terminal_line() noexcept;
    bool open_temporary(const std::string& directory, unsigned mode);
    void open_replacement();
    void remove_temporary() noexcept;
    // False if the old file has to be written in place.
    bool try_rename();
    [[noreturn]] void fail() const;

    std::string path_;
    bool only_changes_;
    std::string target_;     // What the path's symbolic links lead to.
    std::string temporary_;  // Empty when writing directly.
    Descriptor descriptor_;
    bool is_beside_target_ = true;  // False if the target's directory takes no new file.
    bool mid_line_ = false;
};

}  // namespace sennit::cli
