#include "vm/text/character_names.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

#include "vm/text/spelling.hpp"

namespace sennit::text {
namespace {

struct Row {
    std::string_view name;
    char16_t code;
};

// The character names of the Aya language, most of them HTML's entity names, and `nul`.
// clang-format off
constexpr std::array<Row, 359> rows = {{
    {"AElig", 0x00C6}, {"Aacute", 0x00C1}, {"Acirc", 0x00C2}, {"Agrave", 0x00C0},
    {"Aring", 0x00C5}, {"Atilde", 0x00C3}, {"Auml", 0x00C4}, {"Ccedil", 0x00C7},
    {"Dot", 0x00A8}, {"ETH", 0x00D0}, {"Eacute", 0x00C9}, {"Ecirc", 0x00CA},
    {"Egrave", 0x00C8}, {"Euml", 0x00CB}, {"Iacute", 0x00CD}, {"Icirc", 0x00CE},
    {"Igrave", 0x00CC}, {"Iuml", 0x00CF}, {"Ntilde", 0x00D1}, {"Oacute", 0x00D3},
    {"Ocirc", 0x00D4}, {"Ograve", 0x00D2}, {"Oslash", 0x00D8}, {"Otilde", 0x00D5},
    {"Ouml", 0x00D6}, {"THORN", 0x00DE}, {"Uacute", 0x00DA}, {"Ucirc", 0x00DB},
    {"Ugrave", 0x00D9}, {"Uuml", 0x00DC}, {"Yacute", 0x00DD}, {"aacute", 0x00E1},
    {"acirc", 0x00E2}, {"acute", 0x00B4}, {"adishakti", 0x262B}, {"aelig", 0x00E6},
    {"agrave", 0x00E0}, {"aleph", 0x05D0}, {"alpha", 0x03B1}, {"amalg", 0x2A3F},
    {"angle", 0x2220}, {"ankh", 0x2625}, {"approx", 0x2248}, {"aquarius", 0x2652},
    {"aries", 0x2648}, {"aring", 0x00E5}, {"ast", 0x2217}, {"atilde", 0x00E3},
    {"auml", 0x00E4}, {"b", 0x0008}, {"backepsilon", 0x03F6}, {"balance", 0x262F},
    {"barwedge", 0x22BC}, {"because", 0x2235}, {"beta", 0x03B2}, {"between", 0x226C},
    {"bigcirc", 0x25EF}, {"bigtridown", 0x25BD}, {"bigtriup", 0x25B3},
    {"biohazard", 0x2623}, {"bird", 0x262C}, {"blktrileft", 0x25C2},
    {"blktriright", 0x25B8}, {"block", 0x2588}, {"bounce", 0x2607}, {"bowtie", 0x22C8},
    {"boxdot", 0x22A1}, {"boxminus", 0x229F}, {"boxplus", 0x229E}, {"boxtimes", 0x22A0},
    {"brvbar", 0x00A6}, {"bullet", 0x2022}, {"caduces", 0x2624}, {"cancer", 0x264B},
    {"cap", 0x22D2}, {"capricorn", 0x2651}, {"ccedil", 0x00E7}, {"cdot", 0x00B7},
    {"cedil", 0x00B8}, {"cent", 0x00A2}, {"centerdot", 0x22C5}, {"chessbishop", 0x2657},
    {"chessking", 0x2654}, {"chessknight", 0x2658}, {"chesspawn", 0x2659},
    {"chessqueen", 0x2655}, {"chessrook", 0x2656}, {"chi", 0x03C7}, {"circ", 0x2218},
    {"circdot", 0x2609}, {"circledast", 0x229B}, {"circledcirc", 0x229A},
    {"circleddash", 0x2296}, {"cloud", 0x2601}, {"clover", 0x2618}, {"club", 0x2667},
    {"comet", 0x2604}, {"cong", 0x2245}, {"copy", 0x00A9}, {"cross", 0x2626},
    {"crossb", 0x2628}, {"cstar", 0x262A}, {"cube", 0x00B3}, {"cup", 0x22D3},
    {"curlyvee", 0x22CE}, {"curren", 0x00A4}, {"dagger", 0x2020}, {"dashv", 0x22A3},
    {"ddagger", 0x2021}, {"ddelta", 0x2206}, {"dead", 0x2620}, {"deg", 0x00B0},
    {"delta", 0x03B4}, {"diamnd", 0x2666}, {"diamond", 0x2662}, {"div", 0x00F7},
    {"divide", 0x00F7}, {"dividetimes", 0x22C7}, {"dot", 0x2022}, {"dotplus", 0x2214},
    {"eacute", 0x00E9}, {"earth", 0x2637}, {"ecirc", 0x00EA}, {"egrave", 0x00E8},
    {"emptyset", 0x2205}, {"equiv", 0x2261}, {"eta", 0x03B7}, {"eth", 0x00F0},
    {"euml", 0x00EB}, {"exists", 0x2203}, {"f", 0x000C}, {"fchessbishop", 0x265D},
    {"fchessking", 0x265A}, {"fchessknight", 0x265E}, {"fchesspawn", 0x265F},
    {"fchessqueen", 0x265B}, {"fchessrook", 0x265C}, {"fclub", 0x2663},
    {"fdiamond", 0x2666}, {"female", 0x2640}, {"fhandleft", 0x261A}, {"fhandright", 0x261B},
    {"fhappyface", 0x263B}, {"fheart", 0x2665}, {"fhomeplate", 0x2617}, {"fire", 0x2632},
    {"forall", 0x2200}, {"fourth", 0x00BC}, {"fphone", 0x260E}, {"frac12", 0x00BD},
    {"frac14", 0x00BC}, {"frac34", 0x00BE}, {"fspade", 0x2660}, {"fstar", 0x2605},
    {"gamma", 0x03B3}, {"gear", 0x2638}, {"gemini", 0x264A}, {"geq", 0x2265},
    {"gg", 0x226B}, {"ggamma", 0x0393}, {"gimel", 0x05D2}, {"half", 0x00BD},
    {"hamsickle", 0x262D}, {"handcuff", 0x260D}, {"handdown", 0x261F}, {"handleft", 0x261C},
    {"handright", 0x261E}, {"handup", 0x261D}, {"happy", 0x263A}, {"happyface", 0x263A},
    {"headphones", 0x260A}, {"heart", 0x2665}, {"heaven", 0x2630}, {"homeplate", 0x2616},
    {"hotsprings", 0x2668}, {"iacute", 0x00ED}, {"icirc", 0x00EE}, {"iexcl", 0x00A1},
    {"igrave", 0x00EC}, {"iheadphones", 0x260B}, {"in", 0x2208}, {"inf", 0x221E},
    {"intercal", 0x22BA}, {"invhappy", 0x263B}, {"iota", 0x03B9}, {"iquest", 0x00BF},
    {"iuml", 0x00EF}, {"java", 0x2615}, {"join", 0x22C8}, {"jupiter", 0x2643},
    {"kappa", 0x03BA}, {"lake", 0x2631}, {"lambda", 0x03BB}, {"laquo", 0x00AB},
    {"larrow", 0x21A4}, {"leftthreex", 0x22CB}, {"leo", 0x264C}, {"leq", 0x2264},
    {"lhd", 0x22B2}, {"libra", 0x264E}, {"link", 0x260C}, {"ll", 0x226A},
    {"llambda", 0x039B}, {"lmoon", 0x263D}, {"ltimes", 0x22C9}, {"macr", 0x00AF},
    {"male", 0x2642}, {"mercury", 0x263F}, {"mfearth", 0x2641}, {"micro", 0x00B5},
    {"mid", 0x2223}, {"middot", 0x00B7}, {"models", 0x22A7}, {"mountain", 0x2636},
    {"mp", 0x2213}, {"mu", 0x03BC}, {"musicflat", 0x266D}, {"musicnatural", 0x266E},
    {"musicsharp", 0x266F}, {"n", 0x000A}, {"nabla", 0x2207}, {"nbsp", 0x00A0},
    {"ne", 0x2260}, {"ni", 0x220B}, {"not", 0x00AC}, {"notebeighth", 0x266B},
    {"notebsix", 0x266C}, {"noteeighth", 0x266A}, {"notequarter", 0x2669},
    {"ntilde", 0x00F1}, {"nu", 0x03BD}, {"nul", 0x0000}, {"nuptune", 0x2646},
    {"oacute", 0x00F3}, {"ocirc", 0x00F4}, {"odot", 0x2299}, {"ograve", 0x00F2},
    {"omega", 0x03C9}, {"ominus", 0x2296}, {"oomega", 0x2126}, {"oplus", 0x2295},
    {"ordf", 0x00AA}, {"ordm", 0x00BA}, {"oslash", 0x2298}, {"otilde", 0x00F5},
    {"otimes", 0x2297}, {"ouml", 0x00F6}, {"para", 0x00B6}, {"parallel", 0x2225},
    {"parsnip", 0x2619}, {"partial", 0x2202}, {"peace", 0x262E}, {"perp", 0x22A5},
    {"phi", 0x03C6}, {"phone", 0x260F}, {"pi", 0x03C0}, {"pisces", 0x2653},
    {"pitchfork", 0x22D4}, {"plane", 0x2708}, {"plusmn", 0x00B1}, {"plusserif", 0x2629},
    {"pluto", 0x2647}, {"pm", 0x00B1}, {"pound", 0x00A3}, {"pphi", 0x03A6},
    {"ppi", 0x03A0}, {"ppsi", 0x03A8}, {"prec", 0x227A}, {"preceq", 0x227C},
    {"psi", 0x03C8}, {"r", 0x000D}, {"rabounce", 0x2608}, {"radioactive", 0x2622},
    {"raquo", 0x00BB}, {"rarrow", 0x21A6}, {"reg", 0x00AE}, {"rhd", 0x22B3},
    {"rho", 0x03C1}, {"rightthreex", 0x22CC}, {"rmoon", 0x263E}, {"rtimes", 0x22CA},
    {"sadface", 0x2639}, {"sagittarius", 0x2650}, {"saturn", 0x2644}, {"scorpius", 0x264F},
    {"sect", 0x00A7}, {"setminus", 0x2216}, {"shy", 0x00AD}, {"sigma", 0x03C3},
    {"sim", 0x223C}, {"simeq", 0x2243}, {"snowman", 0x2603}, {"spade", 0x2664},
    {"sqcap", 0x2293}, {"sqcup", 0x2294}, {"sqsubseteq", 0x2291}, {"sqsupseteq", 0x2292},
    {"square", 0x00B2}, {"squiggle", 0x2621}, {"ssigma", 0x03A3}, {"ssminus", 0x2216},
    {"star", 0x2606}, {"subset", 0x2282}, {"subseteq", 0x2286}, {"succ", 0x227B},
    {"succeq", 0x227D}, {"sunb", 0x263C}, {"sup1", 0x00B9}, {"sup2", 0x00B2},
    {"sup3", 0x00B3}, {"supset", 0x2283}, {"supseteq", 0x2287}, {"szlig", 0x00DF},
    {"t", 0x0009}, {"taturus", 0x2649}, {"tau", 0x03C4}, {"therefore", 0x2234},
    {"theta", 0x03B8}, {"thorn", 0x00FE}, {"threefourths", 0x00BE}, {"thunder", 0x2633},
    {"times", 0x00D7}, {"todo", 0x2610}, {"todocheck", 0x2611}, {"todox", 0x2612},
    {"trileft", 0x25C3}, {"triright", 0x25B9}, {"ttheta", 0x0398}, {"uacute", 0x00FA},
    {"ucirc", 0x00FB}, {"ugrave", 0x00F9}, {"umbrella", 0x2602}, {"unlhd", 0x22B4},
    {"unrhd", 0x22B5}, {"uplus", 0x228E}, {"upsilon", 0x03C5}, {"uranus", 0x2645},
    {"uuml", 0x00FC}, {"uupsilon", 0x03A5}, {"vdash", 0x22A2}, {"vddash", 0x22A7},
    {"vee", 0x2228}, {"veebar", 0x22BB}, {"virgo", 0x264D}, {"vvdash", 0x22A9},
    {"water", 0x2635}, {"wedge", 0x2227}, {"wetumbrella", 0x2614}, {"wind", 0x2634},
    {"wp", 0x2118}, {"wr", 0x2240}, {"xi", 0x03BE}, {"xp", 0x2627}, {"xx", 0x2613},
    {"xxi", 0x039E}, {"yacute", 0x00FD}, {"yen", 0x00A5}, {"yuml", 0x00FF},
    {"zeta", 0x03B6},
}};
// clang-format on

static_assert(std::is_sorted(rows.begin(), rows.end(),
                             [](const Row& a, const Row& b) { return a.name < b.name; }));

// A host gets the rows in this form alone, which is a fraction of the size: the names end to end,
// and where each starts.
struct Entry {
    std::uint16_t start;
    char16_t code;
};

struct Table {
    static constexpr std::size_t letter_count =
        std::accumulate(rows.begin(), rows.end(), std::size_t{0},
                        [](std::size_t sum, const Row& row) { return sum + row.name.size() + 1; });

    std::array<char, letter_count> letters{};  // Each name follows its size.
    std::array<Entry, rows.size()> entries{};

    [[nodiscard]] std::string_view name_of(Entry entry) const {
        return {&letters[entry.start + 1], static_cast<std::size_t>(letters[entry.start])};
    }
};

constexpr Table table = [] {
    Table made;
    std::size_t start = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        made.entries[i] = {static_cast<std::uint16_t>(start), rows[i].code};
        made.letters[start++] = static_cast<char>(rows[i].name.size());
        for (const char letter : rows[i].name) made.letters[start++] = letter;
    }
    return made;
}();

}  // namespace

std::optional<char32_t> character_named(std::string_view name) {
    const auto found =
        std::partition_point(table.entries.begin(), table.entries.end(),
                             [&](Entry entry) { return table.name_of(entry) < name; });
    if (found == table.entries.end() || table.name_of(*found) != name) return std::nullopt;
    return found->code;
}

std::string character_name_hint(std::string_view name) {
    NearestName nearest(name);
    for (const Entry entry : table.entries) nearest.consider(table.name_of(entry));
    return nearest.hint();
}

}  // namespace sennit::text
