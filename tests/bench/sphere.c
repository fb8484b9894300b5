/* A mesh of the unit sphere, beside Open CASCADE. That goes first, and Conica gets the error which
 * it really reached as its tolerance. */
#include "bench/core.h"
#include "bench/peers.h"

#define DEFLECTION 1e-3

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

static double distance_from_center(const cn_vec corners[3], cn_vec normal) {
    double to_edge = INFINITY;
    bool over_face = true;
    for (int k = 0; k < 3; k++) {
        cn_vec from = corners[k], to = corners[(k + 1) % 3];
        to_edge = fmin(to_edge, distance_to_edge(cn_zero(), from, to));
        over_face = over_face && cn_dot(cn_cross(from, to), normal) > 0;
    }
    return over_face ? fabs(cn_dot(corners[0], cn_unit(normal))) : to_edge;
}

/* Checks that the triangles cover the sphere, and returns how far they sink into it. */
static double real_error(size_t count, const cn_vec *corners) {
    double area = 0, worst = 0;
    for (const cn_vec *c = corners; c < corners + 3 * count; c += 3) {
        for (int k = 0; k < 3; k++)
            require(fabs(cn_norm(c[k]) - 1) < 1e-9, "a vertex is off the sphere");
        cn_vec normal = cn_cross(cn_sub(c[1], c[0]), cn_sub(c[2], c[0]));
        area += cn_norm(normal) / 2;
        worst = fmax(worst, 1 - distance_from_center(c, normal));
    }
    require(fabs(area / (4 * CN_PI) - 1) < 2 * worst, "a mesh does not cover the sphere");
    return worst;
}

static score score_occt(cn_context *ctx, occt_sphere *sphere) {
    size_t count = occt_mesh(sphere, DEFLECTION, NULL);
    cn_vec *corners = allocate(ctx, count, 3 * sizeof *corners);
    occt_mesh(sphere, DEFLECTION, corners);
    return (score){.size = count, .error = real_error(count, corners)};
}

static score score_conica(cn_context *ctx, const meshing *m) {
    cn_mesh mesh = make_mesh(ctx, m);
    cn_vec *corners = allocate(ctx, mesh.triangle_count, 3 * sizeof *corners);
    for (size_t i = 0; i < 3 * mesh.triangle_count; i++)
        corners[i] = cn_load(mesh.vertices + 3 * (size_t)mesh.triangles[i], 3);
    return (score){.size = mesh.triangle_count, .error = real_error(mesh.triangle_count, corners)};
}

void compare_spheres(void) {
    if (!row_is_wanted("sphere"))
        return;
    cn_context *ctx = new_context();
    occt_sphere *peer = occt_sphere_new();
    comparison row = {"sphere", "a mesh", "Open CASCADE", 1, .theirs = score_occt(ctx, peer)};

    meshing m = {.options = {row.theirs.error, cn_no_rounding()}};
    cn_quadric sphere;
    cn_sphere(ctx, 3, cn_zero(), 1, &sphere);
    cn_quadric_whole(ctx, &sphere, &m.surface);
    row.ours = score_conica(ctx, &m);
    require(row.ours.error <= row.theirs.error, "Conica broke the tolerance on the sphere");

    contender sides[] = {{.run = run_conica, .work = &m}, {.run = run_occt, .work = peer}};
    race(COUNT(sides), sides);
    row.ours.nanoseconds = sides[0].nanoseconds;
    row.theirs.nanoseconds = sides[1].nanoseconds;
    print_comparison(row);
    occt_sphere_free(peer);
    cn_context_free(ctx);
}
