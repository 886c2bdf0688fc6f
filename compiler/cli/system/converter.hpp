// The system's conversions from other encodings to UTF-8.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace sennit::cli {

class Converter {
  public:
    struct Outcome {
        std::size_t used;  // How many bytes. The rest start a character, unless they are invalid.
        bool is_invalid;
    };

    // Null if the system knows no encoding of this name.
    static std::unique_ptr<Converter> open(const std::string& name);
    // For a hint: where to find the names.
    static std::string_view where_names_are();

    Converter() = default;
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    virtual ~Converter() = default;

    // Appends to `text`. No bytes mean the end of the file.
    virtual Outcome convert(std::string_view bytes, std::string& text) = 0;
};

}  // namespace sennit::cli
