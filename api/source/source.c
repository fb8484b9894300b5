#include "source/source.h"

#include "encoding.h"
#include "names.h"
#include "source/drawing.h"
#include "source/json.h"
#include "source/table.h"
#include "source/wrapping.h"

#define USUAL_LIFTED 16   /* numbers in an array: with fewer, the tree is as quick */
#define WORK_OF_A_BYTE 10 /* of a file, to read it */

/* Without any, an empty body is more likely a file that was not found. */
static bool has_geometry(json_t *fields) {
    for (void *at = json_object_iter(fields); at; at = json_object_iter_next(fields, at))
        if (json_is_object(json_object_iter_value(at)) || json_is_array(json_object_iter_value(at)))
            return true;
    return false;
}

static void lay_query_over(job *j, const query *q) {
    if (q->fields)
        json_object_update(j->root, q->fields);
}

source source_open(job *j, const api_request *request) {
    source s = {.body = {request->size > 0 ? request->body : "", request->size}};
    size_t limit = request->max_body > 0 ? request->max_body : API_USUAL_MAX_BODY;
    tree_allocate_from(j);
    query_read(j, &s.query, request->target);
    s.body = unwrap_form(j, unwrap_gzip(j, s.body, limit), &s.query);
    s.body = as_utf8(j, unwrap_gzip(j, s.body, limit));
    s.kind = sniff(j, s.body);
    bool query_alone = s.body.size == 0 && has_geometry(s.query.fields);
    j->root =
        s.kind != BODY_JSON || query_alone
            ? json_object()
            : tree_parse_body(j, s.body,
                              request->least_lifted > 0 ? request->least_lifted : USUAL_LIFTED);
    lay_query_over(j, &s.query);
    j->units = s.query.units;
    tree_allocate_from(NULL);
    return s;
}

static void hand_on_drawing(job *j, const source *s, const char *taken) {
    attachment document = {s->kind == BODY_SVG ? ATTACHED_SVG : ATTACHED_DXF, .document = s->body};
    if (!names_have(taken, "shape"))
        job_fail(j, "invalid_value",
                 "A drawing gives a \"shape\", which this method does not take. Send it to "
                 "/conic/render, or to /biarc or /join with no \"method\".");
    j->file_options = DRAWING_OPTIONS " reverse";
    file_gives(j, "shape", tree_attach(j, document));
}

void source_hand_on(job *j, const source *s, const char *taken) {
    if (s->kind == BODY_JSON || !job_ok(j) ||
        !cn_spend(j->ctx, WORK_OF_A_BYTE * (double)s->body.size))
        return;
    tree_allocate_from(j);
    if (s->kind == BODY_TABLE)
        table_hand_on(j, s->body, taken);
    else
        hand_on_drawing(j, s, taken);
    tree_allocate_from(NULL);
}

bool is_batch(const json_t *root) {
    for (size_t i = 0; i < json_array_size(root); i++)
        if (json_is_object(json_array_get(root, i)))
            return true;
    return json_is_array(root) && json_array_size(root) == 0;
}

void source_take_item(job *j, const query *q, json_t *request) {
    j->root = request;
    tree_allocate_from(j);
    lay_query_over(j, q);
    tree_allocate_from(NULL);
}
