// A host that compiles at run time, and tries each part of the C++ API.
#include <iostream>
#include <map>
#include <sennit/compiler.hpp>
#include <sennit/format.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct Item {
    std::string name;
    double price;
    std::vector<std::string> reviews;
};
SENNIT_STRUCT(Item, name, price, reviews);

void structs() {
    const std::vector<Item> items{{"tea", 2.5, {"strong"}}, {"cake", 4, {}}};
    sennit::Vm vm(*sennit::compile(R"("${for (i in items) "${i.name}: ${i.price}$nl"}")"));
    vm.set("items", items).render(std::cout).value();
}

struct Money {
    long cents;
};

sennit::Value to_sennit(sennit::Vm& vm, const Money& sum) {
    return vm.record({{"euros", vm.value(sum.cents / 100)}, {"cents", vm.value(sum.cents % 100)}});
}

void conversions_of_your_own() {
    sennit::Vm vm(*sennit::compile(R"("${due.euros} euros ${due.cents}$nl")"));
    std::cout << *vm.set("due", Money{650}).render();
}

void rendering_in_a_loop() {
    const sennit::Program program = *sennit::compile(R"("$who is number $n$nl")");
    const sennit::InputId who = program.find_input("who").value();
    const sennit::InputId n = program.find_input("n").value();
    sennit::Vm vm(program);
    int place = 0;
    for (const std::string_view name : {"Ada", "Grace"}) {
        vm.set(who, sennit::Borrowed{name}).set(n, ++place);
        std::cout << *vm.render();
    }
}

void host_functions() {
    sennit::Vm vm(*sennit::compile(R"("${stock "tea"} in stock$nl")"));
    vm.define("stock", [](sennit::Vm& caller, const sennit::Value& item) {
        if (item.as_text() != "tea") throw std::runtime_error("no such item");
        return caller.value(12);
    });
    std::cout << *vm.render();
}

void script_functions() {
    sennit::Vm vm(*sennit::compile(R"({version = 2; area [w, h] = "${w * h} m²"})"));
    const sennit::Value library = *vm.evaluate();
    const sennit::Value area = *vm.call(library["area"], vm.value(std::pair{3, 4}));
    fmt::print("version {} says {}\n", library["version"], area);
}

void imports() {
    const std::map<std::string, std::string> files{{"pages/site.json", R"({"title": "Home"})"}};
    sennit::CompileOptions options;
    options.path = "pages/index.html.snt";
    options.resolver = [&files](const std::string& path) { return files.at(path); };
    const auto program = sennit::compile("<h1>${(file \"site.json\").title}</h1>\n", options);
    std::cout << *sennit::Vm(*program).render();
}

void limits_and_errors() {
    sennit::Vm vm(*sennit::compile("let spin n = spin (n + 1) in spin 0"), {.max_steps = 10'000});
    const auto text = vm.render();
    if (!text && text.error().kind == sennit::ErrorKind::limit) {
        fmt::print("stopped on line {}\n", text.error().position.line);
    }
}

}  // namespace

int main() {
    structs();
    conversions_of_your_own();
    rendering_in_a_loop();
    host_functions();
    script_functions();
    imports();
    limits_and_errors();
}
