#include <array>
#include <string>
#include <vector>

#include "tests/bench/peers/output.hpp"

namespace {

constexpr std::array<std::string_view, 12> clubs = {
    "Ashford Town", "Béziers",         "Córdoba Atlético", "Dunmore", "Eskişehir",
    "Fürth 04",     "Glenavon Rovers", "Häcken",           "Ilkley",  "Jönköping Södra",
    "Kelso",        "Łódź United"};

struct Match {
    long home, away, home_goals, away_goals;
};

struct Team {
    std::string_view name;
    long scored = 0, conceded = 0, points = 0;
    std::string form;

    void record_result(long own_goals, long other_goals) {
        const char result = own_goals > other_goals ? 'W' : own_goals == other_goals ? 'D' : 'L';
        scored += own_goals;
        conceded += other_goals;
        points += result == 'W' ? 3 : result == 'D';
        form += result;
    }
};

using Row = std::array<std::string, 6>;

std::vector<Match> matches(long season) {
    std::vector<Match> all;
    all.reserve(clubs.size() * clubs.size());
    for (long home = 0; home < std::ssize(clubs); ++home) {
        for (long away = 0; away < std::ssize(clubs); ++away) {
            if (home == away) continue;
            const long seed = (season + 17 * home + 3) * (season + 31 * away + 5) % 1009;
            all.push_back({home, away, seed % 5, seed % 3});
        }
    }
    return all;
}

std::vector<Team> standings(long season) {
    std::vector<Team> teams(clubs.size());
    for (std::size_t i = 0; i < clubs.size(); ++i) teams[i].name = clubs[i];
    for (const Match& match : matches(season)) {
        teams[match.home].record_result(match.home_goals, match.away_goals);
        teams[match.away].record_result(match.away_goals, match.home_goals);
    }
    std::ranges::stable_sort(
        teams, {}, [](const Team& t) { return std::pair(-t.points, t.conceded - t.scored); });
    return teams;
}

std::size_t count_code_points(std::string_view text) {
    return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

void table(const std::vector<Row>& rows) {
    std::array<std::size_t, 6> widths{};
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], count_code_points(row[i]));
        }
    }
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            put("| ");
            put(row[i]);
            put_repeated(widths[i] - count_code_points(row[i]) + 1, ' ');
        }
        put("|\n");
    }
}

}  // namespace

void run(long n) {
    std::vector<Row> rows;
    for (long season = 0; season < n; ++season) {
        PUT("Season {}\n", season + 1);
        rows = {{"#", "Club", "Goals", "Difference", "Points", "Form"}};
        for (const Team& t : standings(season)) {
            rows.push_back({fmt::to_string(rows.size()), std::string(t.name),
                            fmt::format(FMT_COMPILE("{}:{}"), t.scored, t.conceded),
                            fmt::format(FMT_COMPILE("{:+d}"), t.scored - t.conceded),
                            fmt::to_string(t.points), t.form.substr(t.form.size() - 5)});
        }
        table(rows);
        drain();
    }
}
