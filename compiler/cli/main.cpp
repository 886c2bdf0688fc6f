// The `sennit` command.
#include "compiler/cli/entry.hpp"

int main(int argc, char** argv) {
    return sennit::cli::run(argc, argv);
}
