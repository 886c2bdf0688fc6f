// Only this knows iconv.
#include "compiler/cli/system/converter.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

namespace sennit::cli {
namespace {

class Iconv : public Converter {
  public:
    explicit Iconv(iconv_t state) : state_(state) {}
    ~Iconv() override { iconv_close(state_); }

    Outcome convert(std::string_view bytes, std::string& text) override {
        char* from = const_cast<char*>(bytes.data());  // iconv only reads it.
        std::size_t unread = bytes.size();
        std::array<char, 16384> block{};
        int problem = E2BIG;
        while (problem == E2BIG) {
            char* to = block.data();
            std::size_t room = block.size();
            // Given no input, iconv lets go of a letter that it held back for an accent.
            const std::size_t result =
                iconv(state_, bytes.empty() ? nullptr : &from, &unread, &to, &room);
            problem = result == static_cast<std::size_t>(-1) ? errno : 0;
            text.append(block.data(), to);
        }
        return {bytes.size() - unread, problem == EILSEQ};
    }

  private:
    iconv_t state_;
};

}  // namespace

std::unique_ptr<Converter> Converter::open(const std::string& name) {
    iconv_t state = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(state) == -1) return nullptr;
    return std::make_unique<Iconv>(state);
}

std::string_view Converter::where_names_are() {
    return "`iconv -l` lists them all";
}

}  // namespace sennit::cli
