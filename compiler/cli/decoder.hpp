// Turns data in another encoding into UTF-8, a piece at a time.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/cli/system/converter.hpp"
#include "sennit/error.hpp"

namespace sennit::cli {

bool is_known_encoding(const std::string& name);

// The encoding of a file that begins with `start`: what its byte order mark says, or else `named`.
// Empty for UTF-8.
std::string encoding_of(std::string_view start, const std::string& named);

// Points to --encoding, if the error is that a data file is not UTF-8.
Error with_encoding_hint(Error error);

class Decoder {
  public:
    // Errors name `path`. Throws Exception for an unknown encoding.
    Decoder(std::string path, std::string encoding);

    // The text of the next bytes, as far as they are valid. No bytes mean the end of the file.
    std::string decode(std::string_view bytes);
    // Throws Exception if `decode` has met bytes that are not valid.
    void check() const;

  private:
    void advance_over(std::string_view text);

    std::string encoding_;
    std::unique_ptr<Converter> converter_;
    std::string unfinished_;  // The start of a character.
    Position position_;       // Of the end of the text so far.
    std::optional<unsigned char> invalid_byte_;
};

}  // namespace sennit::cli
