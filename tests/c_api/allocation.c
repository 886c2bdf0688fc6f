/* The C API under an allocator that counts and fails. Defining malloc here replaces it for the C++
 * runtime too, which needs glibc and rules out the sanitizers. */
#include "check.h"

/* NOLINTBEGIN(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)
 */
void* __libc_memalign(size_t alignment, size_t size);
void* __libc_realloc(void* block, size_t size);
void __libc_free(void* block);

static long allocations;
static long live;
static long first_failure = -1;
static long failures;

static bool refused(void) {
    const long at = allocations++;
    return first_failure >= 0 && at >= first_failure && at < first_failure + failures;
}

void* aligned_alloc(size_t alignment, size_t size) {
    if (refused()) return NULL;
    ++live;
    return __libc_memalign(alignment, size);
}

void* malloc(size_t size) {
    return aligned_alloc(sizeof(long double), size);
}

void* realloc(void* block, size_t size) {
    if (block == NULL) return malloc(size);
    return refused() ? NULL : __libc_realloc(block, size);
}

void* calloc(size_t count, size_t size) {
    void* block = malloc(count * size);
    return block != NULL ? memset(block, 0, count * size) : NULL;
}

void free(void* block) {
    if (block != NULL) --live;
    __libc_free(block);
}
/* NOLINTEND(readability-identifier-naming, readability-inconsistent-declaration-parameter-name) */

struct order {
    const char* note;
    int quantity;
};
static const sennit_member order_members[] = {
    SENNIT_MEMBER(struct order, note, SENNIT_TYPE_CSTRING, NULL),
    SENNIT_MEMBER(struct order, quantity, SENNIT_TYPE_SIGNED, NULL),
};
static const sennit_type order_type = SENNIT_STRUCT_TYPE(struct order, order_members);
static const struct order orders[100] = {{"A note that is long enough to be borrowed", 1}};

static bool discard(void* context, sennit_text piece) {
    (void)context;
    return piece.size > 0;
}

static void a_warm_render_allocates_nothing(void) {
    sennit_vm* vm = vm_of("\"Hello, $name of $city! You have $n new messages. $orders\"");
    long when_warm = 0;
    for (int round = 0; round < 2000; ++round) {
        if (round == 1000) when_warm = allocations;
        sennit_text text;
        sennit_set_text(vm, TEXT("name"), TEXT("Augusta Ada King, Countess of Lovelace"));
        sennit_set_borrowed(vm, TEXT("city"), TEXT("London"));
        sennit_set_number(vm, TEXT("n"), round);
        sennit_set_number(vm, TEXT("a name that the program does not use"), round);
        sennit_set_data(vm, TEXT("orders"), orders, sennit_array_of(&order_type, 100 - round % 9));
        SUCCEEDS(sennit_render(vm, &text));
        SUCCEEDS(sennit_render_to(vm, discard, NULL));
    }
    CHECK(when_warm > 0 && allocations == when_warm);
    sennit_vm_free(vm);
}

static sennit_value* wrap(void* context, sennit_vm* vm, const sennit_value* argument) {
    const sennit_field field = {TEXT("a rather long field name"), argument};
    (void)context;
    return sennit_make_record(vm, &field, 1);
}

static void count_release(void* count) {
    --*(int*)count;
}

/* Gives whether it all worked. Whatever fails, nothing is wrong, thrown or leaked. */
static bool use_everything(void) {
    sennit_program* program;
    sennit_error* error = sennit_compile(TEXT("\"$name ${wrap items} $data\""), NULL, &program);
    sennit_vm* vm = error == NULL ? sennit_vm_new(program) : NULL;
    sennit_value* data = NULL;
    int unreleased = 0;
    if (vm != NULL) error = sennit_parse_json(vm, TEXT("{\"data\": [1]}"), TEXT("d.json"), &data);
    if (data != NULL) {
        ++unreleased;
        sennit_value* body = sennit_make_function(vm, TEXT("f"), wrap, &unreleased, count_release);
        sennit_value* item = sennit_make_text(vm, TEXT("item"));
        sennit_value* items = sennit_make_list(vm, &item, 1);
        sennit_set_value(vm, TEXT("wrap"), body);
        sennit_set_value(vm, TEXT("items"), items);
        sennit_set_text(vm, TEXT("name"), TEXT("Ada"));
        sennit_set_fields(vm, data);
        sennit_value_free(body);
        sennit_value_free(item);
        sennit_value_free(items);
        sennit_value_free(data);
        sennit_text text;
        error = sennit_render(vm, &text);
        CHECK(error || same(text, TEXT("Ada {'a rather long field name':[\"item\"]} [1]")));
    }
    const bool worked = vm != NULL && error == NULL;
    if (error != NULL) {
        check(sennit_error_get_kind(error) == SENNIT_ERROR_LIMIT,
              sennit_error_report(error, false).data, __LINE__);
    }
    sennit_error_free(error);
    sennit_vm_free(vm);
    sennit_program_free(program);
    CHECK(unreleased == 0);
    return worked;
}

static void every_allocation_may_fail(long in_a_row) {
    CHECK(use_everything());
    allocations = 0;
    CHECK(use_everything());
    const long needed = allocations;
    const long live_before = live;
    long failed = 0;
    failures = in_a_row;
    for (first_failure = 0; first_failure < needed; ++first_failure) {
        allocations = 0;
        failed += !use_everything();
        CHECK(live == live_before);
    }
    first_failure = -1;
    CHECK(failed > needed / 2);
}

int main(void) {
    a_warm_render_allocates_nothing();
    every_allocation_may_fail(1);
    every_allocation_may_fail(1000000);
    return EXIT_SUCCESS;
}
