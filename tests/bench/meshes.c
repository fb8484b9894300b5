/* Meshes of quadrics, beside Open CASCADE. That goes first, and Conica gets the error which it
 * really reached as its tolerance. */
#include "bench/core.h"
#include "bench/peers.h"

#define DEFLECTION 1e-3

enum {
    STEPS = 12 /* along a triangle's side, where the error is measured */
};

/* About the z axis, with r² = terms · (1, z, z²), from the bottom to z = 1. */
typedef struct {
    const char *name;
    plain_face kind;
    double terms[3], bottom, area, target;
} part;

typedef struct {
    cn_surface surface;
    cn_mesh_options options;
} meshing;

static cn_mesh make_mesh(cn_context *ctx, const meshing *m) {
    cn_mesh mesh;
    cn_surface_mesh(ctx, &m->surface, m->options, &mesh);
    require_ok(ctx);
    return mesh;
}

static void run_conica(void *work) {
    cn_context *ctx = new_context();
    make_mesh(ctx, work);
    cn_context_free(ctx);
}

static void run_occt(void *work) {
    occt_mesh(work, DEFLECTION, NULL);
}

/* By Newton's steps down the gradient. */
static double distance_to_part(const part *p, cn_vec point) {
    double from = hypot(point.x[0], point.x[1]), r = from, z = point.x[2];
    for (int i = 0; i < 4; i++) {
        double value = r * r - p->terms[0] - z * (p->terms[1] + z * p->terms[2]);
        double rise = -p->terms[1] - 2 * z * p->terms[2], square = 4 * r * r + rise * rise;
        double step = square > 0 ? value / square : 0;
        r -= 2 * r * step;
        z -= rise * step;
    }
    return hypot(r - from, z - point.x[2]);
}

static double error_of_triangle(const part *p, const cn_vec c[3]) {
    double worst = 0;
    for (int i = 0; i <= STEPS; i++)
        for (int k = 0; i + k <= STEPS; k++) {
            cn_vec step = cn_combine(i, cn_sub(c[1], c[0]), k, cn_sub(c[2], c[0]));
            worst = fmax(worst, distance_to_part(p, cn_add_scaled(c[0], 1.0 / STEPS, step)));
        }
    /* The other way, the rim is the farthest. */
    for (int k = 0; k < 3; k++) {
        cn_vec a = c[k], b = c[(k + 1) % 3];
        if (fmin(a.x[2], b.x[2]) > 1 - 1e-9)
            worst =
                fmax(worst, hypot(a.x[0], a.x[1]) - hypot(a.x[0] + b.x[0], a.x[1] + b.x[1]) / 2);
    }
    return worst;
}

/* Checks that the triangles cover the part, and returns how far they are from it. */
static double real_error(const part *p, size_t count, const cn_vec *corners) {
    double area = 0, worst = 0;
    for (const cn_vec *c = corners; c < corners + 3 * count; c += 3) {
        for (int k = 0; k < 3; k++)
            require(distance_to_part(p, c[k]) < 1e-7, "a vertex is off the surface");
        area += cn_norm(cn_cross(cn_sub(c[1], c[0]), cn_sub(c[2], c[0]))) / 2;
        worst = fmax(worst, error_of_triangle(p, c));
    }
    require(fabs(area / p->area - 1) < 2 * worst, "a mesh does not cover the surface");
    return worst;
}

static score score_occt(cn_context *ctx, const part *p, occt_face *face) {
    size_t count = occt_mesh(face, DEFLECTION, NULL);
    cn_vec *corners = allocate(ctx, count, 3 * sizeof *corners);
    occt_mesh(face, DEFLECTION, corners);
    return (score){.size = count, .error = real_error(p, count, corners)};
}

static score score_conica(cn_context *ctx, const part *p, const meshing *m) {
    cn_mesh mesh = make_mesh(ctx, m);
    cn_vec *corners = allocate(ctx, mesh.triangle_count, 3 * sizeof *corners);
    for (size_t i = 0; i < 3 * mesh.triangle_count; i++)
        corners[i] = cn_load(mesh.vertices + 3 * (size_t)mesh.triangles[i], 3);
    return (score){.size = mesh.triangle_count,
                   .error = real_error(p, mesh.triangle_count, corners)};
}

static void make_surface(cn_context *ctx, const part *p, cn_surface *surface) {
    if (p->kind == PLAIN_SPHERE) {
        cn_quadric sphere;
        cn_sphere(ctx, 3, cn_zero(), 1, &sphere);
        cn_quadric_whole(ctx, &sphere, surface);
        return;
    }
    cn_axial axial;
    cn_vec up = cn_vec3(0, 0, 1);
    if (p->kind == PLAIN_CYLINDER)
        cn_axial_cylinder(ctx, cn_zero(), up, 1, &axial);
    else if (p->kind == PLAIN_CONE)
        cn_axial_cone(ctx, cn_zero(), up, 45, &axial);
    else
        cn_axial_paraboloid(ctx, cn_zero(), up, 1, &axial);
    cn_axial_face(ctx, &axial, (cn_band){{p->bottom, 1}, 0, 360, false}, surface);
}

static void compare_on(const part *p) {
    cn_context *ctx = new_context();
    occt_face *peer = occt_face_new(p->kind);
    comparison row = {p->name, "a mesh", "Open CASCADE", p->target,
                      .theirs = score_occt(ctx, p, peer)};

    /* An equal error is not lost to rounding. */
    meshing m = {.options = {row.theirs.error * (1 + 1e-9), cn_no_rounding()}};
    make_surface(ctx, p, &m.surface);
    row.ours = score_conica(ctx, p, &m);
    require(row.ours.error <= m.options.tolerance, "Conica broke the tolerance on a mesh");

    contender sides[] = {{.run = run_conica, .work = &m}, {.run = run_occt, .work = peer}};
    race(COUNT(sides), sides);
    row.ours.nanoseconds = sides[0].nanoseconds;
    row.theirs.nanoseconds = sides[1].nanoseconds;
    print_comparison(row);
    occt_face_free(peer);
    cn_context_free(ctx);
}

void compare_meshes(void) {
    const part parts[] = {
        {"sphere", PLAIN_SPHERE, {1, 0, -1}, -1, 4 * CN_PI, 1},
        {"face-cylinder", PLAIN_CYLINDER, {1, 0, 0}, 0, 2 * CN_PI, 10},
        {"face-cone", PLAIN_CONE, {0, 0, 1}, 0, sqrt(2) * CN_PI, 10},
        {"face-dish", PLAIN_DISH, {0, 4, 0}, 0, 8 * CN_PI / 3 * (sqrt(8) - 1), 10},
    };
    for (size_t i = 0; i < COUNT(parts); i++)
        if (row_is_wanted(parts[i].name))
            compare_on(&parts[i]);
}
