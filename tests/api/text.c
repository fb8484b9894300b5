/* The buffer that answers are written into. */
#include <math.h>
#include <stdlib.h>

#include "support/test.h"
#include "write/json_text.h"

LOOP_TEST(a_number_that_is_not_finite_spoils_the_text, 6) {
    const double numbers[] = {1, (double[]){NAN, INFINITY, -INFINITY}[_i % 3]};
    text t = {0};
    if (_i < 3)
        put_numbers(&t, numbers, 2, ' ');
    else
        js_rows(&t, NULL, numbers, 1, 2, 3);
    size_t size = t.size;
    put(&t, "more");
    ck_assert_int_eq(t.fault, TEXT_NOT_FINITE);
    ck_assert_uint_eq(t.size, size);
    ck_assert_ptr_null(text_room(&t, 0));
    free(t.bytes);
}
END_TEST
