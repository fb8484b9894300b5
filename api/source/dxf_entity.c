#include "source/dxf_entity.h"

#include "color.h"
#include "names.h"

#define EXPLODE "Explode them to lines and arcs."

/* An ellipse's parameters are often printed to few decimals: this near, they make a whole turn. */
#define WHOLE_TURN_SLACK 3e-4

static const skipped_kind skipped_hatches = {"hatches", "Draw their boundaries as polylines."},
                          skipped_dimensions = {"dimensions and leaders", EXPLODE},
                          skipped_points = {"points", "Draw a circle where a hole is meant."},
                          skipped_faces = {"faces, meshes and solids",
                                           "Export their outlines or a section."},
                          skipped_others = {"entities of other kinds", EXPLODE};

enum {
    LINE,
    LWPOLYLINE,
    ARC,
    CIRCLE,
    SPLINE,
    ELLIPSE,
    POLYLINE,
    INSERT,
};

enum {
    CLOSED = 1,
    PERIODIC = 2, /* of a spline */
    IN_SPACE = 8, /* of a polyline, */
    MESH = 16 | 64,
    FRAME_POINT = 16, /* and of a vertex */
    POINT_SIZE = 4,
};

/* The groups of one object. Those from 10 to 59 and from 70 to 79 stand at their codes. */
typedef struct {
    double at[80];
    cn_vec extrusion;
    slice name;
} groups;

typedef struct {
    dxf_reader *reader;
    cn_context *ctx;
    dxf_scratch *scratch;
    dxf_entity entity;
    groups g;
} builder;

