// What --repr and the REPL write.
#pragma once

#include <string>
#include <string_view>

#include "compiler/cli/options.hpp"

namespace sennit::cli {

// The text goes out through a Vm, so that --newline and --max-output mean what they do for any
// other output. That cannot be the script's own Vm, which may escape what it writes.
class ReprPrinter {
  public:
    explicit ReprPrinter(const Options& options);

    // Adds `repr value` and a line break. Throws Exception at a limit.
    void add(const Value& value);
    // Takes all that was added. The text lives until the next call. Throws Exception at a limit.
    std::string_view take();

  private:
    Vm vm_;
    std::uint64_t max_output_;
    std::string lines_;
};

}  // namespace sennit::cli
