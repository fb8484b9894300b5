#include "support/quadrics.h"

#include <string.h>

static char *equation_text(const quadric *q, bool as_matrix) {
    point columns[4];
    const similarity *f = &q->frame;
    for (int j = 0; j < 4; j++)
        for (int i = 0; i < DIMS; i++)
            columns[j].x[i] = i > 2   ? i == 3 && j == 3
                              : j < 3 ? f->axes[i].x[j] / f->scale
                                      : -dot(f->axes[i], f->shift) / f->scale;
    point m[4] = {0};
    double factor = pick(2) ? 3 : -0.7;
    for (int i = 0; i < 4; i++)
        for (int j = i; j < 4; j++)
            m[i].x[j] = m[j].x[i] = factor * quadric_form(q, columns[i], columns[j]);
    double c[10] = {m[0].x[0],     m[1].x[1],     m[2].x[2],     2 * m[0].x[1], 2 * m[0].x[2],
                    2 * m[1].x[2], 2 * m[0].x[3], 2 * m[1].x[3], 2 * m[2].x[3], m[3].x[3]};
    return as_matrix ? say("{'type':'matrix','rows':%s}", show_points(m, 4, 4))
                     : say("{'type':'implicit','coefficients':%s}", show_numbers(c, 10));
}

static char *named_text(const quadric *q) {
    const char *center = show(q->frame.shift, 3), *axis = show(q->frame.axes[2], 3);
    point radii = times(q->frame.scale, q->radii);
    switch (q->kind) {
    case SPHERE:
        return say("{'type':'sphere','radius':%.17g,'center':%s}", radii.x[0], center);
    case ELLIPSOID:
        return say("{'type':'ellipsoid','radii':%s,'center':%s}", show(radii, 3), center);
    case CYLINDER:
        return say("{'type':'cylinder','radius':%.17g,'center':%s,'axis':%s}", radii.x[0], center,
                   axis);
    case CONE:
        return say("{'type':'cone','half_angle_deg':%.17g,'apex':%s,'axis':%s}",
                   atan(q->radii.x[0]) * 180 / M_PI, center, axis);
    default:
        return equation_text(q, false);
    }
}

quadric plain_quadric(int kind, point radii) {
    /* The signs of y² and z², the rise and the constant. */
    static const double terms[KINDS][4] = {{1, 1, 0, -1},  {1, 1, 0, -1}, {1, 0, 0, -1},
                                           {1, -1, 0, 0},  {1, 0, -1, 0}, {-1, 0, -1, 0},
                                           {1, -1, 0, -1}, {1, -1, 0, 1}};
    const double *t = terms[kind], *r = radii.x;
    quadric q = {.kind = kind,
                 .squares = POINT(1 / r[0] / r[0], t[0] / r[1] / r[1], t[1] / r[2] / r[2]),
                 .radii = radii,
                 .rise = t[2] / r[2],
                 .constant = t[3],
                 .frame = {.axes = {POINT(1), POINT(0, 1), POINT(0, 0, 1)}, .scale = 1},
                 .noise = 1e-15};
    q.text = named_text(&q);
    return q;
}

quadric random_quadric(int kind) {
    bool named = kind <= CONE && pick(3) > 0;
    point radii = POINT(0);
    for (int k = 0; k < 3; k++)
        radii.x[k] = exp(uniform(-0.6, 0.6));
    if (kind == SPHERE)
        radii = POINT(1, 1, 1);
    else if (named && kind != ELLIPSOID)
        radii = POINT(radii.x[0], radii.x[0], 1);
    quadric q = plain_quadric(kind, radii);
    similarity frame = random_similarity(3);
    if (named && kind == ELLIPSOID)
        memcpy(frame.axes, q.frame.axes, sizeof frame.axes);
    q.frame = frame;
    /* An equation's constant holds the square of the distance from the origin. */
    q.noise = named ? 5e-13 : 2e-10;
    q.text = named ? named_text(&q) : equation_text(&q, pick(2));
    return q;
}

point quadric_at(const quadric *q, double u, double v) {
    double r = q->kind <= ELLIPSOID   ? cos(v)
               : q->kind == CONE      ? exp(v / 2)
               : q->kind == ONE_SHEET ? hypot(1, v)
                                      : 1;
    point p = POINT(r * cos(u), r * sin(u),
                    q->kind <= ELLIPSOID ? sin(v)
                    : q->kind == CONE    ? r
                                         : v);
    if (q->kind == BOWL || q->kind == SADDLE)
        p = POINT(u, v, (u * u + (q->kind == BOWL ? v : -v) * v) / 2);
    else if (q->kind == TWO_SHEETS)
        p = POINT(u, v, sqrt(1 + u * u + v * v));
    for (int k = 0; k < 3; k++)
        p.x[k] *= q->radii.x[k];
    return p;
}

