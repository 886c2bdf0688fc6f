/* A C99 host that links the VM alone. Its template is compiled by the build. */
#include <sennit/sennit.h>
#include <stdio.h>
#include <stdlib.h>

#include "receipt.html.snt.h"

static void check(sennit_error* error) {
    if (error == NULL) return;
    fputs(sennit_error_report(error, false).data, stderr);
    sennit_error_free(error);
    exit(EXIT_FAILURE);
}

static sennit_value* money(void* currency, sennit_vm* vm, const sennit_value* argument) {
    double amount;
    char text[64];
    if (!sennit_value_as_number(argument, &amount)) {
        return sennit_fail(vm, sennit_cstr("an amount must be a number"));
    }
    snprintf(text, sizeof text, "%.2f %s", amount, (const char*)currency);
    return sennit_make_text(vm, sennit_cstr(text));
}

int main(void) {
    sennit_program* program;
    check(sennit_program_load_in_place(sennit_receipt_html_snt, sizeof sennit_receipt_html_snt,
                                       &program));
    sennit_vm* vm = sennit_vm_new(program);
    if (vm == NULL) return EXIT_FAILURE;

    sennit_value* function = sennit_make_function(vm, sennit_cstr("money"), money, "EUR", NULL);
    sennit_set_value(vm, sennit_cstr("money"), function);
    sennit_value_free(function);
    sennit_set_text(vm, sennit_cstr("customer"), sennit_cstr("Tom & Jerry"));
    sennit_set_number(vm, sennit_cstr("total"), 12.5);

    sennit_text text;
    check(sennit_render(vm, &text));
    fwrite(text.data, 1, text.size, stdout);

    sennit_vm_free(vm);
    sennit_program_free(program);
    return EXIT_SUCCESS;
}
