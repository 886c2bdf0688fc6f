#include "tests/bench/peers/output.hpp"

void run(long n) {
    for (long i = 0; i < n; ++i) {
        const long quantity = 1 + i % 9;
        const double price = static_cast<double>(i * 37 % 10000) / 100;
        PUT("{:>8d} {:3d} x {:8.2f} = {:10.2f}\n", i, quantity, price,
            static_cast<double>(quantity) * price);
        drain();
    }
}
