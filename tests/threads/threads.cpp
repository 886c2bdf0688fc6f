// What the headers promise about threads. This links the VM alone, so that it is quick to build
// under ThreadSanitizer.
#include <doctest/doctest.h>

#include <atomic>
#include <latch>
#include <limits>
#include <string>
#include <thread>
#include <vector>

#include "report.curv.h"
#include "sennit/sennit.hpp"
#include "spin.curv.h"

namespace {

using namespace sennit;

std::string report(Vm& vm, int seed) {
    vm.set("name", "run" + std::to_string(seed)).set("seed", seed);
    vm.define("twice", [](Vm& caller, const Value& x) { return caller.list({x, x}); });
    const auto text = vm.render();
    return text ? std::string(*text) : text.error().to_string();
}

}  // namespace

TEST_CASE("one program runs on many threads at once") {
    constexpr int thread_count = 8;
    constexpr int first_seed = -2;
    constexpr int last_seed = 30;
    const auto all_reports = [](const Program& program) {
        std::vector<std::string> reports;
        Vm reused(program);
        for (int seed = first_seed; seed <= last_seed; ++seed) {
            Vm fresh(program);
            reports.push_back(report(seed % 2 == 0 ? reused : fresh, seed));
            reports.push_back(program.inputs().at(0).position.source_line);
        }
        return reports;
    };
    const auto expected = all_reports(*Program::load_in_place(sennit_report_curv));
    REQUIRE(expected.front().find("error: no negative seed for run-2") != std::string::npos);
    REQUIRE(expected.end()[-2].starts_with("run30-40=150km odd α;"));

    // A program that has never run, so that anything it prepares lazily is raced for.
    const Program shared = *Program::load_in_place(sennit_report_curv);
    std::vector<std::vector<std::string>> results(thread_count);
    std::latch start(thread_count);
    std::vector<std::jthread> threads;
    threads.reserve(thread_count);
    for (auto& result : results) {
        threads.emplace_back([&] {
            start.arrive_and_wait();
            result = all_reports(shared);
        });
    }
    threads.clear();
    for (const auto& result : results) CHECK(result == expected);
}

TEST_CASE("a Vm moves between threads") {
    Vm vm(*Program::load_in_place(sennit_report_curv));
    const std::string here = report(vm, 3);
    std::string there;
    std::thread([&] { there = report(vm, 3); }).join();
    CHECK(there == here);
}

TEST_CASE("another thread cancels a run, and the Vm runs again") {
    Vm vm(*Program::load_in_place(sennit_spin_curv), {.max_steps = Limits::unlimited});
    std::atomic<bool> started = false;
    vm.on_print([&started](std::string_view) { started = true; });
    for (int round = 0; round < 20; ++round) {
        started = false;
        const std::jthread canceller([&] {
            while (!started) std::this_thread::yield();
            vm.cancel();
        });
        const auto text = vm.set("rounds", std::numeric_limits<double>::infinity()).render();
        REQUIRE(!text);
        CHECK(text.error().kind == ErrorKind::cancelled);
    }
    CHECK(*vm.set("rounds", 1000).render() == "done");
}
