#include <string>
#include <vector>

#include "tests/bench/peers/output.hpp"

namespace {

enum class Kind { number, name, negation, operation, call };

struct Tree {
    Kind kind;
    int value;
    std::string text;
    std::vector<Tree> parts;
};

Tree build(int depth) {
    if (depth == 0) return {Kind::number, 7, "", {}};
    if (depth % 3 == 0) return {Kind::negation, 0, "", {build(depth - 1)}};
    if (depth % 3 == 1)
        return {Kind::operation, 0, "+", {build(depth - 1), {Kind::name, 0, "x", {}}}};
    return {Kind::call, 0, "f", {build(depth - 1), build(depth - 1)}};
}

void show(const Tree& tree) {
    switch (tree.kind) {
        case Kind::number: PUT("{}", tree.value); break;
        case Kind::name: put(tree.text); break;
        case Kind::negation:
            put("-(");
            show(tree.parts[0]);
            put(")");
            break;
        case Kind::operation:
            put("(");
            show(tree.parts[0]);
            PUT(" {} ", tree.text);
            show(tree.parts[1]);
            put(")");
            break;
        case Kind::call:
            PUT("{}(", tree.text);
            for (const Tree& argument : tree.parts) {
                if (&argument != &tree.parts[0]) put(", ");
                show(argument);
            }
            put(")");
    }
}

}  // namespace

void run(long n) {
    const Tree tree = build(15);
    for (long i = 0; i < n; ++i) {
        show(tree);
        put(";\n");
        drain();
    }
}
