/* Arrays of numbers that bypass the JSON tree. */
#include <stdlib.h>
#include <string.h>

#include "support/files.h"
#include "support/judge.h"

TEST(odd_text_gets_the_same_answer_either_way) {
    static const char *const points[] = {
        "[[0,0],[1,2]]",
        " [ [ 0 ,\t0 ] ,\r\n[1e0,2E-1] ] ",
        "[[-0,0.0],[1e-999,1]]",
        "[[0,0],[1e999,1]]",
        "[[0,0],[1e51,1]]",
        "[[0,0],[01,1]]",
        "[[0,0],[-01,1]]",
        "[[0,0],[1.,1]]",
        "[[0,0],[1.e1,1]]",
        "[[0,0],[.5,1]]",
        "[[0,0],[+1,1]]",
        "[[0,0],[1e,1]]",
        "[[0,0],[1e+,1]]",
        "[[0,0],[-,1]]",
        "[[0,0],[0x1,1]]",
        "[[0,0],[1,1],]",
        "[[0,0],[1,1,]]",
        "[[0,0] [1,1]]",
        "[[0,0],[1 1]]",
        "[[0,0],[1,1,1]]",
        "[[0,0],[]]",
        "[[0,0],[1,null]]",
        "[[0,0],1]",
        "[0,0,1,1]",
        "[[[0,0],[1,1]]]",
        "[[0],[1]]",
        "[[0,0],[0,0],[1,1]]",
        "[[0,0],[1,1]}",
        "[[0,0],[1,1]],\"points\":[[0,0],[2,2]]",
        "[[0,0],[1,1]],\n\"closed\":[1,2]",
        "[[0,0],[1,1]],\n\n\"closed\":tru",
        "\"[[0,0],[1,1]]\"",
        "[[0,0],[1,1]],\"\\\"[1,2]\\\\\":[1,2]",
        "[[0,0],[1,1]],\"bulges\":[0.5,0]",
        "[[0,0],[123456789012345678901234567890,0.1000000000000000055511151231257827]]",
        "[[0,0],[1,1]\f]",
        "[[0,0,0,0,0,0,0,0,0],[1,1,1,1,1,1,1,1,1]]"};
    for (size_t i = 0; i < COUNT(points); i++) {
        const char *body = say("{\"shape\":{\"type\":\"polyline\",\"points\":%s}}", points[i]);
        for (size_t size = strlen(body); size > 30; size--)
            EXPECT(!lifting_fault((api_request){"/conic/render", NULL, body, size},
                                  cn_default_limits()),
                   "%.*s", (int)size, body);
    }
}
END_TEST

static bool count_bytes(void *total, size_t bytes) {
    *(size_t *)total += bytes;
    return true;
}

TEST(a_large_body_of_points_takes_under_ten_times_its_size) {
    const char *body =
        say("{\"include\":[\"polyline\"],\"shape\":{\"type\":\"polyline\",\"points\":[%s[0,0]]}}",
            repeated("[#.125,-@.0625],[#.5,@.375],", 100000));
    size_t total = 0;
    cn_limits limits = cn_default_limits();
    limits.admit = count_bytes;
    limits.owner = &total;
    api_response response =
        api_answer((api_request){"/conic/render", NULL, body, strlen(body)}, limits);
    free(response.body);
    ck_assert_int_eq(response.status, 200);
    ck_assert_uint_lt(total + strlen(body), 10 * strlen(body));
}
END_TEST
