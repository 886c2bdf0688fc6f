// Where the command writes. The path `-` is standard output. Failures throw Exception.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "compiler/cli/system/descriptor.hpp"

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
    // These four throw std::system_error.
    void open();
    void open_temporary(const std::string& directory, const std::string& model);
    void open_replacement();
    void replace_target();
    void forget_temporary() noexcept;
    void remove_temporary() noexcept;
    [[noreturn]] void fail(const std::system_error& failure) const;

    std::string path_;
    bool only_changes_;
    std::string target_;     // What the path's symbolic links lead to.
    std::string temporary_;  // Empty when writing directly.
    Descriptor descriptor_;
    bool is_beside_target_ = true;  // False if the target's directory takes no new file.
    bool mid_line_ = false;
};

}  // namespace sennit::cli
