// Works out from a table's first rows what divides its cells, and which row is its header.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace sennit::compiler {

struct CsvLayout {
    char separator = ',';
    std::size_t header = 0;  // Its offset. In a file with no rows, the size.
};

// Whether the text that is at hand is all that there is.
enum class MoreText : std::uint8_t {
    none,
    coming,
    delayed,  // A pipe has gone quiet, so the rows so far should be used if they leave no doubt.
};

// None if it takes more text to tell. `usual` is the separator of a file that shows none.
std::optional<CsvLayout> find_csv_layout(std::string_view text, char usual, MoreText more);

}  // namespace sennit::compiler
