#include <cctype>
#include <optional>

#include "tests/bench/peers/text.hpp"

namespace {

constexpr std::string_view departments[] = {"Pots & pans", "Children's books", "Garden",
                                            "Café supplies", "Tools"};
constexpr std::string_view goods[] = {"Cast iron pan",     "12\" ruler", "Crème brûlée torch",
                                      "Salt & pepper set", "Desk lamp",  "Gardener's gloves",
                                      "Notebook"};
constexpr std::string_view blurbs[] = {"Made to last, and easy to clean after a long day of use.",
                                       "Weighs <1 kg & folds flat, so that it fits in any drawer.",
                                       "Our customers' favourite for three years running."};
constexpr std::string_view labels[] = {"new", "eco", "gift idea", "R&D pick", "last few"};

struct Product {
    long sku;
    std::string_view name, blurb;
    double price;
    long stock, rating;
    std::vector<std::string_view> tags;
    std::optional<long> discount;
};

std::string aisle_name(long i) {
    return fmt::format(FMT_COMPILE("{} {}"), departments[i % 5], i + 1);
}

std::vector<Product> aisle(long i) {
    std::vector<Product> products;
    products.reserve(8);
    for (long k = i * 8; k < (i + 1) * 8; ++k) {
        const double price = static_cast<double>(199 + k * 37 % 9000) / 100;
        Product product{k, goods[k % 7], blurbs[k % 3], price, k * 5 % 11, 1 + k % 5, {}, {}};
        product.tags.reserve(k % 4);
        for (long t = 0; t < k % 4; ++t) product.tags.push_back(labels[(k + t) % 5]);
        if (k % 6 == 0) product.discount = 10 + k % 25;
        products.push_back(std::move(product));
    }
    return products;
}

void put_tag_link(std::string_view tag) {
    put("<a href=\"/search?tag=");
    for (const unsigned char c : tag) {
        if (std::isalnum(c) || c == '-' || c == '.' || c == '_' || c == '~') {
            *out++ = static_cast<char>(c);
        } else {
            PUT("%{:02X}", c);
        }
    }
    put("\">");
    put_html(tag);
    put("</a>");
}

void put_card(const Product& p) {
    PUT("      <article class=\"card{}\" data-sku=\"{:06d}\">\n        <h3 title=\"",
        std::string_view(p.stock < 3 ? " low" : ""), p.sku);
    put_html(p.name);
    put("\">");
    put_html(p.name);
    put(" ");
    for (long star = 0; star < 5; ++star) put(star < p.rating ? "★" : "☆");
    put("</h3>\n        <p>");
    put_html(p.blurb);
    if (p.discount) {
        PUT("</p>\n        <p><b>€{:.2f}</b> <em>{}% off</em></p>\n", p.price, *p.discount);
    } else {
        PUT("</p>\n        <p>€{:.2f}</p>\n", p.price);
    }
    if (!p.tags.empty()) {
        put("        <footer>");
        for (const std::string_view& tag : p.tags) {
            if (&tag != p.tags.data()) put(", ");
            put_tag_link(tag);
        }
        put("</footer>\n");
    }
    put("      </article>\n");
}

void put_section(long i) {
    const std::vector<Product> products = aisle(i);
    const auto is_available = [](const Product& p) { return p.stock > 0; };
    PUT("    <section id=\"aisle-{}\">\n      <h2>", i);
    put_html(aisle_name(i));
    PUT(" <small>{} of {}</small></h2>\n", std::ranges::count_if(products, is_available),
        products.size());
    for (const Product& product : products) {
        if (is_available(product)) put_card(product);
    }
    put("    </section>\n");
}

}  // namespace

void run(long n) {
    put("<!DOCTYPE html>\n<html lang=\"en\">\n<body>\n  <nav>\n");
    for (long i = 0; i < n; ++i) {
        PUT("    <a href=\"#aisle-{}\">", i);
        put_html(aisle_name(i));
        put("</a>\n");
        drain();
    }
    put("  </nav>\n  <main>\n");
    for (long i = 0; i < n; ++i) {
        put_section(i);
        drain();
    }
    put("  </main>\n</body>\n</html>\n");
}
