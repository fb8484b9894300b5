/* A drawing in DXF R2000, with the tables, blocks and objects that AutoCAD insists on.
 *
 * A file is a list of groups: a code on one line, and its value on the next. Code 5 is an object's
 * handle, 330 its owner's, and 100 opens the part that belongs to one of its classes. */
#include <float.h>
#include <stdio.h>

#include "read/field.h"
#include "write/formats.h"

enum {
    MODEL_SPACE = 0x17,   /* the handle of its record, below */
    FIRST_ENTITY = 0x100, /* above all those below */
    HIGHEST_DEGREE = 11,  /* of a spline that ezdxf will evaluate */
};

/* clang-format off */
#define TABLE(name, handle, count) \
    "0 TABLE 2 " name " 5 " handle " 330 0 100 AcDbSymbolTable 70 " count " "
#define RECORD(table, owner, handle, class, name) \
    "0 " table " " handle " 330 " owner " 100 AcDbSymbolTableRecord " \
    "100 AcDb" class "TableRecord 2 " name " "
#define LINE_TYPE(handle, name) \
    RECORD("LTYPE", "2", "5 " handle, "Linetype", name) "70 0 3 Solid 72 65 73 0 40 0 "
#define BLOCK(name, owner, begin, end, space) \
    "0 BLOCK 5 " begin " 330 " owner " 100 AcDbEntity " space "8 0 " \
    "100 AcDbBlockBegin 2 " name " 70 0 10 0 20 0 30 0 3 " name " 1  " \
    "0 ENDBLK 5 " end " 330 " owner " 100 AcDbEntity " space "8 0 100 AcDbBlockEnd "

/* The seed of new handles need only be above all that are in use. */
static const char header[] =
    "0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $DWGCODEPAGE 3 ANSI_1252 9 $HANDSEED 5 40000000 ";

static const char before_entities[] =
    "0 ENDSEC 0 SECTION 2 CLASSES 0 ENDSEC 0 SECTION 2 TABLES "
    TABLE("VPORT", "1", "0") "0 ENDTAB "
    TABLE("LTYPE", "2", "3")
        LINE_TYPE("10", "ByBlock") LINE_TYPE("11", "ByLayer") LINE_TYPE("12", "Continuous")
        "0 ENDTAB "
    TABLE("LAYER", "3", "1")
        RECORD("LAYER", "3", "5 13", "Layer", "0") "70 0 62 7 6 Continuous 370 -3 390 F 0 ENDTAB "
    TABLE("STYLE", "4", "1")
        RECORD("STYLE", "4", "5 14", "TextStyle", "Standard")
        "70 0 40 0 41 1 50 0 71 0 42 2.5 3 txt 4  0 ENDTAB "
    TABLE("VIEW", "5", "0") "0 ENDTAB "
    TABLE("UCS", "6", "0") "0 ENDTAB "
    TABLE("APPID", "7", "1") RECORD("APPID", "7", "5 15", "RegApp", "ACAD") "70 0 0 ENDTAB "
    TABLE("DIMSTYLE", "8", "1") "100 AcDbDimStyleTable "
        RECORD("DIMSTYLE", "8", "105 16", "DimStyle", "Standard") "70 0 340 14 0 ENDTAB "
    TABLE("BLOCK_RECORD", "9", "2")
        RECORD("BLOCK_RECORD", "9", "5 17", "Block", "*Model_Space")
        RECORD("BLOCK_RECORD", "9", "5 18", "Block", "*Paper_Space") "0 ENDTAB "
    "0 ENDSEC 0 SECTION 2 BLOCKS "
    BLOCK("*Model_Space", "17", "19", "1A", "")
    BLOCK("*Paper_Space", "18", "1B", "1C", "67 1 ")
    "0 ENDSEC 0 SECTION 2 ENTITIES ";

static const char after_entities[] =
    "0 ENDSEC 0 SECTION 2 OBJECTS "
    "0 DICTIONARY 5 C 330 0 100 AcDbDictionary 281 1 3 ACAD_GROUP 350 D 3 ACAD_PLOTSTYLENAME 350 E "
    "0 DICTIONARY 5 D 330 C 100 AcDbDictionary 281 1 "
    "0 ACDBDICTIONARYWDFLT 5 E 330 C 100 AcDbDictionary 281 1 3 Normal 350 F "
        "100 AcDbDictionaryWithDefault 340 F "
    "0 ACDBPLACEHOLDER 5 F 330 E "
    "0 ENDSEC 0 EOF ";
/* clang-format on */

typedef struct {
    result *result;
    text *out;
    size_t next_handle;
} drawing;

/* Each space in `groups` ends a line. */
static void put_groups(const drawing *d, const char *groups) {
    for (; *groups; groups++)
        put_bytes(d->out, *groups == ' ' ? "\n" : groups, 1);
}

static void put_group(const drawing *d, int code, double value) {
    put_numbers(d->out, (double[]){code, value}, 2, '\n');
    put(d->out, "\n");
}

static void put_point(const drawing *d, cn_vec point, int dim) {
    for (int k = 0; k < dim; k++)
        put_group(d, 10 * (k + 1), point.x[k]);
}

/* Returns its handle. */
static size_t begin_entity(drawing *d, const char *type, size_t owner) {
    char groups[128];
    snprintf(groups, sizeof groups, "0 %s 5 %zX 330 %zX 100 AcDbEntity 8 0 ", type, d->next_handle,
             owner);
    put_groups(d, groups);
    return d->next_handle++;
}

