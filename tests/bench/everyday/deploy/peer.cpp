#include <memory>
#include <variant>

#include "tests/bench/peers/text.hpp"

namespace {

// A section is sorted by key, and is shared by the layers that leave it as it is.
struct Entry;
using Section = std::shared_ptr<const std::vector<Entry>>;
using Setting = std::variant<bool, long, std::string, std::vector<long>, Section>;
struct Entry {
    std::string key;
    Setting value;
};

Section section(std::vector<Entry> entries) {
    std::ranges::sort(entries, {}, &Entry::key);
    return std::make_shared<const std::vector<Entry>>(std::move(entries));
}

Section make_service(long i) {
    constexpr std::string_view teams[] = {"billing", "search", "accounts", "mail"};
    const std::string team(teams[i % 4]);
    std::vector<Entry> env;
    env.reserve(3);
    for (long k = 0; k <= i % 3; ++k) {
        env.push_back({fmt::format(FMT_COMPILE("{}_URL_{}"), upper(team), k),
                       fmt::format(FMT_COMPILE("http://{}-{}.internal"), team, k)});
    }
    std::vector<Entry> own;
    own.reserve(4);
    own.push_back({"env", section(std::move(env))});
    own.push_back(
        {"image", section({{"tag", fmt::format(FMT_COMPILE("v1.{}.{}"), i % 40, i % 7)}})});
    own.push_back({"name", fmt::format(FMT_COMPILE("{}-{}"), team, i)});
    if (i % 5 == 0) {
        own.push_back({"resources", section({{"requests", section({{"cpu", 200 + i % 300}})}})});
    }
    return section(std::move(own));
}

Section overlay(const Section& base, const Section& changes) {
    std::vector<Entry> merged;
    merged.reserve(base->size() + changes->size());
    auto old = base->begin();
    for (const Entry& change : *changes) {
        while (old != base->end() && old->key < change.key) merged.push_back(*old++);
        const bool replaces = old != base->end() && old->key == change.key;
        if (const auto* inner = std::get_if<Section>(&change.value); inner && replaces) {
            merged.push_back({change.key, overlay(std::get<Section>(old->value), *inner)});
        } else {
            merged.push_back(change);
        }
        if (replaces) ++old;
    }
    merged.insert(merged.end(), old, base->end());
    return std::make_shared<const std::vector<Entry>>(std::move(merged));
}

void put_yaml(const Section& settings, std::size_t margin) {
    for (const auto& [key, value] : *settings) {
        put_repeated(margin, ' ');
        put(key);
        if (const auto* inner = std::get_if<Section>(&value)) {
            put(":\n");
            put_yaml(*inner, margin + 2);
        } else if (const auto* items = std::get_if<std::vector<long>>(&value)) {
            put(":\n");
            for (const long item : *items) {
                put_repeated(margin, ' ');
                PUT("  - {}\n", item);
            }
        } else if (const auto* text = std::get_if<std::string>(&value)) {
            put(": ");
            put_quoted(*text);
            put("\n");
        } else if (const auto* number = std::get_if<long>(&value)) {
            PUT(": {}\n", *number);
        } else {
            put(std::get<bool>(value) ? ": true\n" : ": false\n");
        }
    }
}

}  // namespace

void run(long n) {
    const Section defaults = section({
        {"replicas", 1L},
        {"image", section({{"registry", "registry.example.com"}, {"pull", "IfNotPresent"}})},
        {"resources", section({{"limits", section({{"cpu", 500L}, {"memory", "256Mi"}})},
                               {"requests", section({{"cpu", 100L}, {"memory", "64Mi"}})}})},
        {"logging", section({{"level", "info"}, {"json", true}, {"pattern", "%t \"%m\""}})},
        {"ports", std::vector<long>{8080}},
    });
    const Section stages[] = {
        section({{"stage", "test"}, {"logging", section({{"level", "debug"}, {"json", false}})}}),
        section({{"stage", "staging"}, {"replicas", 2L}, {"image", section({{"pull", "Always"}})}}),
        section({{"stage", "live"},
                 {"replicas", 6L},
                 {"resources", section({{"limits", section({{"memory", "1Gi"}})}})},
                 {"ports", std::vector<long>{80, 443}}}),
    };
    for (long i = 0; i < n; ++i) {
        put("---\n");
        put_yaml(overlay(overlay(defaults, stages[i % 3]), make_service(i)), 0);
        drain();
    }
}
