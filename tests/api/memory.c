/* Each allocation of each seed fails in turn, and its other limits run out at many places. Under
 * AddressSanitizer the arena takes a block for every allocation, so that build tries them all, and
 * also finds any leak. */
#include <stdlib.h>
#include <string.h>

#include "support/files.h"
#include "support/judge.h"
#include "support/seeds.h"

/* A request with more allocations than this has an even spread of them tried. */
enum {
    MOST_TRIALS = 1000
};

typedef struct {
    size_t asked, refused; /* allocations count from 1 */
    bool stays_short;      /* whether the later ones fail too */
} shortage;

static bool admit(void *owner, size_t bytes) {
    shortage *s = owner;
    (void)bytes;
    s->asked++;
    return s->stays_short ? s->asked < s->refused : s->asked != s->refused;
}

static api_response answer_in(shortage *s, api_request request) {
    cn_limits limits = cn_default_limits();
    limits.admit = admit;
    limits.owner = s;
    return api_answer(request, limits);
}

static void expect_overloaded(api_request request, shortage s) {
    api_response response = answer_in(&s, request);
    EXPECT(response.status == 503 && !answer_fault(request, response) &&
               !memmem(response.body, response.size, "pointer", 7),
           "without allocation %zu, %s %s gave %.*s", s.refused, request.target, request.body,
           (int)(response.size < 500 ? response.size : 500), response.body);
    free(response.body);
}

/* Fails the allocations from `first` on. */
static void starve(api_request request, size_t first) {
    shortage none = {0};
    api_response before = answer_in(&none, request);
    size_t count = before.status == 406 ? 0 : none.asked;
    for (size_t i = first; i <= count; i += 1 + count / MOST_TRIALS) {
        expect_overloaded(request, (shortage){.refused = i});
        expect_overloaded(request, (shortage){.refused = i, .stays_short = true});
    }
    api_response after = answer_in(&none, request);
    EXPECT(after.size == before.size && memcmp(after.body, before.body, after.size) == 0,
           "%s %s has another answer after a shortage", request.target, request.body);
    free(before.body);
    free(after.body);
}

LOOP_TEST(a_failed_allocation_gives_503_and_leaves_no_trace, SEED_ROUTES) {
    const char *path = seed_routes[_i].path;
    json_t *seeds = keep_json(load_seeds(&seed_routes[_i]));
    for (size_t i = 0; i < json_array_size(seeds); i++) {
        const char *body = dump(json_array_get(seeds, i));
        api_request request = {path, NULL, body, strlen(body)};
        starve(request, 1);

        /* Up to the choice of a format, all exports allocate alike. */
        shortage common = {0};
        request.target = say("%s?format=none", path);
        free(answer_in(&common, request).body);
        for (size_t k = 0; k < EXPORTS; k++) {
            request.target = say("%s?format=%s", path, export_names[k]);
            starve(request, common.asked);
        }
    }
}
END_TEST

static void starve_file(const char *bytes, size_t size) {
    file packed = gzipped((file){bytes, size});
    starve((api_request){"/conic/render?format=svg", NULL, bytes, size}, 1);
    starve((api_request){"/conic/render?format=dxf&include=[\"segments\"]&decimals=4", NULL,
                         packed.bytes, packed.size},
           1);
}

LOOP_TEST(a_failed_allocation_in_a_file_gives_503, 4) {
    for_each_seed_file((const char *[]){"kind.svg", "kind.dxf", ".csv", ".dat"}[_i], starve_file);
}
END_TEST

/* Raises a limit until the request fits. */
static void ration(api_request request, bool points) {
    cn_limits limits = cn_default_limits();
    api_response unlimited = api_answer(request, limits);
    bool refused = unlimited.status != 406;
    free(unlimited.body);
    for (size_t limit = 0; refused; limit += 1 + limit / 2) {
        EXPECT(limit < 1e9, "%s %s never fits", request.target, request.body);
        limits.points = points ? limit : limits.points;
        limits.work = points ? limits.work : (double)limit;
        api_response response = api_answer(request, limits);
        const char *fault = answer_fault(request, response);
        refused = response.code && strcmp(response.code, "too_many_points") == 0;
        if (!refused && response.status != unlimited.status)
            fault = "the limit passes for another problem";
        EXPECT(!fault, "%s: at %zu, %s %s gave %.*s", fault, limit, request.target, request.body,
               (int)(response.size < 500 ? response.size : 500), response.body);
        free(response.body);
    }
}

LOOP_TEST(a_limit_may_run_out_anywhere, SEED_ROUTES) {
    json_t *seeds = keep_json(load_seeds(&seed_routes[_i]));
    for (size_t i = 0; i < json_array_size(seeds); i++) {
        const char *body = dump(json_array_get(seeds, i));
        for (size_t k = 0; k <= EXPORTS; k++) {
            const char *target =
                say("%s?format=%s", seed_routes[_i].path, k < EXPORTS ? export_names[k] : "json");
            ration((api_request){target, NULL, body, strlen(body)}, false);
            ration((api_request){target, NULL, body, strlen(body)}, true);
        }
    }
}
END_TEST
