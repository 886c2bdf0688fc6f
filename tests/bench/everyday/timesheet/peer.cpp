#include <span>
#include <unordered_map>

#include "tests/bench/peers/text.hpp"

namespace {

constexpr std::string_view people[] = {"Amara Obi", "Lee, Jun", "Sofia Marin", "Tom Reed",
                                       "Ines Costa"};
constexpr std::string_view projects[] = {"website",    "migration", "audit",
                                         "mobile app", "training",  "support"};
constexpr std::string_view notes[] = {
    "Review and fixes", "Call with client, then notes", "Wrote the \"quick start\"",
    "Testing",          "Planning, estimates",          "Deployment",
    "Pairing"};
const std::unordered_map<std::string_view, double> rates = {{"website", 80},  {"migration", 110},
                                                            {"audit", 140},   {"mobile app", 95},
                                                            {"training", 70}, {"support", 60}};

struct Entry {
    long day;
    std::string_view person, project, note;
    long minutes;
    bool billable;

    double fee() const { return static_cast<double>(minutes) / 60 * rates.at(project); }
};

std::vector<Entry> entries(long week) {
    std::vector<Entry> all;
    all.reserve(75);
    for (long day = 1; day <= 5; ++day) {
        for (long p = 0; p < std::ssize(people); ++p) {
            for (long slot = 0; slot <= 2; ++slot) {
                const long seed = (week + 7 * day + 3) * (31 * p + 11 * slot + week + 1) % 997;
                all.push_back({day, people[p], projects[seed % 6], notes[seed % 7],
                               15 * (1 + seed % 11), seed % 5 != 0});
            }
        }
    }
    return all;
}

std::string initials(std::string_view name) {
    std::string letters;
    while (!name.empty()) letters += take_piece(name, ' ')[0];
    return letters;
}

void put_cell(std::string_view text) {
    const bool quoted =
        std::ranges::any_of(text, [](char c) { return c == '"' || c == ',' || c == '\n'; });
    if (quoted) {
        put("\"");
        for (const char c : text) put_repeated(c == '"' ? 2 : 1, c);
        put("\"");
    } else {
        put(text);
    }
    put(",");
}

void put_figures(long minutes, double fee) {
    PUT("{}:{:02d},{:.2f}\n", minutes / 60, minutes % 60, fee);
}

void put_project(long week, std::span<const Entry> project) {
    std::vector<std::string> team;
    long minutes = 0;
    double fees = 0;
    for (const Entry& entry : project) {
        const double fee = entry.fee();
        PUT("{},{},", week, entry.day);
        for (const std::string_view cell : {entry.project, entry.person, entry.note})
            put_cell(cell);
        put_figures(entry.minutes, fee);
        minutes += entry.minutes;
        fees += fee;
        std::string member = initials(entry.person);
        if (std::ranges::find(team, member) == team.end()) team.push_back(std::move(member));
    }
    std::ranges::sort(team);
    std::string members;
    for (const std::string& member : team)
        members.append(members.empty() ? "" : "+").append(member);
    PUT("{},all,", week);
    put_cell(upper(std::string(project[0].project)));
    put_cell(members);
    PUT("{} entries,", project.size());
    put_figures(minutes, fees);
}

}  // namespace

void run(long n) {
    put("week,day,project,person,note,time,fee\n");
    for (long week = 1; week <= n; ++week) {
        std::vector<Entry> billable = entries(week);
        std::erase_if(billable, [](const Entry& entry) { return !entry.billable; });
        std::ranges::stable_sort(billable, {}, &Entry::project);
        for (auto first = billable.begin(); first != billable.end();) {
            const auto last = std::find_if(first, billable.end(), [&](const Entry& entry) {
                return entry.project != first->project;
            });
            put_project(week, {first, last});
            first = last;
        }
        drain();
    }
}