double quadric_form(const quadric *q, point a, point b) {
    double sum = q->rise * (a.x[2] * b.x[3] + a.x[3] * b.x[2]) + q->constant * a.x[3] * b.x[3];
    for (int k = 0; k < 3; k++)
        sum += q->squares.x[k] * a.x[k] * b.x[k];
    return sum;
}

char *show_on(const quadric *q, const point *points, size_t count) {
    char *text = say("%s", show(moved(&q->frame, points[0]), 3));
    for (size_t i = 1; i < count; i++)
        text = say("%s,%s", text, show(moved(&q->frame, points[i]), 3));
    return text;
}

/* The distance from the surface, to first order, and the normal: zero at a cone's apex. */
static double measure(const quadric *q, point p, point *normal) {
    point own = POINT(0, 0, 0, 1), slope = POINT(0, 0, q->rise);
    for (int k = 0; k < 3; k++) {
        own.x[k] = dot(minus(p, q->frame.shift), q->frame.axes[k]) / q->frame.scale;
        slope.x[k] += q->squares.x[k] * own.x[k];
    }
    bool apex = q->kind == CONE && norm(slope) < 1e-9;
    *normal = apex ? POINT(0) : unit(turned(&q->frame, slope));
    return apex ? 0 : q->frame.scale * fabs(quadric_form(q, own, own)) / (2 * norm(slope));
}

static const char *patch_fault(const quadric *q, const patch *p, double slack, double *sense) {
    int n = p->degree[0], steps = 14;
    if (p->weights[0] != 1 || p->weights[n * (n + 1) / 2] != 1 || p->weights[p->count - 1] != 1)
        return "a corner's weight is not 1";
    for (int i = 0; i <= steps; i++)
        for (int j = 0; i + j <= steps; j++) {
            /* Just inside, for a corner of 180° has no normal. */
            patch_point x = patch_at(p, (i + 1e-3) / (steps + 3e-3), (j + 1e-3) / (steps + 3e-3));
            point normal;
            double off = measure(q, x.at, &normal), facing = dot(cross(x.ds, x.dt), normal);
            if (!(off <= slack))
                return say("a patch is %g off the surface, where %g is allowed", off, slack);
            if (facing * *sense < 0)
                return "a patch folds";
            *sense = facing == 0 ? *sense : copysign(1, facing);
        }
    return NULL;
}

static const char *surface_fault(const quadric *q, const json_t *answer, bool one_sense,
                                 bool rounded) {
    size_t count;
    const patch *patches = patches_of(answer, &count);
    mesh m = mesh_of(answer);
    double size = 0, sense = 0, side = 0;
    for (size_t i = 0; i < m.vertex_count; i++)
        size = fmax(size, distance(m.vertices[i], m.vertices[0]));
    double slack = 1e-10 * size + q->noise * q->frame.scale;
    for (size_t i = 0; i < count; i++) {
        sense = one_sense ? sense : 0;
        const char *fault = patch_fault(q, &patches[i], slack, &sense);
        if (fault)
            return fault;
    }
    for (size_t i = 0; i < m.vertex_count && !rounded; i++) {
        point normal;
        if (!(measure(q, m.vertices[i], &normal) <= slack))
            return say("vertex %zu is off the surface", i);
        /* A saddle has no outside. */
        side = side != 0 ? side : q->kind == SADDLE ? copysign(1, dot(normal, m.normals[i])) : 1;
        if (norm(normal) > 0 && !(distance(times(side, normal), m.normals[i]) < 1e-6))
            return say("normal %zu is not the surface's", i);
    }
    return NULL;
}

json_t *ask_surface(const quadric *q, const char *fields, double tolerance, int euler) {
    tolerance *= q->frame.scale;
    const char *request =
        say("{'surface':%s,%s'tolerance':%s}", q->text, *fields ? say("%s,", fields) : "",
            tolerance > 0 ? say("%.17g", tolerance) : "null");
    json_t *answer = ask(PATCH, "%s", request);
    const char *fault =
        surface_fault(q, answer, !strstr(fields, "triangles"), strstr(fields, "decimals"));
    fault = fault ? fault : mesh_topology_fault(answer, euler);
    fault = fault ? fault : mesh_distance_fault(answer, tolerance);
    EXPECT(!fault, "%s, for %.3000s", fault, request);
    return answer;
}

double patches_area(const json_t *answer) {
    size_t count;
    const patch *patches = patches_of(answer, &count);
    int steps = 60;
    double sum = 0;
    for (size_t k = 0; k < count; k++)
        for (int i = 0; i < steps; i++)
            for (int j = 0; j < 2 * (steps - i) - 1; j++) {
                double third = (1 + j % 2) / 3.0;
                patch_point x =
                    patch_at(&patches[k], (i + third) / steps, (floor(j / 2.0) + third) / steps);
                sum += norm(cross(x.ds, x.dt));
            }
    return sum / (2 * steps * steps);
}
