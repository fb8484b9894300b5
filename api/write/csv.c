/* A row for each vertex or sample, under a row of names. */
#include "write/formats.h"

static void write_track(const result *r, text *t) {
    put(t, r->scalar_first ? "t,w,x,y,z\n" : "t,x,y,z,w\n");
    for (size_t i = 0; i < r->track.count; i++) {
        double q[4];
        track_quaternion(r, i, q);
        put_number(t, r->track.times[i]);
        put(t, ",");
        put_numbers(t, q, 4, ',', r->rounding.decimals);
        put(t, "\n");
    }
}

static void write_polylines(const result *r, text *t) {
    static const char *const names[CN_MAX_DIM] = {",x",  ",y",  ",z",  ",x4",
                                                  ",x5", ",x6", ",x7", ",x8"};
    put(t, "curve");
    for (int k = 0; k < r->dim; k++)
        put(t, names[k]);
    put(t, "\n");
    for (size_t i = 0; i < r->curve_count; i++) {
        const cn_polyline *line = &r->curves[i].polyline;
        for (size_t k = 0; k < line->count; k++) {
            put_integer(t, i);
            put(t, ",");
            put_numbers(t, line->points + k * (size_t)r->dim, r->dim, ',', r->rounding.decimals);
            put(t, "\n");
        }
    }
}

static void write(result *r, text *t) {
    (r->kind == RESULT_TRACK ? write_track : write_polylines)(r, t);
}

const format format_csv = {"csv", "text/csv", has_point_lists, prepare_samples, write};
