// The pages in libctemplate, at its fastest: the build without locks, a frozen cache, names hashed
// once, text that is not copied, and one output string.
#include <ctemplate/template.h>

#include "tests/bench/pages/pages.hpp"

namespace {

using ctemplate::StaticTemplateString;
using ctemplate::TemplateDictionary;

const StaticTemplateString page = STS_INIT(page, "page");
const StaticTemplateString row = STS_INIT(row, "ROW");
const StaticTemplateString cell = STS_INIT(cell, "CELL");
const StaticTemplateString first = STS_INIT(first, "FIRST");
const StaticTemplateString name = STS_INIT(name, "NAME");
const StaticTemplateString title = STS_INIT(title, "TITLE");
const StaticTemplateString number = STS_INIT(number, "NUMBER");

const char* source_for(const pages::Grid& /*data*/) {
    return "<table>{{#ROW}}<tr>{{#CELL}}<td>{{NUMBER}}</td>{{/CELL}}</tr>{{/ROW}}</table>";
}

void fill(TemplateDictionary& top, const pages::Grid& grid) {
    for (const auto& values : grid) {
        TemplateDictionary* cells = top.AddSectionDictionary(row);
        for (const int value : values)
            cells->AddSectionDictionary(cell)->SetIntValue(number, value);
    }
}

const char* source_for(const std::vector<pages::Team>& /*data*/) {
    return "<ul>{{#ROW}}<li class='{{#FIRST}}champion{{/FIRST}}'>"
           "<b>{{NAME:h}}</b>: {{NUMBER}}</li>{{/ROW}}</ul>";
}

void fill(TemplateDictionary& top, const std::vector<pages::Team>& teams) {
    for (const pages::Team& team : teams) {
        TemplateDictionary* fields = top.AddSectionDictionary(row);
        if (&team == teams.data()) fields->ShowSection(first);
        fields->SetValueWithoutCopy(name, team.name);
        fields->SetIntValue(number, team.score);
    }
}

const char* source_for(const std::vector<pages::Article>& /*data*/) {
    return "<ol>{{#ROW}}<li id='{{NUMBER}}'>{{TITLE:h}} by {{NAME:h}}</li>{{/ROW}}</ol>";
}

void fill(TemplateDictionary& top, const std::vector<pages::Article>& articles) {
    for (const pages::Article& article : articles) {
        if (!article.is_public) continue;
        TemplateDictionary* fields = top.AddSectionDictionary(row);
        fields->SetIntValue(number, article.id);
        fields->SetValueWithoutCopy(title, article.title);
        fields->SetValueWithoutCopy(name, article.author.name);
    }
}

}  // namespace

int main(int argc, char** argv) {
    return pages::run_page(argc, argv, [](const auto& data, int times) {
        ctemplate::TemplateCache cache;
        if (!cache.StringToTemplateCache(page, source_for(data), ctemplate::DO_NOT_STRIP)) return 1;
        cache.Freeze();
        std::string text;
        return pages::repeat(times, [&] {
            TemplateDictionary top(page);
            fill(top, data);
            text.clear();
            if (!cache.ExpandNoLoad(page, ctemplate::DO_NOT_STRIP, &top, nullptr, &text))
                std::abort();
            return std::string_view(text);
        });
    });
}
