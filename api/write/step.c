/* STEP: a solid or shells of B-spline faces, or a wireframe of B-spline curves. */
#include "read/field.h"
#include "write/step_file.h"

#define HIGHEST_DEGREE 25 /* that Open CASCADE takes; other kernels stop near there too */

static void refuse_degree(job *j, int degree) {
    if (degree > HIGHEST_DEGREE)
        job_fail(j, "format_not_available",
                 "CAD programs take degrees up to %d, and this result has %d. Use a lower one, or "
                 "ask for its mesh or polylines as \"obj\".",
                 HIGHEST_DEGREE, degree);
}

/* `spans` Bézier segments in a row, on points that are written already. */
static size_t put_curve(step_file *f, int degree, size_t spans, size_t points,
                        const double *weights) {
    size_t count = spans * (size_t)degree + 1,
           curve = step_begin(f, "(BOUNDED_CURVE()B_SPLINE_CURVE(@,", degree);
    step_put_references(f, points, count);
    step_put(f, ",.UNSPECIFIED.,.F.,.F.)\nB_SPLINE_CURVE_WITH_KNOTS((@", degree + 1);
    for (size_t i = 1; i <= spans; i++)
        step_put(f, i % 16 ? ",@" : ",\n@", degree + (i == spans));
    put(f->out, "),(0.");
    for (size_t i = 1; i <= spans; i++)
        step_put(f, i % 16 ? ",%" : ",\n%", (double)i);
    put(f->out, "),.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()\nRATIONAL_B_SPLINE_CURVE(");
    step_put_reals(f, weights, count);
    step_put(f, ")REPRESENTATION_ITEM(''));");
    return curve;
}

static void put_wireframe(result *r, step_file *f) {
    size_t *curves = job_alloc(r->job, r->curves.count, sizeof *curves);
    cn_nurbs n;
    for (result_curve *c = NULL;
         (c = next_curve(r, c)) && cn_curve_to_nurbs(r->job->ctx, &c->curve, &n) == CN_OK;) {
        refuse_degree(r->job, n.degree);
        for (size_t i = 0; i < n.count; i++)
            step_points(f, n.points[i].x, 1);
        curves[c - r->curves.items] =
            put_curve(f, n.degree, c->curve.count, f->last + 1 - n.count, n.weights);
    }
    if (r->curves.count == 0 || !job_ok(r->job)) { /* a representation needs an item */
        step_close(f, "SHAPE_REPRESENTATION",
                   step_begin(f, "AXIS2_PLACEMENT_3D('',#,$,$);", step_points(f, cn_zero().x, 1)));
        return;
    }
    size_t set = step_begin(f, "GEOMETRIC_CURVE_SET('',");
    step_put_list(f, curves, r->curves.count);
    step_put(f, ");");
    step_close(f, "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION", set);
}

static size_t put_patch(step_file *f, const cn_patch *p) {
    size_t points = step_points(f, p->points, p->count), columns = (size_t)p->degree[1] + 1;
    size_t surface =
        step_begin(f, "(BOUNDED_SURFACE()B_SPLINE_SURFACE(@,@,", p->degree[0], p->degree[1]);
    for (size_t i = 0; i < p->count; i += columns) {
        put(f->out, i == 0 ? "(\n" : ",\n");
        step_put_references(f, points + i, columns);
    }
    step_put(f,
             "),.UNSPECIFIED.,.F.,.F.,.F.)\nB_SPLINE_SURFACE_WITH_KNOTS((@,@),(@,@),(0.,1.),(0.,1.)"
             ",.UNSPECIFIED.)\n"
             "GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE(",
             p->degree[0] + 1, p->degree[0] + 1, p->degree[1] + 1, p->degree[1] + 1);
    for (size_t i = 0; i < p->count; i += columns) {
        put(f->out, i == 0 ? "(\n" : ",\n");
        step_put_reals(f, p->weights + i, columns);
    }
    step_put(f, "))REPRESENTATION_ITEM('')SURFACE());");
    return surface;
}

static size_t put_plane(step_file *f, cn_vec normal, const cn_segment *side) {
    cn_vec along = cn_unit(cn_sub(cn_segment_point(side, side->degree), cn_segment_point(side, 0)));
    size_t point = step_points(f, side->points, 1),
           axis = step_begin(f, "DIRECTION('',(%,%,%));", normal.x[0], normal.x[1], normal.x[2]);
    size_t reference = step_begin(f, "DIRECTION('',(%,%,%));", along.x[0], along.x[1], along.x[2]);
    return step_begin(f, "PLANE('',#);",
                      step_begin(f, "AXIS2_PLACEMENT_3D('',#,#,#);", point, axis, reference));
}

