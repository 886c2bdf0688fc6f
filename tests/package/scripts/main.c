#include <sennit/sennit.h>
#include <stdio.h>

#include "a query.txt.h"
#include "page.snt.h"

static bool show(const unsigned char* bytecode, size_t size) {
    sennit_program* program;
    sennit_text text;
    if (sennit_program_load_in_place(bytecode, size, &program)) return false;
    sennit_vm* vm = sennit_vm_new(program);
    sennit_set_text(vm, sennit_cstr("name"), sennit_cstr("O'Hara"));
    if (sennit_render(vm, &text)) return false;
    fwrite(text.data, 1, text.size, stdout);
    sennit_vm_free(vm);
    sennit_program_free(program);
    return true;
}

int main(void) {
    return !(show(sennit_page_snt, sizeof sennit_page_snt) &&
             show(sennit_a_query_txt, sizeof sennit_a_query_txt));
}
