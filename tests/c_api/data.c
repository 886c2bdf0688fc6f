/* Described data, from C. */
#include <math.h>

#include "check.h"

struct player {
    char name[4];
    signed char goals;
};

struct team {
    const char* name;
    sennit_text motto;
    uint64_t budget;
    float form;
    bool is_top;
    int colour;
    struct player captain;
    short results[2];
    const struct player* players;
    unsigned player_count;
    const struct team* rival;
};

static int colours_converted;

static sennit_value* convert_colour(sennit_vm* vm, const void* data) {
    const int colour = *(const int*)data;
    ++colours_converted;
    if (colour > 1) return sennit_fail(vm, TEXT("no such colour"));
    return sennit_make_symbol(vm, sennit_cstr(colour == 0 ? "red" : "blue"));
}

static const sennit_type colour_type = {
    .kind = SENNIT_TYPE_CUSTOM, .size = sizeof(int), .convert = convert_colour};
static const sennit_type short_type = {.kind = SENNIT_TYPE_SIGNED, .size = sizeof(short)};

static const sennit_member player_members[] = {
    SENNIT_MEMBER(struct player, name, SENNIT_TYPE_CHARS, NULL),
    SENNIT_MEMBER(struct player, goals, SENNIT_TYPE_SIGNED, NULL),
};
static const sennit_type player_type = SENNIT_STRUCT_TYPE(struct player, player_members);

static const sennit_type team_type;
static const sennit_member team_members[] = {
    SENNIT_MEMBER(struct team, name, SENNIT_TYPE_CSTRING, NULL),
    SENNIT_MEMBER(struct team, motto, SENNIT_TYPE_TEXT, NULL),
    SENNIT_MEMBER(struct team, budget, SENNIT_TYPE_UNSIGNED, NULL),
    SENNIT_MEMBER(struct team, form, SENNIT_TYPE_FLOATING, NULL),
    SENNIT_MEMBER(struct team, is_top, SENNIT_TYPE_BOOLEAN, NULL),
    SENNIT_MEMBER(struct team, colour, SENNIT_TYPE_NESTED, &colour_type),
    SENNIT_MEMBER(struct team, captain, SENNIT_TYPE_NESTED, &player_type),
    SENNIT_MEMBER(struct team, results, SENNIT_TYPE_ARRAY, &short_type),
    SENNIT_LIST_MEMBER(struct team, players, player_count, &player_type),
    SENNIT_MEMBER(struct team, rival, SENNIT_TYPE_POINTER, &team_type),
};
static const sennit_type team_type = SENNIT_STRUCT_TYPE(struct team, team_members);

static const struct player players[] = {{{'A', 'b', 'e', 'l'}, -1}, {"Bo", 2}};
static const struct team rovers = {"Rovers",  {"Onward", 6}, UINT64_MAX, 0.5F, true, 1,
                                   {"Cy", 3}, {4, -5},       players,    2,    NULL};

static bool renders(sennit_vm* vm, const char* expected) {
    sennit_text text;
    SUCCEEDS(sennit_render(vm, &text));
    return same(text, sennit_cstr(expected));
}

static bool fails(sennit_vm* vm, sennit_error_kind kind, const char* fragment) {
    sennit_text text;
    sennit_error* error = sennit_render(vm, &text);
    const bool does = error != NULL && sennit_error_get_kind(error) == kind &&
                      strstr(sennit_error_message(error).data, fragment) != NULL;
    sennit_error_free(error);
    return does;
}

