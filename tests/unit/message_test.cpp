#include "vm/text/message.hpp"

#include <doctest/doctest.h>

namespace sennit::text {
namespace {

TEST_CASE("a message takes words and whole numbers, and leaves other braces") {
    CHECK(message("{} and {}", 0U, ~std::uint64_t{0}) == "0 and 18446744073709551615");
    CHECK(message("<{}{}{}>", "a", std::string_view(), std::string("{}")) == "<a{}>");
    CHECK(message("${{}} {a}", "name") == "${name} {a}");
    CHECK(fill_in("no gap", {"word"}) == "no gap");
}

}  // namespace
}  // namespace sennit::text
