// bench_host_sennit TIMES [by-name]
#include "sennit/compiler.hpp"
#include "tests/bench/host/render_loop.hpp"

int main(int argc, char** argv) {
    const sennit::Program program =
        sennit::compile(R"("Hello, $name! You have $items new items in order number $order.")")
            .value();
    sennit::Vm vm(program);
    const sennit::InputId name_id = *program.find_input("name");
    const sennit::InputId items_id = *program.find_input("items");
    const sennit::InputId order_id = *program.find_input("order");
    if (argc == 3) {
        return render_loop(2, argv, [&](std::string_view name, int items, int order) {
            return *vm.set("name", name).set("items", items).set("order", order).render();
        });
    }
    return render_loop(argc, argv, [&](std::string_view name, int items, int order) {
        return *vm.set(name_id, name).set(items_id, items).set(order_id, order).render();
    });
}
