// The entry of each everyday C++ peer: PEER N
#include <cstdlib>

#include "tests/bench/peers/output.hpp"

void run(long n);

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    run(std::atol(argv[1]));
    flush();
    return 0;
}
