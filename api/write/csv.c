/* A row for each vertex or sample, under a row of names: CSV, and TUM's trajectories. */
#include <stdint.h>
#include <stdio.h>

#include "write/formats.h"

/* A stamp in nanoseconds stays a whole number, with no exponent. */
static void put_time(text *t, double time) {
    if (time >= 0x1p53 && time < (double)SIZE_MAX)
        put_integer(t, (size_t)time);
    else
        put_number(t, time);
}

/* Poses have their quaternions as TUM's files do, whatever the request's order. */
static void write_samples(const result *r, char separator, text *t) {
    const cn_pose_track *poses = &r->track.poses;
    for (size_t i = 0; i < poses->track.count; i++) {
        double row[7];
        if (r->track.moves) {
            memcpy(row, poses->positions + 3 * i, 3 * sizeof *row);
            memcpy(row + 3, poses->track.quaternions + 4 * i, 4 * sizeof *row);
        } else {
            track_quaternion(&r->track, i, row);
        }
        put_time(t, poses->track.times[i]);
        put_bytes(t, &separator, 1);
        put_numbers(t, row, r->track.moves ? 7 : 4, separator);
        put(t, "\n");
    }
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
