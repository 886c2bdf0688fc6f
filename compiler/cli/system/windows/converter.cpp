// Windows does not say where a conversion failed, so these go a character at a time.
#include "compiler/cli/system/converter.hpp"

#include <array>

#include "compiler/cli/system/windows/api.hpp"
#include "compiler/cli/system/windows/code_pages.hpp"

namespace sennit::cli {
namespace {

class CodePage : public Converter {
  public:
    explicit CodePage(unsigned number) : number_(number) {
        for (std::size_t value = 0; value < singles_.size(); ++value) {
            const auto byte = static_cast<char>(value);
            is_lead_[value] = number == gb18030
                                  ? value > 0x80 && value < 0xFF
                                  : IsDBCSLeadByteEx(number, static_cast<BYTE>(value)) != 0;
            if (!is_lead_[value] && !is_gap(value)) singles_[value] = text_of({&byte, 1});
        }
    }

    Outcome convert(std::string_view bytes, std::string& text) override {
        std::size_t at = 0;
        while (at < bytes.size()) {
            const auto first = static_cast<unsigned char>(bytes[at]);
            const std::size_t size = is_lead_[first] ? size_after_lead(bytes.substr(at + 1)) : 1;
            if (size > bytes.size() - at) break;
            const std::size_t before = text.size();
            if (size == 1) {
                text += singles_[first];
            } else {
                text += text_of(bytes.substr(at, size));
            }
            if (text.size() == before) return {at, true};
            at += size;
        }
        return {at, false};
    }

  private:
    // Empty if the bytes are no character.
    [[nodiscard]] std::string text_of(std::string_view bytes) const {
        std::array<wchar_t, 4> wide{};
        const int size = MultiByteToWideChar(number_, MB_ERR_INVALID_CHARS, bytes.data(),
                                             static_cast<int>(bytes.size()), wide.data(),
                                             static_cast<int>(wide.size()));
        return narrowed({wide.data(), static_cast<std::size_t>(size)});
    }

    // Windows fills the gaps in its own code pages with control codes, where iconv refuses them.
    [[nodiscard]] bool is_gap(std::size_t value) const {
        if (value < 0x80) return false;
        const auto byte = static_cast<char>(value);
        const bool is_own = number_ >= 874 && number_ <= 1258;
        return number_ == us_ascii ||
               (is_own && value < 0xA0 && text_of({&byte, 1}) == std::string{'\xC2', byte});
    }

    [[nodiscard]] std::size_t size_after_lead(std::string_view rest) const {
        return number_ == gb18030 && !rest.empty() && rest[0] >= '0' && rest[0] <= '9' ? 4 : 2;
    }

    unsigned number_;
    std::array<bool, 256> is_lead_{};
    std::array<std::string, 256> singles_;
};

// UTF-16 or UTF-32. A byte order mark at the start overrides the order that was given.
class WideUnicode : public Converter {
  public:
    WideUnicode(std::size_t unit_size, bool is_big) : unit_size_(unit_size), is_big_(is_big) {}

    Outcome convert(std::string_view bytes, std::string& text) override {
        std::size_t at = 0;
        if (bytes.size() >= unit_size_ && std::exchange(is_at_start_, false)) {
            if (unit(bytes, 0, !is_big_) == byte_order_mark) is_big_ = !is_big_;
            if (unit(bytes, 0, is_big_) == byte_order_mark) at = unit_size_;
        }
        std::wstring wide;
        bool is_invalid = false;
        for (; bytes.size() - at >= unit_size_; at += unit_size_) {
            const char32_t code = unit(bytes, at, is_big_);
            if (unit_size_ == 2 && IS_HIGH_SURROGATE(code)) {
                if (bytes.size() - at < 4) break;
                const char32_t low = unit(bytes, at + 2, is_big_);
                is_invalid = !IS_LOW_SURROGATE(low);
                if (is_invalid) break;
                wide += {static_cast<wchar_t>(code), static_cast<wchar_t>(low)};
                at += 2;
            } else {
                is_invalid = IS_HIGH_SURROGATE(code) || IS_LOW_SURROGATE(code) || code > 0x10FFFF;
                if (is_invalid) break;
                compiler::append_utf16(code, wide);
            }
        }
        text += narrowed(wide);
        return {at, is_invalid};
    }

  private:
    static constexpr char32_t byte_order_mark = 0xFEFF;

    [[nodiscard]] char32_t unit(std::string_view bytes, std::size_t at, bool is_big) const {
        char32_t code = 0;
        for (std::size_t i = 0; i < unit_size_; ++i) {
            code = code << 8 |
                   static_cast<unsigned char>(bytes[at + (is_big ? i : unit_size_ - 1 - i)]);
        }
        return code;
    }

    std::size_t unit_size_;
    bool is_big_;
    bool is_at_start_ = true;
};

// UTF-8 under another of its names. Whoever reads the text checks it.
class Unchanged : public Converter {
  public:
    Outcome convert(std::string_view bytes, std::string& text) override {
        text += bytes;
        return {bytes.size(), false};
    }
};

}  // namespace

std::unique_ptr<Converter> Converter::open(const std::string& name) {
    const std::optional<unsigned> number = code_page_named(name);
    if (!number) return nullptr;
    switch (*number) {
        case CP_UTF8: return std::make_unique<Unchanged>();
        case utf16_little:
        case utf16_big: return std::make_unique<WideUnicode>(2, *number == utf16_big);
        case utf32_little:
        case utf32_big: return std::make_unique<WideUnicode>(4, *number == utf32_big);
        default: break;
    }
    // The other encodings with longer characters have shifts, which last from one to the next.
    CPINFO facts{};
    if (GetCPInfo(*number, &facts) == 0 || (facts.MaxCharSize > 2 && *number != gb18030)) {
        return nullptr;
    }
    return std::make_unique<CodePage>(*number);
}

std::string_view Converter::where_names_are() {
    return "a code page goes by its number, as in cp850";
}

}  // namespace sennit::cli
