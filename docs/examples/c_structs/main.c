/* Renders an array of the host's own structs. */
#include <sennit/sennit.h>
#include <stdio.h>
#include <stdlib.h>

#include "menu.html.snt.h"

struct item {
    const char* name;
    double price;
};
static const sennit_member item_members[] = {
    SENNIT_MEMBER(struct item, name, SENNIT_TYPE_CSTRING, NULL),
    SENNIT_MEMBER(struct item, price, SENNIT_TYPE_FLOATING, NULL),
};
static const sennit_type item_type = SENNIT_STRUCT_TYPE(struct item, item_members);

static bool print(void* file, sennit_text piece) {
    return fwrite(piece.data, 1, piece.size, file) == piece.size;
}

int main(void) {
    sennit_program* program;
    sennit_error* error =
        sennit_program_load_in_place(sennit_menu_html_snt, sizeof sennit_menu_html_snt, &program);
    sennit_vm* vm = error == NULL ? sennit_vm_new(program) : NULL;
    if (vm != NULL) {
        const struct item items[] = {{"tea", 4.5}, {"fish & chips", 8}};
        sennit_set_data(vm, sennit_cstr("items"), items, sennit_array_of(&item_type, 2));
        error = sennit_render_to(vm, print, stdout);
    }

    const int status = vm != NULL && error == NULL ? EXIT_SUCCESS : EXIT_FAILURE;
    if (error != NULL) fputs(sennit_error_report(error, false).data, stderr);
    sennit_error_free(error);
    sennit_vm_free(vm);
    sennit_program_free(program);
    return status;
}