static void every_kind_converts(void) {
    const char* expected =
        "{budget:\"18446744073709551615\",captain:{goals:3,name:\"Cy\"},colour:#blue,form:0.5,"
        "is_top:#true,motto:\"Onward\",name:\"Rovers\","
        "players:[{goals:-1,name:\"Abel\"},{goals:2,name:\"Bo\"}],results:[4,-5],rival:#null}";
    sennit_vm* vm = vm_of("x");
    sennit_set_data(vm, TEXT("x"), &rovers, team_type);
    CHECK(renders(vm, expected));
    sennit_value* copy = sennit_make_data(vm, &rovers, team_type);
    sennit_set_value(vm, TEXT("x"), copy);
    sennit_value_free(copy);
    CHECK(renders(vm, expected));

    const sennit_type int_type = {.kind = SENNIT_TYPE_SIGNED, .size = sizeof(int)};
    const sennit_type row_type = sennit_array_of(&int_type, 3);
    const int grid[2][3] = {{1, 2, 3}, {-4, 5, 6}};
    sennit_set_data_by_id(vm, 0, grid, sennit_array_of(&row_type, 2));
    CHECK(renders(vm, "[[1,2,3],[-4,5,6]]"));
    sennit_set_data(vm, TEXT("x"), NULL, team_type);
    CHECK(renders(vm, "null"));
    sennit_set_data(vm, TEXT("x"), NULL, sennit_array_of(&team_type, 0));
    CHECK(renders(vm, ""));
    sennit_vm_free(vm);
}

static void unread_members_are_left_alone_and_long_text_is_borrowed(void) {
    static char long_name[100000];
    memset(long_name, 'a', sizeof long_name - 1);
    const struct team teams[] = {rovers, {.name = long_name, .form = NAN, .player_count = 9}};
    sennit_vm* vm = vm_of("[for (t in x) count (t.name)]");
    colours_converted = 0;
    sennit_set_data(vm, TEXT("x"), teams, sennit_array_of(&team_type, 2));
    CHECK(renders(vm, "[6,99999]"));
    CHECK(colours_converted == 0 && sennit_vm_memory_used(vm) < sizeof long_name / 2);
    sennit_vm_free(vm);
}

static void a_long_chain_takes_no_stack(void) {
    enum { length = 200000 };
    struct team* chain = calloc(length, sizeof *chain);
    CHECK(chain != NULL);
    for (int i = 1; i < length; ++i) chain[i - 1].rival = &chain[i];
    sennit_vm* vm = vm_of("let f [t, n] = if (t == null) n else f [t.rival, n + 1] in f [x, 0]");
    sennit_set_data(vm, TEXT("x"), chain, team_type);
    free(chain);
    CHECK(renders(vm, "200000"));
    sennit_vm_free(vm);
}

static void bad_data_and_bad_types_are_reported(void) {
    sennit_vm* vm = vm_of("x");
    struct team team = rovers;
    team.colour = 7;
    sennit_set_data(vm, TEXT("x"), &team, team_type);
    CHECK(fails(vm, SENNIT_ERROR_INPUT, "`colour`: no such colour"));
    team = rovers;
    team.players = NULL;
    sennit_set_data(vm, TEXT("x"), &team, team_type);
    CHECK(fails(vm, SENNIT_ERROR_INPUT, "`players`: a list's pointer is NULL"));

    static const sennit_member twice[] = {
        SENNIT_MEMBER(struct team, form, SENNIT_TYPE_FLOATING, NULL),
        SENNIT_MEMBER(struct team, form, SENNIT_TYPE_FLOATING, NULL),
    };
    static const sennit_type endless = {.kind = SENNIT_TYPE_NESTED, .inner = &endless};
    const sennit_type wrong[] = {
        SENNIT_STRUCT_TYPE(struct team, twice),   endless,
        {.kind = SENNIT_TYPE_SIGNED, .size = 3},  {.kind = SENNIT_TYPE_FLOATING, .size = 2},
        {.kind = SENNIT_TYPE_CSTRING, .size = 1}, {.kind = SENNIT_TYPE_TEXT, .size = 1},
        {.kind = SENNIT_TYPE_ARRAY, .size = 8},   {.kind = SENNIT_TYPE_CUSTOM},
    };
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; ++i) {
        sennit_set_data(vm, TEXT("x"), &rovers, wrong[i]);
        CHECK(fails(vm, SENNIT_ERROR_USAGE, "in the input `x`"));
    }
    sennit_vm_free(vm);
}

int main(void) {
    every_kind_converts();
    unread_members_are_left_alone_and_long_text_is_borrowed();
    a_long_chain_takes_no_stack();
    bad_data_and_bad_types_are_reported();
    return EXIT_SUCCESS;
}
