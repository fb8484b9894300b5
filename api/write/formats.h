/* The formats that a result can be written in. Each is one file, and one row of a table. */
#pragma once

#include "result/result.h"
#include "write/text.h"

typedef struct {
    const char *name, *media_type;
    int curve_dim;          /* it holds curves of up to so many dimensions, */
    bool surfaces, tracks;  /* and these */
    const char *parameters; /* of the query, that it heeds */
    /* Says which parts it needs, and how it will round them, before they are computed. Returns
     * what it needs of the tolerance for itself. */
    double (*prepare)(result *r);
    void (*write)(result *r, text *out);
} format;

/* The one that the query names, else the one that the client prefers, of those that suit the
 * result. NULL after a problem, such as a query parameter that the format would ignore. */
const format *choose_format(const result *r, const char *accept);

/* Whether it has geometry alone, and no place for warnings and errors. */
bool is_export(const format *f);

double prepare_svg(result *r), prepare_dxf(result *r), prepare_gcode(result *r),
    prepare_step(result *r);

typedef void writer(result *r, text *out);
writer write_json, write_svg, write_preview, write_dxf, write_gcode, write_csv, write_tum,
    write_obj, write_stl, write_glb, write_step, write_floats;

/* RFC 9457. Returns the HTTP status. */
int write_problem(const note *problem, text *out);
