// A source or data file as the parsers see it, and errors within it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/ast.hpp"
#include "sennit/error.hpp"

namespace sennit::grammar {

// Offsets are 32 bits, and bytecode holds the text with its source lines beside it.
inline constexpr std::size_t max_source_size = std::size_t{1} << 30;

// How compile errors travel: from the parsers and the compiler up to the public functions.
struct Failure {
    Error error;
};

class Source {
  public:
    // Decodes `bytes`, which must outlive the Source: they are copied only if they have to change.
    // Throws Failure for another encoding, or past max_source_size.
    Source(std::string path, std::string_view bytes);
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source() = default;

    [[nodiscard]] const std::string& path() const { return path_; }
    // Valid UTF-8, with no BOM and no CRLF.
    [[nodiscard]] std::string_view text() const { return text_; }

    struct Line {
        std::uint32_t number;  // From 1.
        Range range;           // Without the line break.
    };
    // Takes logarithmic time, after one pass over the text on first use.
    [[nodiscard]] Line line_at(std::uint32_t offset) const;
    [[nodiscard]] Position position(Range range) const;

    [[nodiscard]] Error error(Range range, std::string message, std::string hint = {}) const;
    [[noreturn]] void fail(Range range, std::string message, std::string hint = {}) const;

  private:
    std::string path_;
    std::string decoded_;
    std::string_view text_;
    mutable std::vector<std::uint32_t> line_starts_;
};

}  // namespace sennit::grammar
