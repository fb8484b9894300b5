/* The interface as it was released. A later answer may have more, but must keep all of this. */
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/server.h"

/* A recording leaves out what may improve: messages, samples and their errors. In their place
 * stands an empty value of the same type. */
static void expect_kept(const json_t *now, const json_t *then, const char *where) {
    const char *key;
    json_t *member;
    if (json_is_null(then)) {
        EXPECT(json_is_number(now), "%s is no longer a number", where);
        return;
    }
    EXPECT(now && json_typeof(now) == json_typeof(then), "%s is gone, or has another type", where);
    if (json_is_number(then))
        EXPECT(fabs(json_number_value(now) - json_number_value(then)) <=
                   1e-9 * (1 + fabs(json_number_value(then))),
               "%s has changed", where);
    if (json_string_length(then) > 0)
        EXPECT(json_equal(now, then), "%s has changed", where);
    if (json_array_size(then) > 0)
        EXPECT(json_array_size(now) == json_array_size(then), "%s has another length", where);
    for (size_t i = 0; i < json_array_size(then); i++)
        expect_kept(json_array_get(now, i), json_array_get(then, i), say("%s/%zu", where, i));
    json_object_foreach((json_t *)then, key, member) {
        expect_kept(json_object_get(now, key), member, say("%s/%s", where, key));
    }
}

TEST(recorded_requests_get_their_recorded_answers) {
    FILE *file = fopen("tests/pinned/answers.jsonl", "r");
    ck_assert_ptr_nonnull(file);
    int count = 0;
    for (json_t *row;
         (row = json_loadf(file, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, NULL));
         count++) {
        const char *target = text_at(keep_json(row), "target");
        server s = server_start(text_at(row, "command"));
        const json_t *body = at(row, "body");
        reply r = server_send(
            &s, (request){text_at(row, "method"), target,
                          json_is_string(body) ? json_string_value(body) : dump(body), NULL});
        server_stop(&s, SIGTERM);
        EXPECT(r.status == number_at(row, "status"), "row %d gave %.300s", count + 1, r.body);
        expect_kept(keep_json(json_loads(r.body, JSON_DECODE_INT_AS_REAL, NULL)), at(row, "answer"),
                    say("row %d: ", count + 1));
    }
    ck_assert(feof(file) && count > 0);
    fclose(file);
}
END_TEST

TEST(every_public_function_keeps_its_type) {
    ck_assert_int_eq(system("tests/pinned/functions.sh"), 0);
}
END_TEST
