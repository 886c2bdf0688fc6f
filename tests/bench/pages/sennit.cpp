// The arguments are PAGE TIMES [already-set].
//
// The structs are described, or with WITH_TO_SENNIT, converted by functions of the host's.
#include "sennit/sennit.hpp"

#include "articles.curv.h"
#include "grid.curv.h"
#include "teams.curv.h"
#include "tests/bench/pages/pages.hpp"

namespace pages {

#ifdef WITH_TO_SENNIT
sennit::Value to_sennit(sennit::Vm& vm, const Team& team) {
    return vm.record({{"name", vm.value(team.name)}, {"score", vm.value(team.score)}});
}

// As for the other peers, the host knows which members the page shows.
sennit::Value to_sennit(sennit::Vm& vm, const Article& article) {
    return vm.record({{"id", vm.value(article.id)},
                      {"title", vm.value(article.title)},
                      {"author", vm.record({{"name", vm.value(article.author.name)}})},
                      {"is_public", vm.value(article.is_public)}});
}
#else
SENNIT_STRUCT(Team, name, score);
SENNIT_STRUCT(Author, name, email);
SENNIT_STRUCT(Article, id, title, body, tags, author, is_public);
#endif

using Bytecode = std::span<const unsigned char>;
Bytecode bytecode_for(const Grid& /*data*/) {
    return sennit_grid_curv;
}
Bytecode bytecode_for(const std::vector<Team>& /*data*/) {
    return sennit_teams_curv;
}
Bytecode bytecode_for(const std::vector<Article>& /*data*/) {
    return sennit_articles_curv;
}

}  // namespace pages

int main(int argc, char** argv) {
    return pages::run_page(argc, argv, [argc](const auto& data, int times) {
        sennit::Vm vm(*sennit::Program::load_in_place(pages::bytecode_for(data)));
        if (argc == 3) return pages::repeat(times, [&] { return *vm.set("data", data).render(); });
        vm.set("data", data);
        return pages::repeat(times, [&] { return *vm.render(); });
    });
}
