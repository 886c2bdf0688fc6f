// A host that links the VM alone. Its template is compiled by the build.
#include <iostream>
#include <sennit/sennit.hpp>
#include <vector>

#include "greeting.snt.h"

int main() {
    const auto program = sennit::Program::load_in_place(sennit_greeting_snt);
    sennit::Vm vm(*program);
    vm.set("name", "Ada").set("messages", std::vector{"lunch?", "the engine works"});
    const auto text = vm.render();
    std::cout << (text ? *text : text.error().to_string());
    return text ? 0 : 1;
}
