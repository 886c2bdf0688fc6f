// The host's data for each page, and the loop that renders one many times over.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

namespace pages {

using Grid = std::vector<std::vector<int>>;

struct Team {
    std::string name;
    int score;
};

struct Author {
    std::string name;
    std::string email;
};

// The page shows neither the body, the tags nor the email.
struct Article {
    int id;
    std::string title;
    std::string body;
    std::vector<std::string> tags;
    Author author;
    bool is_public;
};

inline Grid make_grid() {
    Grid grid(100);
    for (auto& row : grid) {
        for (int i = 0; i < 100; ++i) row.push_back(i);
    }
    return grid;
}

inline std::vector<Team> make_teams(int count) {
    std::vector<Team> teams(count);
    for (int i = 0; i < count; ++i)
        teams[i] = {i % 4 != 0 ? "Northern Rovers" : "Brighton & Hove", 43 + i};
    return teams;
}

inline std::vector<Article> make_articles() {
    std::vector<Article> articles(200);
    for (int i = 0; i < 200; ++i) {
        const std::string subject = i % 5 != 0 ? "the harbour in winter" : "fish & chips";
        articles[i] = {1000 + i,
                       "Letter " + std::to_string(i) + ", which is mostly about " + subject,
                       std::string(4000, 'x'),
                       {"letters", "travel", "food"},
                       {i % 3 != 0 ? "Ann Okafor" : "Zoë O'Neill", "editor@example.com"},
                       i % 10 != 0};
    }
    return articles;
}

// Prints the last text, and a digest of them all.
template <class Render>
int repeat(int times, Render render) {
    std::uint64_t digest = 0;
    std::string_view text;
    for (int i = 0; i < times; ++i) {
        text = render();
        digest = digest * 31 + text.size() + static_cast<unsigned char>(text[i % 64]);
    }
    std::printf("%.*s %llu\n", static_cast<int>(text.size()), text.data(),
                static_cast<unsigned long long>(digest));
    return 0;
}

// The arguments are PAGE TIMES. Calls `run(data, times)` with that page's data.
template <class Run>
int run_page(int argc, char** argv, Run run) {
    if (argc < 3) return 2;
    const std::string_view page = argv[1];
    const int times = std::atoi(argv[2]);
    if (page == "grid") return run(make_grid(), times);
    if (page == "teams") return run(make_teams(4), times);
    if (page == "rows") return run(make_teams(1000), times);
    return page == "articles" ? run(make_articles(), times) : 2;
}

}  // namespace pages
