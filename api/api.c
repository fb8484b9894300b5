/* The way of a request: bytes, fields, a result, its samples, bytes. */
#include "api.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "routes/routes.h"
#include "source/json.h"
#include "source/source.h"
#include "write/formats.h"
#include "write/number.h"

enum {
    MOST_ITEMS = 10000 /* of a batch */
};

static const route_table *const routes[API_ROUTE_COUNT] = {&route_render, &route_biarc, &route_join,
                                                           &route_patch, &route_rotation};

void api_init(void) {
    tree_init();
#ifdef __GLIBC__
    /* Fresh pages cost more than the geometry that fills them, so the heap keeps what it has. */
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

const char *api_route_path(int route) {
    return route >= 0 && route < API_ROUTE_COUNT ? routes[route]->path : NULL;
}

int api_route_of(const char *target) {
    size_t length = strcspn(target, "?");
    length -= length > 1 && target[length - 1] == '/';
    for (int i = 0; i < API_ROUTE_COUNT; i++)
        if (length == strlen(routes[i]->path) && memcmp(target, routes[i]->path, length) == 0)
            return i;
    return -1;
}

void api_add_header(api_response *response, const char *name, const char *value) {
    api_header *header = &response->headers[response->header_count++];
    header->name = name;
    snprintf(header->value, sizeof header->value, "%s", value);
}

static bool add_header(api_response *response, const char *name, double value) {
    char digits[NUMBER_ROOM], *end = print_number(digits, value);
    if (!end)
        return false;
    *end = '\0';
    api_add_header(response, name, digits);
    return true;
}

static bool is_limit(const note *problem) {
    return strcmp(problem->code, "too_many_points") == 0;
}

static api_response respond_with(const note *problem) {
    text out = {0};
    api_response response = {.status = write_problem(problem, &out),
                             .code = problem->code,
                             .met_limit = is_limit(problem),
                             .media_type = "application/problem+json"};
    if (out.fault) {
        free(out.bytes);
    } else {
        response.body = out.bytes;
        response.size = out.size;
    }
    if (response.status == 503)
        add_header(&response, "Retry-After", 1);
    return response;
}

api_response api_problem(const char *code, const char *detail) {
    note problem = {.code = code};
    snprintf(problem.detail, sizeof problem.detail, "%s", detail);
    return respond_with(&problem);
}

/* An export has no place for these figures in its body. */
static void describe_export(const job *j, const result *r, text *out, api_response *response) {
    add_header(response, "Conica-Dimension", r->dim);
    if (!isnan(r->max_error) && !add_header(response, "Conica-Max-Error", r->max_error))
        text_fail(out, TEXT_NOT_FINITE);
    if (j->warning_count == 0)
        return;
    add_header(response, "Conica-Warnings", (double)j->warning_count);
    char codes[sizeof response->headers->value] = "";
    names_text listed = {""};
    for (const note *w = j->warnings; w; w = w->next)
        if (!names_have(listed.text, w->code)) {
            names_add(&listed, w->code);
            snprintf(codes + strlen(codes), sizeof codes - strlen(codes), "%s%s",
                     *codes ? ", " : "", w->code);
        }
    api_add_header(response, "Conica-Warning-Codes", codes);
}

static void run(job *j, int route, const query *q, api_request request, text *out,
                api_response *response) {
    result r = {.job = j, .query = *q};
    if (job_ok(j))
        run_method(routes[route], field_root(j), &r);
    const format *f = r.kind && job_ok(j) ? choose_format(&r, request.accept) : NULL;
    if (!f)
        return;
    double reserve = f->prepare ? f->prepare(&r) : 0;
    if (job_ok(j) && r.kind->sample)
        r.kind->sample(&r, reserve);
    if (settle(field_root(j)))
        f->write(&r, out);
    *response = (api_response){.status = 200, .media_type = f->media_type};
    if (is_export(f))
        describe_export(j, &r, out, response);
    for (const note *w = j->warnings; w && request.warn && is_export(f) && job_ok(j); w = w->next)
        request.warn(w->code, w->detail);
}

static const struct {
    const char *code, *detail;
} faults[] = {
    [TEXT_NO_MEMORY] = {"overloaded",
                        "There is not enough memory for this request. Try again later."},
    [TEXT_TOO_LONG] =
        {"too_many_points",
         "The answer would be too long. Ask for fewer points or parts, or for fewer decimals."},
    /* The last guard: each method is meant to refuse such input itself, and to name the field. */
    [TEXT_NOT_FINITE] = {"degenerate", "The answer would hold a number that is not finite. Bring "
                                       "the sizes in the request nearer to each other, and to 1."},
};

/* Returns whether the job has ended well. */
static bool finish(job *j, text *out) {
    if (!text_room(out, 0))
        job_fail(j, faults[out->fault].code, "%s", faults[out->fault].detail);
    return settle(field_root(j));
}

/* An item's problem is its answer. Only a lack of memory fails the whole batch. */
static void run_item(job *batch, int route, const query *q, json_t *request, text *out,
                     api_response *response) {
    job j = *batch;
    size_t start = out->size;
    source_take_item(&j, q, request);
    run(&j, route, q, (api_request){0}, out, &(api_response){0});
    bool sound = finish(&j, out);
    cn_context_restart(j.ctx);
    if (sound)
        return;
    if (strcmp(j.problem.code, "overloaded") == 0)
        batch->problem = j.problem;
    response->met_limit |= is_limit(&j.problem);
    out->size = start;
    out->fault = TEXT_SOUND;
    write_problem(&j.problem, out);
}

static void run_batch(job *j, int route, const query *q, text *out, api_response *response) {
    if (json_array_size(j->root) > MOST_ITEMS)
        job_fail(j, "invalid_value",
                 "A batch has up to %d request objects, and this has %zu. Split it.", MOST_ITEMS,
                 json_array_size(j->root));
    if (q->format && strcasecmp(q->format, "json") != 0)
        job_fail(j, "format_not_available",
                 "A batch is answered in JSON. Remove ?format=, or send its requests one by one.");
    *response = (api_response){.status = 200, .media_type = "application/json"};
    put(out, "[");
    for (size_t i = 0; i < json_array_size(j->root) && finish(j, out); i++) {
        put(out, i > 0 ? "," : "");
        run_item(j, route, q, json_array_get(j->root, i), out, response);
    }
    put(out, "]\n");
}

api_response api_answer(api_request request, cn_limits limits) {
    int route = api_route_of(request.target);
    if (route < 0)
        return api_problem("not_found",
                           "There is no such route. POST to /conic/render, /biarc, /join, "
                           "/quadric/patch or /quaternion/interp; /docs describes them.");
    job j = {.ctx = cn_context_new(limits), .limits = limits};
    if (!j.ctx)
        return api_problem(faults[TEXT_NO_MEMORY].code, faults[TEXT_NO_MEMORY].detail);
    text out = {.limits = &limits};
    api_response response = {0};
    cn_context_watch(j.ctx, request.is_wanted, request.asker);
    source s = source_open(&j, &request);
    if (s.kind != BODY_JSON)
        source_hand_on(&j, &s, members_taken(routes[route], field_root(&j)).text);
    if (is_batch(j.root))
        run_batch(&j, route, &s.query, &out, &response);
    else
        run(&j, route, &s.query, request, &out, &response);
    if (finish(&j, &out)) {
        response.body = out.bytes;
        response.size = out.size;
    } else {
        free(out.bytes);
        response = respond_with(&j.problem);
    }
    cn_context_free(j.ctx);
    return response;
}
