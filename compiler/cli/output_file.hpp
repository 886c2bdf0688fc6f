// Where the command writes. The path `-` is standard output. Failures throw Exception.
#pragma once

#include <string>
#include <string_view>

#include "compiler/cli/system.hpp"

namespace sennit::cli {

// A regular file is written under another name and replaced by `commit`, so a failure leaves the
// old one whole. Anything else, such as a pipe or a device, is written directly.
// Only one at a time may be replacing a file.
class OutputFile {
  public:
    explicit OutputFile(const std::string& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();
    [[nodiscard]] bool is_regular_file() const;

  private:
    // On a terminal, ends an unfinished line, so that a prompt or an error starts its own.
    void end_terminal_line() noexcept;
    bool open_temporary(unsigned mode);
    [[noreturn]] void fail() const;

    std::string path_;
    std::string target_;     // What the path's symbolic links lead to.
    std::string temporary_;  // Empty when writing directly.
    Descriptor descriptor_;
    bool mid_line_ = false;
};

}  // namespace sennit::cli
