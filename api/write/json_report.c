#include "write/json.h"

void json_joint_items(text *t, joint_list joints, int dim) {
    static const char *const continuities[] = {"none", "G0", "G1", "G2", "G3"};
    for (size_t i = 0; i < joints.count; i++) {
        const cn_joint *joint = &joints.items[i];
        js_open(t, NULL, "{");
        js_point(t, "point", joint->point, dim);
        js_string(t, "continuity", continuities[joint->continuity]);
        js_number(t, "gap", joint->gap);
        js_number(t, "angle_deg", joint->angle_deg);
        js_numbers(t, "curvature", joint->curvature, 2);
        put(t, "}");
    }
}

static void write_scheme(text *t, const cn_scheme *scheme, int dim) {
    js_open(t, "levels", "[");
    for (const cn_scheme_level *level = scheme->levels; level < scheme->levels + scheme->count;
         level++) {
        js_open(t, NULL, "{");
        js_rows(t, "points", level->points, level->count, dim, CN_ALL_DECIMALS);
        js_numbers(t, "weights", level->weights, level->count);
        js_rows(t, "brianchon", level->brianchon, level->brianchon ? level->count : 0, dim,
                CN_ALL_DECIMALS);
        put(t, "}");
    }
    put(t, "]");
}

static void write_samples(text *t, const report_result *r, int dim) {
    js_open(t, "samples", "[");
    for (size_t i = 0; i < r->sample_count; i++) {
        js_open(t, NULL, "{");
        js_point(t, "point", r->samples[i].point, dim);
        js_point(t, "tangent", r->samples[i].tangent, dim);
        js_number(t, "curvature", r->samples[i].curvature);
        if (r->distances) {
            js_number(t, "t", r->t[i]);
            js_number(t, "distance", r->distances[i]);
        }
        if (r->schemes)
            write_scheme(t, &r->schemes[i], dim);
        put(t, "}");
    }
    put(t, "]");
}

/* Rows that have `room` for numbers, and hold `width` of them. */
static void write_table(text *t, const char *key, const double *rows, size_t count, size_t room,
                        size_t width) {
    js_open(t, key, "[");
    for (size_t i = 0; i < count; i++)
        js_numbers(t, NULL, rows + i * room, width);
    put(t, "]");
}

static void write_chart(text *t, const report_result *r) {
    const cn_chart *chart = r->charts;
    write_table(t, "forward", (const double *)chart->forward, 4, 6, 6);
    write_table(t, "inverse", (const double *)chart->inverse, 3, 4, 4);
    if (r->chart_count < 2)
        return;
    double rows[3][6];
    int degree = cn_chart_transition(chart, chart + 1, rows);
    js_open(t, "transition", "{");
    js_number(t, "degree", degree);
    write_table(t, "rows", (const double *)rows, 3, 6, 3 * (size_t)degree);
    put(t, "}");
}

void json_report(text *t, const result *r) {
    if (r->report.samples)
        write_samples(t, &r->report, r->dim);
    if (r->report.joints.items) {
        js_open(t, "joints", "[");
        json_joint_items(t, r->report.joints, r->dim);
        put(t, "]");
    }
    if (r->report.charts)
        write_chart(t, &r->report);
}