static const skipped_kind *kind_of(slice type) {
    static const struct {
        const char *types;
        const skipped_kind *kind;
    } kinds[] = {
        {"TEXT MTEXT ATTRIB RTEXT ARCALIGNEDTEXT", &skipped_text},
        {"HATCH MPOLYGON", &skipped_hatches},
        {"DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION LEADER MLEADER MULTILEADER TOLERANCE",
         &skipped_dimensions},
        {"POINT", &skipped_points},
        {"IMAGE WIPEOUT OLE2FRAME PDFUNDERLAY DWFUNDERLAY DGNUNDERLAY", &skipped_image},
        {"SOLID TRACE 3DFACE 3DSOLID BODY REGION MESH SURFACE PLANESURFACE", &skipped_faces},
        {"SEQEND VERTEX VIEWPORT ATTDEF", NULL},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (names_place(kinds[i].types, type, true) >= 0)
            return kinds[i].kind;
    return &skipped_others;
}

static void append(job *j, number_list *list, const double *numbers, size_t count) {
    if (list->count + count <= list->room ||
        JOB_GROW(j, list->numbers, list->count + count, list->room)) {
        memcpy(list->numbers + list->count, numbers, count * sizeof *numbers);
        list->count += count;
    }
}

/* Takes the groups that stand many times in a spline or a light polyline. */
static bool read_listed(builder *b, int type) {
    dxf_reader *r = b->reader;
    dxf_scratch *s = b->scratch;
    int code = r->code, last_digit = code % 10;
    if (type == SPLINE && (code == 40 || code == 41)) {
        append(r->job, code == 40 ? &s->knots : &s->weights, (double[]){dxf_number(r)}, 1);
        return true;
    }
    bool bulge = type == LWPOLYLINE && code == 42;
    if (!bulge && (code < 10 || code > 31 || last_digit > (type == SPLINE ? 1 : 0)))
        return false;
    number_list *list = last_digit == 1 ? &s->fit_points : &s->points;
    if (code / 10 == 1)
        append(r->job, list, (double[POINT_SIZE]){0}, POINT_SIZE);
    if (list->count > 0)
        list->numbers[list->count - POINT_SIZE + (size_t)(code / 10 - 1)] = dxf_number(r);
    return true;
}

static void read_property(dxf_reader *r, dxf_entity *e) {
    if (r->code == 5)
        e->handle = r->value;
    else if (r->code == 8)
        e->layer = r->value;
    else if (r->code == 60 || r->code == 67)
        e->hidden |= dxf_integer(r) != 0;
    else if (r->code == 62)
        e->color_index = dxf_integer(r);
    else if (r->code == 420)
        e->true_color = dxf_integer(r) & 0xFFFFFF;
}

/* `type` is negative if only the properties are wanted. */
static void read_groups(builder *b, int type, dxf_entity *e, groups *g) {
    dxf_reader *r = b->reader;
    bool listed = type == SPLINE || type == LWPOLYLINE;
    *g = (groups){.at = {[41] = type == INSERT,
                         [42] = type == INSERT    ? 1
                                : type == ELLIPSE ? 2 * CN_PI
                                                  : 0,
                         [43] = type == INSERT},
                  .extrusion = cn_vec3(0, 0, 1)};
    for (bool own_data = false; dxf_next(r);) {
        int code = r->code;
        own_data = code == 1001 ? slice_is(r->value, "CONICA") : own_data;
        if (code == 101) { /* an embedded object, with groups of its own */
            dxf_skip_object(r);
            break;
        }
        if (code == 2)
            g->name = r->value;
        else if (code == 1000 && own_data)
            e->handle = r->value;
        else if (code < 10 || (code >= 60 && code < 70) || code == 420)
            read_property(r, e);
        else if (type >= 0 && code < 80 && !(listed && read_listed(b, type)))
            g->at[code] = dxf_number(r);
        else if (type >= 0 && (code == 210 || code == 220 || code == 230))
            g->extrusion.x[code / 10 - 21] = dxf_number(r);
    }
}

static cn_vec point_at(const groups *g, int code) {
    return cn_vec3(g->at[code], g->at[code + 10], g->at[code + 20]);
}

static unsigned flags_of(const groups *g) {
    return (unsigned)fmin(fabs(g->at[70]), 0xFFFF);
}

static cn_vec normal_of(const groups *g) {
    cn_vec normal = cn_unit(g->extrusion);
    return cn_norm(normal) > 0.5 ? normal : cn_vec3(0, 0, 1);
}

/* The arbitrary-axis rule, from the entity's own plane to its block. */
static cn_affine own_plane(const groups *g) {
    cn_vec z = normal_of(g);
    bool near_z = fabs(z.x[0]) < 1.0 / 64 && fabs(z.x[1]) < 1.0 / 64;
    cn_vec x = cn_unit(cn_cross(cn_vec3(0, near_z, !near_z), z)), y = cn_cross(z, x);
    return (cn_affine){
        {{x.x[0], y.x[0], z.x[0], 0}, {x.x[1], y.x[1], z.x[1], 0}, {x.x[2], y.x[2], z.x[2], 0}}};
}

static void leave_own_plane(builder *b) {
    if (cn_equal(b->g.extrusion, cn_vec3(0, 0, 1)))
        return;
    cn_affine map = own_plane(&b->g);
    cn_curve_map(b->ctx, &b->entity.curve, &map, 3);
}

static void add_sweep(builder *b, cn_conic conic, double start_deg, double sweep_deg) {
    cn_conic_arc arc;
    if (fmin(conic.a, conic.b) >= CN_MIN_SIZE && sweep_deg * conic.a >= CN_MIN_SIZE &&
        cn_ellipse_arc(b->ctx, conic, start_deg, sweep_deg, &arc) == CN_OK)
        cn_curve_add_conic(b->ctx, &b->entity.curve, &arc);
}

/* Counter-clockwise. Equal angles are nothing, and those a turn apart the whole. */
static double sweep_between(double start_deg, double end_deg, double slack) {
    double sweep = fmod(end_deg - start_deg, 360);
    sweep += sweep < 0 ? 360 : 0;
    return fabs(end_deg - start_deg) > 180 && fmin(sweep, 360 - sweep) <= slack ? 360 : sweep;
}

static void add_circle(builder *b, bool whole) {
    const double *at = b->g.at;
    cn_conic circle = {CN_CIRCLE,    3,           point_at(&b->g, 10), cn_vec2(1, 0), cn_vec2(0, 1),
                       fabs(at[40]), fabs(at[40])};
    add_sweep(b, circle, whole ? 0 : fmod(at[50], 360),
              whole ? 360 : sweep_between(at[50], at[51], 1e-9));
    leave_own_plane(b);
}

static void add_ellipse(builder *b) {
    const double *at = b->g.at;
    cn_vec major = point_at(&b->g, 11), minor = cn_unit(cn_cross(normal_of(&b->g), major));
    double a = cn_norm(major) * cn_norm(minor), start = cn_degrees(at[41]);
    cn_conic ellipse = {
        fabs(at[40]) == 1 ? CN_CIRCLE : CN_ELLIPSE, 3, point_at(&b->g, 10), cn_unit(major),
        cn_scale(copysign(1, at[40]), minor),       a, a * fabs(at[40])};
    add_sweep(b, ellipse, fmod(start, 360),
              sweep_between(start, cn_degrees(at[42]), cn_degrees(WHOLE_TURN_SLACK)));
}

/* `elevation` is NaN for one in space, which has no bulges. */
static void add_polyline(builder *b, double elevation) {
    const number_list *list = &b->scratch->points;
    size_t count = list->count / POINT_SIZE,
           edges = count < 2 ? 0 : count - !(flags_of(&b->g) & CLOSED);
    bool plane = !isnan(elevation);
    for (size_t i = 0; i < edges && job_ok(b->reader->job); i++) {
        const double *from = list->numbers + i * POINT_SIZE,
                     *to = i + 1 < count ? from + POINT_SIZE : list->numbers;
        cn_vec start = cn_vec3(from[0], from[1], plane ? elevation : from[2]),
               end = cn_vec3(to[0], to[1], plane ? elevation : to[2]);
        if (plane && from[3] != 0)
            cn_curve_add_bulge(b->ctx, &b->entity.curve, start, end, from[3]);
        else
            cn_curve_add_line(b->ctx, &b->entity.curve, start, end);
    }
    if (plane)
        leave_own_plane(b);
}

static void read_vertices(builder *b) {
    dxf_entity vertex = b->entity;
    groups g;
    while (dxf_is(b->reader, "VERTEX")) {
        read_groups(b, LINE, &vertex, &g);
        if (!(flags_of(&g) & FRAME_POINT))
            append(b->reader->job, &b->scratch->points,
                   (double[]){g.at[10], g.at[20], g.at[30], g.at[42]}, POINT_SIZE);
    }
}

/* With the first `again` of them once more at the end. */
static const cn_vec *vectors_of(builder *b, const number_list *list, size_t again) {
    dxf_scratch *s = b->scratch;
    size_t count = list->count / POINT_SIZE;
    if (!JOB_GROW(b->reader->job, s->vectors, count + again, s->vector_room))
        return NULL;
    for (size_t i = 0; i < count + again; i++)
        s->vectors[i] = cn_load(list->numbers + i % count * POINT_SIZE, 3);
    return s->vectors;
}

static void add_fitted_spline(builder *b) {
    const number_list *list = &b->scratch->fit_points;
    cn_vec tangents[2] = {point_at(&b->g, 12), point_at(&b->g, 13)};
    cn_cubic_data data = {3, list->count / POINT_SIZE, vectors_of(b, list, 0),
                          .parameters = CN_PARAMETERS_CHORD};
    data.closed = flags_of(&b->g) & (CLOSED | PERIODIC) && data.count > 2;
    data.start_tangent = !data.closed && cn_norm(tangents[0]) > 0 ? &tangents[0] : NULL;
    data.end_tangent = !data.closed && cn_norm(tangents[1]) > 0 ? &tangents[1] : NULL;
    if (data.points && data.count >= 2 &&
        cn_cubic_spline(b->ctx, &data, &b->entity.curve) == CN_DEGENERATE) {
        cn_context_recover(b->ctx);
        b->entity.curve = cn_curve_new(3);
    }
    cn_context_take_warnings(b->ctx); /* a point that stands twice is no news in a file */
}

/* AutoCAD gives a periodic spline one turn of its points, and of its knots and one more. */
static void unroll_period(builder *b, size_t count, size_t degree) {
    dxf_scratch *s = b->scratch;
    double *knots = job_alloc(b->reader->job, count + 2 * degree + 1, sizeof *knots);
    if (!knots)
        return;
    double period =
        s->knots.count > 0 ? s->knots.numbers[count] - s->knots.numbers[0] : (double)count;
    for (size_t i = 0; i <= count + 2 * degree; i++) {
        size_t shifted = i + count - degree, turns = shifted / count;
        knots[i] =
            (s->knots.count > 0 ? s->knots.numbers[shifted % count] : (double)(shifted % count)) +
            period * ((double)turns - 1);
    }
    s->knots.count = 0;
    append(b->reader->job, &s->knots, knots, count + 2 * degree + 1);
    for (size_t i = 0; i < degree && s->weights.count > 0; i++)
        append(b->reader->job, &s->weights, (double[]){s->weights.numbers[i]}, 1);
}

static void add_spline(builder *b) {
    dxf_scratch *s = b->scratch;
    size_t count = s->points.count / POINT_SIZE,
           degree = (size_t)fmin(fmax(b->g.at[71], 0), CN_MAX_DEGREE + 1);
    if (degree == 0)
        degree = s->knots.count > count + 1 ? (s->knots.count - count - 1) : 3;
    if (s->weights.count > 0 && s->weights.count != count) {
        job_fail(b->reader->job, "malformed_file",
                 "This spline has %zu control points and %zu weights. Give each a weight, or none.",
                 count, s->weights.count);
        return;
    }
    bool periodic = flags_of(&b->g) & (CLOSED | PERIODIC) && count >= degree &&
                    (s->knots.count == count + 1 || s->knots.count == 0);
    if (periodic)
        unroll_period(b, count, degree);
    if (s->knots.count == 0 && count <= degree)
        degree = count - 1;
    size_t again = periodic ? degree : 0;
    cn_nurbs nurbs = {(int)degree,
                      count + again,
                      vectors_of(b, &s->points, again),
                      s->weights.count > 0 ? s->weights.numbers : NULL,
                      s->knots.count,
                      s->knots.count > 0 ? s->knots.numbers : NULL};
    if (nurbs.points && count > 1)
        cn_curve_add_nurbs(b->ctx, &b->entity.curve, &nurbs);
}

static const dxf_insert *new_insert(const builder *b) {
    const double *at = b->g.at;
    dxf_insert *insert = job_alloc(b->reader->job, 1, sizeof *insert);
    cn_affine turned = cn_affine_product(cn_affine_scaling(cn_vec3(1, 1, 1), point_at(&b->g, 10)),
                                         cn_affine_rotation(at[50]));
    if (insert)
        *insert = (dxf_insert){b->g.name,
                               cn_affine_product(own_plane(&b->g), turned),
                               cn_vec3(at[41], at[42], at[43]),
                               {1, 1},
                               {at[44], at[45]}};
    /* Copies with no spacing would lie on one another. */
    for (int k = 0; insert && k < 2; k++)
        insert->counts[k] = insert->spacing[k] == 0 ? 1 : (int)fmin(fmax(at[70 + k], 1), 1e9);
    return insert;
}

static void build(builder *b, int type) {
    if (type == LINE)
        cn_curve_add_line(b->ctx, &b->entity.curve, point_at(&b->g, 10), point_at(&b->g, 11));
    else if (type == ARC || type == CIRCLE)
        add_circle(b, type == CIRCLE);
    else if (type == ELLIPSE)
        add_ellipse(b);
    else if (type == LWPOLYLINE)
        add_polyline(b, b->g.at[38]);
    else if (type == POLYLINE && flags_of(&b->g) & MESH)
        b->entity.skipped = &skipped_faces;
    else if (type == POLYLINE)
        add_polyline(b, flags_of(&b->g) & IN_SPACE ? NAN : b->g.at[30]);
    else if (type == SPLINE)
        (b->scratch->points.count > 0 ? add_spline : add_fitted_spline)(b);
    else
        b->entity.insert = new_insert(b);
}

dxf_entity dxf_read_entity(dxf_reader *r, dxf_scratch *scratch) {
    job *j = r->job;
    builder b;
    b.reader = r;
    b.ctx = j->ctx;
    b.scratch = scratch;
    b.entity = (dxf_entity){slice_of("0"), slice_of(""), r->line + 1,
                            BY_LAYER,      NO_COLOR,     .curve = cn_curve_new(3)};
    int type =
        names_place("LINE LWPOLYLINE ARC CIRCLE SPLINE ELLIPSE POLYLINE INSERT", r->value, true);
    b.entity.skipped = type < 0 ? kind_of(r->value) : NULL;
    scratch->points.count = scratch->fit_points.count = scratch->knots.count =
        scratch->weights.count = 0;
    read_groups(&b, type, &b.entity, &b.g);
    if (type == POLYLINE)
        read_vertices(&b);
    if (job_ok(j))
        j->origin = (curve_label){.line = b.entity.line};
    if (type >= 0 && !b.entity.hidden && job_ok(j) && r->code != DXF_END)
        build(&b, type);
    return b.entity;
}
