/* The formats that a result can be written in. Each is one file. */
#ifndef API_WRITE_FORMATS_H
#define API_WRITE_FORMATS_H

#include "result.h"
#include "write/text.h"

typedef struct {
    const char *name, *media_type;
    bool (*suits)(const result *r);
    /* Says which parts it needs, and how it will round them, before they are computed. */
    void (*prepare)(result *r);
    void (*write)(result *r, text *out);
} format;

extern const format format_json, format_svg, format_dxf, format_gcode, format_csv, format_obj,
    format_stl, format_glb, format_f32, format_f64;

/* The one that the query names, else the one that the client prefers, of those that suit the
 * result. NULL after a problem, such as a query parameter that the format would ignore. */
const format *choose_format(const result *r, const char *accept);

/* A `prepare` for the formats that hold the polylines, mesh or samples, and nothing else. */
void prepare_samples(result *r);

/* The same, as 32-bit floats. */
void prepare_floats(result *r);

/* A `suits` for those that hold lists of points. */
bool has_point_lists(const result *r);

/* A `suits` for those that hold curves in the plane or in space. */
bool has_drawable_curves(const result *r);

/* Whether all its curves are circular arcs in the plane, or will be once it is sampled. */
bool has_plane_arcs(const result *r);

/* The box of its curves, or the unit square if it has none or the job has failed. */
cn_box drawing_box(const result *r);

/* The size of the largest coordinate in a box. */
double box_reach(cn_box box);

/* Adds to `max_error` what a writer has used of the tolerance that was left to it. */
void add_writing_error(result *r, double error);

/* Sample `index` of a track, in the order that was asked for. */
void track_quaternion(const result *r, size_t index, double components[4]);

/* RFC 9457. Returns the HTTP status. */
int write_problem(const note *problem, text *out);

#endif
