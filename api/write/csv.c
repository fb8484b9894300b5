/* A row for each vertex or sample, under a row of names: CSV, and TUM's trajectories. */
#include <stdio.h>

#include "write/formats.h"

/* Poses have their quaternions as TUM's files do, whatever the request's order. */
static void write_samples(const result *r, char separator, text *t) {
    const cn_pose_track *poses = &r->track.poses;
    size_t count = poses->track.count, width = r->track.moves ? 8 : 5;
    double *rows = job_alloc(r->job, count, width * sizeof *rows);
    if (!rows || count == 0)
        return;
    for (size_t i = 0; i < count; i++) {
        double *row = rows + width * i;
        row[0] = poses->track.times[i];
        if (r->track.moves) {
            memcpy(row + 1, poses->positions + 3 * i, 3 * sizeof *row);
            memcpy(row + 4, poses->track.quaternions + 4 * i, 4 * sizeof *row);
        } else {
            track_quaternion(&r->track, i, row + 1);
        }
    }
    put_rows(t, rows, count, (number_layout){CN_ALL_DECIMALS, (int)width, separator, "\n"});
    put(t, "\n");
}

static void write_track(const result *r, text *t) {
    put(t, r->track.moves          ? "t,tx,ty,tz,qx,qy,qz,qw\n"
           : r->track.scalar_first ? "t,w,x,y,z\n"
                                   : "t,x,y,z,w\n");
    write_samples(r, ',', t);
}

void write_tum(result *r, text *t) {
    put(t, "# timestamp tx ty tz qx qy qz qw\n");
    write_samples(r, ' ', t);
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
