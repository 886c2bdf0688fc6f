#include <stdio.h>

#include "enums.h"

int main(void) {
    puts(shop_status_label(SHOP_STATUS_SHIPPED));
    puts(shop_size_label(SHOP_SIZE_LARGE));
    return 0;
}