static void begin_plane_polyline(drawing *d, size_t count, bool closed) {
    begin_entity(d, "LWPOLYLINE", MODEL_SPACE);
    put_groups(d, "100 AcDbPolyline ");
    put_group(d, 90, (double)count);
    put_group(d, 70, closed);
}

/* A bulge gives an arc by its chord, which says ever less about it beyond half a turn. */
static int pieces_of(const cn_arc *arc) {
    return arc->sweep > CN_PI ? 2 : 1;
}

static void put_arcs(drawing *d, const cn_arcs *arcs, bool closed) {
    size_t count = !closed;
    for (size_t i = 0; i < arcs->count; i++)
        count += (size_t)pieces_of(&arcs->items[i]);
    begin_plane_polyline(d, count, closed);
    for (const cn_arc *arc = arcs->items; arc < arcs->items + arcs->count; arc++)
        for (int i = 0, pieces = pieces_of(arc); i < pieces; i++) {
            put_point(d, cn_arc_at(arc, (double)i / pieces).point, 2);
            if (arc->sweep > 0)
                put_group(d, 42, tan(cn_arc_signed_sweep(arc, 2) / pieces / 4));
        }
    if (!closed)
        put_point(d, arcs->items[arcs->count - 1].end, 2);
}

static void put_space_polyline(drawing *d, const double *points, size_t count, bool closed) {
    size_t handle = begin_entity(d, "POLYLINE", MODEL_SPACE);
    put_groups(d, "100 AcDb3dPolyline 66 1 10 0 20 0 30 0 ");
    put_group(d, 70, 8 + closed);
    for (size_t i = 0; i < count; i++) {
        begin_entity(d, "VERTEX", handle);
        put_groups(d, "100 AcDbVertex 100 AcDb3dPolylineVertex ");
        put_point(d, cn_load(points + 3 * i, 3), 3);
        put_group(d, 70, 32);
    }
    begin_entity(d, "SEQEND", handle);
}

static void put_polyline(drawing *d, const cn_polyline *line, bool closed) {
    closed = closed && line->count > 2;
    size_t count = line->count - closed;
    if (line->dim == 3) {
        put_space_polyline(d, line->points, count, closed);
        return;
    }
    begin_plane_polyline(d, count, closed);
    for (size_t i = 0; i < count; i++)
        put_point(d, cn_load(line->points + 2 * i, 2), 2);
}

static void put_spline(drawing *d, const cn_segment *segment) {
    int order = segment->degree + 1;
    begin_entity(d, "SPLINE", MODEL_SPACE);
    put_groups(d, "100 AcDbSpline ");
    /* The flags: 4 for rational, and 8 for plane, which calls for a normal. */
    put_groups(d, segment->dim == 2 ? "210 0 220 0 230 1 70 12 " : "70 4 ");
    put_group(d, 71, segment->degree);
    put_group(d, 72, 2 * order);
    put_group(d, 73, order);
    put_group(d, 74, 0);
    for (int i = 0; i < 2 * order; i++)
        put_group(d, 40, i >= order);
    for (int i = 0; i < order; i++) {
        put_point(d, cn_segment_point(segment, i), 3);
        put_group(d, 41, segment->weights[i]);
    }
}

/* Returns the error of the chords that stand for segments of too high a degree. */
static double put_segments(drawing *d, const cn_curve *curve) {
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = d->result->tolerance;
    double error = 0;
    for (size_t i = 0; i < curve->count; i++) {
        cn_curve piece = cn_curve_slice(curve, i, 1);
        cn_polyline line;
        if (piece.segments->degree <= HIGHEST_DEGREE) {
            put_spline(d, piece.segments);
        } else if (cn_flatten(d->result->job->ctx, &piece, options, &line) == CN_OK) {
            put_polyline(d, &line, false);
            error = fmax(error, line.max_error);
        }
    }
    return error;
}

static void put_header(const drawing *d) {
    static const int unit_codes[] = {[UNITS_NOT_GIVEN] = 0, [UNITS_MM] = 4, [UNITS_INCH] = 1};
    cn_box box = curves_box(d->result);
    put_groups(d, header);
    put_groups(d, "9 $INSUNITS ");
    put_group(d, 70, unit_codes[d->result->query.units]);
    put_groups(d, "9 $EXTMIN ");
    put_point(d, box.min, 3);
    put_groups(d, "9 $EXTMAX ");
    put_point(d, box.max, 3);
}

void write_dxf(result *r, text *out) {
    drawing d = {r, out, FIRST_ENTITY};
    double error = r->curves.approximation.reserve;
    put_header(&d);
    forecast_work(r, HIGHEST_DEGREE);
    put_groups(&d, before_entities);
    for (const result_curve *c = r->curves.items; c < r->curves.items + r->curves.count; c++)
        if (r->parts & PART_EXACT)
            error = fmax(error, put_segments(&d, &c->curve));
        else if (r->parts & PART_SAMPLED)
            put_polyline(&d, &c->polyline, c->curve.closed);
        else
            put_arcs(&d, &c->arcs, c->curve.closed);
    put_groups(&d, after_entities);
    add_error(r, error);
}

/* Splines are written only on request, as many programs ignore their weights. */
double prepare_dxf(result *r) {
    field request = field_root(r->job);
    bool splines = present(member(request, "include")) && r->parts & PART_EXACT;
    r->parts = splines ? PART_EXACT : curves_are_plane_arcs(r) ? 0 : PART_SAMPLED;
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
