#include <string>
#include <unordered_map>
#include <vector>

#include "tests/bench/peers/output.hpp"

namespace {

struct Product {
    std::string_view name;
    double price;
};

enum class Status { paid, refunded, pending };

struct Order {
    long number;
    std::string customer;
    const Product* product;
    int quantity;
    Status status;

    double amount() const { return quantity * product->price; }
};

struct Account {
    std::string_view name;
    std::vector<const Order*> orders;
    double total = 0;
};

constexpr Product products[] = {
    {"anvil", 129.5}, {"rope, 20 m", 18.25}, {"lantern", 42}, {"folding ladder", 87.75},
    {"nails", 3.5},   {"tarpaulin", 24},     {"winch", 310}};
constexpr Status statuses[] = {Status::paid, Status::paid, Status::refunded, Status::paid,
                               Status::pending};

std::vector<Order> make_orders(long n) {
    std::vector<Order> orders;
    orders.reserve(n);
    for (long i = 0; i < n; ++i) {
        const int seed = static_cast<int>((i * i + 7 * i) % 1000003);
        orders.push_back({100000 + i, fmt::format(FMT_COMPILE("customer-{}"), seed % 4001),
                          &products[seed % 7], 1 + seed % 12, statuses[seed % 5]});
    }
    return orders;
}

void section(long rank, Account& account) {
    auto& largest = account.orders;
    std::ranges::stable_sort(largest, {}, [](const Order* order) { return -order->amount(); });
    PUT("{}. {}: {} orders, {:.2f}\n", rank, account.name, largest.size(), account.total);
    for (std::size_t i = 0; i < 5 && i < largest.size(); ++i) {
        const Order& order = *largest[i];
        PUT("    #{} {:16}{:3d} {:9.2f}\n", order.number, order.product->name, order.quantity,
            order.amount());
    }
}

}  // namespace

void run(long n) {
    const std::vector<Order> orders = make_orders(n);
    std::unordered_map<std::string_view, Account> groups;
    long paid = 0;
    for (const Order& order : orders) {
        if (order.status != Status::paid) continue;
        Account& account = groups[order.customer];
        account.orders.push_back(&order);
        account.total += order.amount();
        ++paid;
    }

    std::vector<Account*> accounts;
    double revenue = 0;
    for (auto& [name, account] : groups) {
        account.name = name;
        accounts.push_back(&account);
        revenue += account.total;
    }
    std::ranges::sort(accounts, {}, [](const Account* a) { return std::pair(-a->total, a->name); });

    PUT("{} of {} orders paid, for {:.2f}\n", paid, n, revenue);
    long rank = 0;
    for (Account* account : accounts) {
        section(++rank, *account);
        drain();
    }
}