/* Returns each edge's entity. */
static size_t *put_edges(job *j, step_file *f, const cn_brep *brep) {
    size_t *vertices = job_alloc(j, brep->vertex_count, sizeof *vertices),
           *edges = job_alloc(j, brep->edge_count, sizeof *edges);
    for (size_t i = 0; edges && i < brep->edge_count; i++) {
        const cn_brep_edge *e = &brep->edges[i];
        size_t points = step_points(f, e->curve.points, (size_t)e->curve.degree + 1),
               curve = put_curve(f, e->curve.degree, 1, points, e->curve.weights);
        for (size_t end = 0; end < 2; end++)
            if (!vertices[e->vertices[end]])
                vertices[e->vertices[end]] =
                    step_begin(f, "VERTEX_POINT('',#);", points + end * (size_t)e->curve.degree);
        edges[i] = step_begin(f, "EDGE_CURVE('',#,#,#,.T.);", vertices[e->vertices[0]],
                              vertices[e->vertices[1]], curve);
    }
    return edges;
}

static size_t put_face(step_file *f, const cn_brep *brep, const cn_brep_face *face,
                       const size_t *edges) {
    size_t surface = face->patch.count > 0
                         ? put_patch(f, &face->patch)
                         : put_plane(f, face->normal, &brep->edges[face->sides->edge].curve);
    for (const cn_brep_side *s = face->sides; s < face->sides + face->side_count; s++)
        step_begin(f,
                   s->backwards ? "ORIENTED_EDGE('',*,*,#,.F.);" : "ORIENTED_EDGE('',*,*,#,.T.);",
                   edges[s->edge]);
    size_t loop = step_begin(f, "EDGE_LOOP('',");
    step_put_references(f, surface + 1, face->side_count);
    step_put(f, ");");
    size_t bound = step_begin(f, "FACE_OUTER_BOUND('',#,.T.);", loop);
    return step_begin(
        f, face->reversed ? "ADVANCED_FACE('',(#),#,.F.);" : "ADVANCED_FACE('',(#),#,.T.);", bound,
        surface);
}

/* Writes them as entities in a row, and returns how many. */
static size_t put_shells(job *j, step_file *f, const cn_brep *brep, const size_t *faces) {
    size_t count = brep->face_count, shells = 0, *next = job_alloc(j, count, 2 * sizeof *next);
    if (!next)
        return 0;
    for (size_t i = count; i-- > 0;) /* each shell's first face heads a list of the others */
        if (brep->faces[i].shell != i) {
            next[i] = next[brep->faces[i].shell];
            next[brep->faces[i].shell] = i;
        }
    for (size_t first = 0, *members = next + count; first < count; first++) {
        if (brep->faces[first].shell != first)
            continue;
        size_t size = 0;
        for (size_t i = first; size == 0 || i > 0; i = next[i])
            members[size++] = faces[i];
        step_begin(f, brep->closed ? "CLOSED_SHELL(''," : "OPEN_SHELL('',");
        step_put_list(f, members, size);
        step_put(f, ");");
        shells++;
    }
    return shells;
}

static void put_surface(job *j, step_file *f, const cn_brep *brep) {
    size_t *edges = put_edges(j, f, brep), *faces = job_alloc(j, brep->face_count, sizeof *faces);
    for (size_t i = 0; i < brep->face_count && job_ok(j); i++) {
        refuse_degree(j, brep->faces[i].patch.degree[0]);
        faces[i] = put_face(f, brep, &brep->faces[i], edges);
    }
    size_t shells = put_shells(j, f, brep, faces), first = f->last + 1 - shells;
    if (brep->closed) {
        for (size_t i = 0; i < shells; i++)
            step_begin(f, "MANIFOLD_SOLID_BREP('',#);", first + i);
    } else {
        step_begin(f, "SHELL_BASED_SURFACE_MODEL('',");
        step_put_references(f, first, shells);
        step_put(f, ");");
    }
    step_close(f,
               brep->closed ? "ADVANCED_BREP_SHAPE_REPRESENTATION"
                            : "MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
               first + shells);
}

void write_step(result *r, text *out) {
    cn_brep brep;
    if (r->kind == &kind_curves) {
        step_file f = step_open(r, out, box_reach(curves_box(r)));
        put_wireframe(r, &f);
    } else if (cn_surface_brep(r->job->ctx, &r->surface.exact, &brep) == CN_OK) {
        double reach = 0;
        for (size_t i = 0; i < brep.vertex_count; i++)
            reach = fmax(reach, cn_norm(brep.vertices[i]));
        step_file f = step_open(r, out, reach);
        put_surface(r->job, &f, &brep);
    }
}

double prepare_step(result *r) {
    r->parts = PART_EXACT;
    return 0;
}
