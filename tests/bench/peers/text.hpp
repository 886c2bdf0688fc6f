// The text functions that the C++ peers share. They work on views, and copy nothing needlessly.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "tests/bench/peers/output.hpp"

inline std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t at = 0; (at = text.find(separator)) != text.npos; text.remove_prefix(at + 1)) {
        parts.push_back(text.substr(0, at));
    }
    parts.push_back(text);
    return parts;
}

// Removes the first piece of `text`, with its separator, and returns that piece.
inline std::string_view take_piece(std::string_view& text, char separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    return piece;
}

inline std::string_view trim(std::string_view text) {
    while (!text.empty() && text.front() == ' ') text.remove_prefix(1);
    while (!text.empty() && text.back() == ' ') text.remove_suffix(1);
    return text;
}

inline char upper(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

inline char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

inline std::string upper(std::string text) {
    for (char& c : text) c = upper(c);
    return text;
}

inline void put_lower(std::string_view text) {
    out = std::transform(text.begin(), text.end(), out, [](char c) { return lower(c); });
}

inline void put_html(std::string_view text) {
    for (const char c : text) {
        switch (c) {
            case '&': put("&amp;"); break;
            case '<': put("&lt;"); break;
            case '>': put("&gt;"); break;
            case '"': put("&quot;"); break;
            case '\'': put("&#39;"); break;
            default: *out++ = c;
        }
    }
}

// A string literal of JSON or C, for text whose only control character is the line feed.
inline void put_quoted(std::string_view text) {
    *out++ = '"';
    for (const char c : text) {
        if (c == '"' || c == '\\' || c == '\n') *out++ = '\\';
        *out++ = c == '\n' ? 'n' : c;
    }
    *out++ = '"';
}
