/* Curves as the entities of a DXF file. */
#include <float.h>

#include "read/field.h"
#include "write/dxf_file.h"

enum {
    HIGHEST_DEGREE = 11 /* of a spline that ezdxf will evaluate */
};

static void begin_plane_polyline(dxf_writer *d, size_t count, bool closed) {
    begin_entity(d, "LWPOLYLINE", MODEL_SPACE);
    put_groups(d, "100 AcDbPolyline ");
    put_group(d, 90, (double)count);
    put_group(d, 70, closed);
}

/* A bulge gives an arc by its chord, which says ever less about it beyond half a turn. */
static int pieces_of(const cn_arc *arc) {
    return arc->sweep > CN_PI ? 2 : 1;
}

static void put_arcs(dxf_writer *d, const cn_arcs *arcs, bool closed) {
    size_t count = !closed;
    for (size_t i = 0; i < arcs->count; i++)
        count += (size_t)pieces_of(&arcs->items[i]);
    begin_plane_polyline(d, count, closed);
    if (arcs->dim == 3)
        put_group(d, 38, arcs->items->start.x[2]);
    for (const cn_arc *arc = arcs->items; arc < arcs->items + arcs->count; arc++)
        for (int i = 0, pieces = pieces_of(arc); i < pieces; i++) {
            put_coordinates(d, cn_arc_at(arc, (double)i / pieces).point, 2);
            if (arc->sweep > 0)
                put_group(d, 42, tan(cn_arc_signed_sweep(arc, 2) / pieces / 4));
        }
    if (!closed)
        put_coordinates(d, arcs->items[arcs->count - 1].end, 2);
    end_entity(d);
}

static void put_space_polyline(dxf_writer *d, const double *points, size_t count, bool closed) {
    size_t handle = begin_entity(d, "POLYLINE", MODEL_SPACE);
    put_groups(d, "100 AcDb3dPolyline 66 1 10 0 20 0 30 0 ");
    put_group(d, 70, 8 + closed);
    end_entity(d);
    for (size_t i = 0; i < count; i++) {
        begin_entity(d, "VERTEX", handle);
        put_groups(d, "100 AcDbVertex 100 AcDb3dPolylineVertex ");
        put_coordinates(d, cn_load(points + 3 * i, 3), 3);
        put_group(d, 70, 32);
    }
    begin_entity(d, "SEQEND", handle);
}

static void put_polyline(dxf_writer *d, const cn_polyline *line, bool closed) {
    closed = closed && line->count > 2;
    size_t count = line->count - closed;
    if (line->dim == 3) {
        put_space_polyline(d, line->points, count, closed);
        return;
    }
    begin_plane_polyline(d, count, closed);
    for (size_t i = 0; i < count; i++)
        put_coordinates(d, cn_load(line->points + 2 * i, 2), 2);
    end_entity(d);
}

static void put_spline(dxf_writer *d, const cn_nurbs *nurbs) {
    begin_entity(d, "SPLINE", MODEL_SPACE);
    put_groups(d, "100 AcDbSpline ");
    /* The flags: 4 for rational, and 8 for plane, which calls for a normal. */
    put_groups(d, d->result->dim == 2 ? "210 0 220 0 230 1 70 12 " : "70 4 ");
    put_group(d, 71, nurbs->degree);
    put_group(d, 72, (double)nurbs->knot_count);
    put_group(d, 73, (double)nurbs->count);
    put_group(d, 74, 0);
    for (size_t i = 0; i < nurbs->knot_count; i++)
        put_group(d, 40, nurbs->knots[i]);
    for (size_t i = 0; i < nurbs->count; i++) {
        put_coordinates(d, nurbs->points[i], 3);
        put_group(d, 41, nurbs->weights[i]);
    }
    end_entity(d);
}

/* Returns the error of the chords that stand for segments of too high a degree. */
static double put_segments(dxf_writer *d, const cn_curve *curve) {
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = d->result->tolerance;
    double error = 0;
    for (size_t i = 0, count; i < curve->count; i += count) {
        bool exact = curve->segments[i].degree <= HIGHEST_DEGREE;
        for (count = 1; exact && d->result->parts & PART_NURBS && i + count < curve->count &&
                        curve->segments[i + count].degree <= HIGHEST_DEGREE;)
            count++;
        cn_curve piece = cn_curve_slice(curve, i, count);
        cn_polyline line;
        cn_nurbs nurbs;
        if (exact && cn_curve_to_nurbs(d->result->job->ctx, &piece, &nurbs) == CN_OK) {
            put_spline(d, &nurbs);
        } else if (!exact && cn_flatten(d->result->job->ctx, &piece, options, &line) == CN_OK) {
            put_polyline(d, &line, false);
            error = fmax(error, line.max_error);
        }
    }
    return error;
}

void write_dxf(result *r, text *out) {
    dxf_writer d = dxf_begin_file(r, out);
    double error = r->curves.approximation.reserve;
    forecast_work(r, HIGHEST_DEGREE);
    for (result_curve *c = NULL; (c = next_curve(r, c));) {
        d.label = &c->label;
        if (r->parts & PART_EXACT)
            error = fmax(error, put_segments(&d, &c->curve));
        else if (r->parts & PART_SAMPLED)
            put_polyline(&d, &c->polyline, c->curve.closed);
        else
            put_arcs(&d, &c->arcs, c->curve.closed);
    }
    dxf_end_file(&d);
    add_error(r, error);
}

/* Splines are written only on request, as many programs ignore their weights. */
double prepare_dxf(result *r) {
    field request = field_root(r->job);
    bool splines = present(member(request, "include")) && r->parts & (PART_EXACT | PART_NURBS);
    r->parts = splines                    ? PART_EXACT | (r->parts & PART_NURBS)
               : curves_are_plane_arcs(r) ? 0
                                          : PART_SAMPLED;
    if (r->parts == PART_SAMPLED)
        return 0;
    /* Arcs and splines keep every digit, and lose only what doubles do. */
    double reserve = 0;
    for (size_t i = 0; i < r->curves.count; i++)
        reserve = fmax(reserve, r->curves.items[i].curve.deviation);
    reserve += 8 * DBL_EPSILON * box_reach(curves_box(r));
    if (curves_tolerance(r) <= reserve)
        field_fail(member(request, "tolerance"), "tolerance_too_small",
                   "At these coordinates, doubles cannot hold a tolerance of %g. Use a tolerance "
                   "of %.2g or more, or move the geometry nearer to the origin.",
                   r->tolerance, 1.5 * reserve);
    return reserve;
}
