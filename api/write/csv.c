/* A row for each vertex or sample, under a row of names. */
#include <stdio.h>

#include "write/formats.h"

static void write_track(const result *r, text *t) {
    put(t, r->track.scalar_first ? "t,w,x,y,z\n" : "t,x,y,z,w\n");
    double *rows = job_alloc(r->job, r->track.samples.count, 5 * sizeof *rows);
    if (!rows || r->track.samples.count == 0)
        return;
    for (size_t i = 0; i < r->track.samples.count; i++) {
        rows[5 * i] = r->track.samples.times[i];
        track_quaternion(&r->track, i, rows + 5 * i + 1);
    }
    put_rows(t, rows, r->track.samples.count, (number_layout){CN_ALL_DECIMALS, 5, ',', "\n"});
    put(t, "\n");
}

static void write_polylines(const result *r, text *t) {
    static const char *const names[CN_MAX_DIM] = {",x",  ",y",  ",z",  ",x4",
                                                  ",x5", ",x6", ",x7", ",x8"};
    put(t, "curve");
    for (int k = 0; k < r->dim; k++)
        put(t, names[k]);
    put(t, "\n");
    for (size_t i = 0; i < r->curves.count; i++) {
        const cn_polyline *line = &r->curves.items[i].polyline;
        number_layout layout = {r->rounding.decimals, r->dim, ',', ""};
        snprintf(layout.row_end, sizeof layout.row_end, "\n%zu,", i);
        put(t, layout.row_end + 1);
        put_rows(t, line->points, line->count, layout);
        put(t, "\n");
    }
}

void write_csv(result *r, text *t) {
    (r->kind == &kind_track ? write_track : write_polylines)(r, t);
}
