// The pages through the C API, from the structs that a C program would have.
#include "sennit/sennit.h"

#include "articles.curv.h"
#include "grid.curv.h"
#include "teams.curv.h"
#include "tests/bench/pages/pages.hpp"

namespace {

struct Team {
    const char* name;
    int score;
};
const sennit_member team_members[] = {
    SENNIT_MEMBER(Team, name, SENNIT_TYPE_CSTRING, nullptr),
    SENNIT_MEMBER(Team, score, SENNIT_TYPE_SIGNED, nullptr),
};
const sennit_type team_type = SENNIT_STRUCT_TYPE(Team, team_members);

struct Author {
    const char* name;
    const char* email;
};
const sennit_member author_members[] = {
    SENNIT_MEMBER(Author, name, SENNIT_TYPE_CSTRING, nullptr),
    SENNIT_MEMBER(Author, email, SENNIT_TYPE_CSTRING, nullptr),
};
const sennit_type author_type = SENNIT_STRUCT_TYPE(Author, author_members);

struct Article {
    int id;
    const char* title;
    const char* body;
    Author author;
    bool is_public;
};
const sennit_member article_members[] = {
    SENNIT_MEMBER(Article, id, SENNIT_TYPE_SIGNED, nullptr),
    SENNIT_MEMBER(Article, title, SENNIT_TYPE_CSTRING, nullptr),
    SENNIT_MEMBER(Article, body, SENNIT_TYPE_CSTRING, nullptr),
    SENNIT_MEMBER(Article, author, SENNIT_TYPE_NESTED, &author_type),
    SENNIT_MEMBER(Article, is_public, SENNIT_TYPE_BOOLEAN, nullptr),
};
const sennit_type article_type = SENNIT_STRUCT_TYPE(Article, article_members);

template <std::size_t size>
int render(const unsigned char (&bytecode)[size], const void* data, sennit_type type, int times) {
    sennit_program* program = nullptr;
    if (sennit_program_load_in_place(bytecode, size, &program) != nullptr) return 1;
    sennit_vm* const vm = sennit_vm_new(program);
    const int status = pages::repeat(times, [&] {
        sennit_set_data(vm, sennit_cstr("data"), data, type);
        sennit_text text;
        if (sennit_render(vm, &text) != nullptr) std::abort();
        return std::string_view(text.data, text.size);
    });
    sennit_vm_free(vm);
    sennit_program_free(program);
    return status;
}

int run(const pages::Grid& grid, int times) {
    std::vector<int> cells;
    for (const auto& row : grid) cells.insert(cells.end(), row.begin(), row.end());
    const sennit_type cell_type = {SENNIT_TYPE_SIGNED, sizeof(int), nullptr, nullptr, 0, nullptr};
    const sennit_type row_type = sennit_array_of(&cell_type, grid[0].size());
    return render(sennit_grid_curv, cells.data(), sennit_array_of(&row_type, grid.size()), times);
}

int run(const std::vector<pages::Team>& given, int times) {
    std::vector<Team> teams;
    teams.reserve(given.size());
    for (const pages::Team& team : given) teams.push_back({team.name.c_str(), team.score});
    return render(sennit_teams_curv, teams.data(), sennit_array_of(&team_type, teams.size()),
                  times);
}

int run(const std::vector<pages::Article>& given, int times) {
    std::vector<Article> articles;
    articles.reserve(given.size());
    for (const pages::Article& article : given) {
        const Author author{article.author.name.c_str(), article.author.email.c_str()};
        articles.push_back(
            {article.id, article.title.c_str(), article.body.c_str(), author, article.is_public});
    }
    return render(sennit_articles_curv, articles.data(),
                  sennit_array_of(&article_type, articles.size()), times);
}

}  // namespace

int main(int argc, char** argv) {
    return pages::run_page(argc, argv,
                           [](const auto& data, int times) { return run(data, times); });
}
