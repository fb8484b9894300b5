/* The method `face`, and surfaces as tensor NURBS. */
#include <stdlib.h>
#include <string.h>

#include "support/quadrics.h"

/* Each about the z axis, with r² = terms · (1, h, h²), and heights that it spans. */
static const struct {
    const char *text;
    double terms[3], heights[2];
} surfaces[] = {
    {"'type':'sphere','radius':2", {4, 0, -1}, {-2, 2}},
    {"'type':'ellipsoid','radii':[1,1,4]", {1, 0, -1.0 / 16}, {-4, 4}},
    {"'type':'ellipsoid','radii':[2,2,0.25]", {4, 0, -64}, {-0.25, 0.25}},
    {"'type':'cylinder','radius':1.5", {2.25, 0, 0}, {-3, 5}},
    {"'type':'cone','half_angle_deg':45", {0, 0, 1}, {0, 2}},
    {"'type':'paraboloid','focal_length':0.5", {0, 2, 0}, {0, 3}},
    {"'type':'hyperboloid','radii':[1,2]", {1, 0, 0.25}, {-4, 3}},
    {"'type':'hyperboloid','radii':[1,2],'sheets':2", {-1, 0, 0.25}, {2, 5}},
};

static double squared_radius(int kind, double h) {
    const double *terms = surfaces[kind].terms;
    return terms[0] + h * (terms[1] + h * terms[2]);
}

static json_t *ask_face(int kind, const double heights[2], const char *fields) {
    return ask(PATCH, "{'surface':{%s},'heights':%s,%s}", surfaces[kind].text,
               show_numbers(heights, 2), fields);
}

static void random_heights(int kind, double heights[2]) {
    const double *all = surfaces[kind].heights;
    heights[0] = pick(2) ? all[0] : all[0] + uniform(0.05, 0.45) * (all[1] - all[0]);
    heights[1] = pick(2) ? all[1] : all[0] + uniform(0.55, 0.95) * (all[1] - all[0]);
}

static int tips_of(int kind, const double heights[2]) {
    return (squared_radius(kind, heights[0]) == 0) + (squared_radius(kind, heights[1]) == 0);
}

LOOP_TEST(faces_lie_on_their_surface_and_hold_the_tolerance, 4 * COUNT(surfaces)) {
    seed(_i);
    int kind = _i / 4;
    double heights[2], sweep = _i % 2 ? 360 : uniform(-350, 350), tolerance = uniform(0.005, 0.05);
    random_heights(kind, heights);
    json_t *answer = ask_face(kind, heights,
                              say("'start_deg':%g,'sweep_deg':%.17g,'tolerance':%.17g",
                                  uniform(-400, 400), sweep, tolerance));
    const char *fault = mesh_topology_fault(answer, sweep == 360 ? tips_of(kind, heights) : 1);
    fault = fault ? fault : mesh_distance_fault(answer, tolerance);
    EXPECT(!fault, "%s", fault);
    size_t count;
    const patch *patches = patches_of(answer, &count);
    for (size_t i = 0; i < 20 * count; i++) {
        point p = patch_at(&patches[i / 20], uniform(0, 1), uniform(0, 1)).at;
        EXPECT_NEAR(p.x[0] * p.x[0] + p.x[1] * p.x[1], squared_radius(kind, p.x[2]), 1e-12);
        ck_assert(p.x[2] >= heights[0] && p.x[2] <= heights[1]);
    }
}
END_TEST

static bool is_same(point a, point b) {
    return distance(a, b) == 0;
}

/* Counts the triangles that run from one place to another along a side. */
static int sides_between(const mesh *m, point from, point to) {
    int count = 0;
    for (size_t i = 0; i < 3 * m->count; i++)
        count += m->vertices[m->triangles[i / 3][i % 3]].x[0] == from.x[0] &&
                 is_same(m->vertices[m->triangles[i / 3][i % 3]], from) &&
                 is_same(m->vertices[m->triangles[i / 3][(i + 1) % 3]], to);
    return count;
}

LOOP_TEST(caps_make_a_watertight_mesh, 2 * COUNT(surfaces)) {
    seed(_i);
    int kind = _i / 2;
    double h[2], volume = 0, area = 0;
    random_heights(kind, h);
    mesh m = mesh_of(ask_face(kind, h, "'caps':true,'tolerance':0.02"));
    for (size_t f = 0; f < m.count; f++) {
        const size_t *v = m.triangles[f];
        point a = m.vertices[v[0]];
        point normal = cross(minus(m.vertices[v[1]], a), minus(m.vertices[v[2]], a));
        volume += dot(a, normal) / 6;
        area += norm(normal) / 2;
        for (int k = 0; k < 3; k++) {
            ck_assert(dot(normal, m.normals[v[k]]) > 0);
            ck_assert_int_eq(sides_between(&m, m.vertices[v[(k + 1) % 3]], m.vertices[v[k]]), 1);
        }
    }
    /* Simpson's rule is exact here. */
    double sections = squared_radius(kind, h[0]) + 4 * squared_radius(kind, (h[0] + h[1]) / 2) +
                      squared_radius(kind, h[1]);
    EXPECT_NEAR(volume, M_PI * (h[1] - h[0]) * sections / 6, 0.02 * area);
}
END_TEST

static size_t count_at_height(const mesh *m, double height) {
    size_t count = 0;
    for (size_t i = 0; i < m->vertex_count; i++)
        count += m->vertices[i].x[2] == height;
    return count;
}

LOOP_TEST(neighbours_have_the_same_vertices_on_their_rim, COUNT(surfaces)) {
    const double *all = surfaces[_i].heights, rim = all[0] + 0.37 * (all[1] - all[0]);
    mesh below = mesh_of(ask_face(_i, (double[]){all[0], rim}, "'tolerance':0.01"));
    mesh above = mesh_of(ask_face(_i, (double[]){all[1], rim}, "'tolerance':0.01"));
    size_t shared = 0;
    for (size_t i = 0; i < below.vertex_count; i++)
        for (size_t k = 0; k < above.vertex_count; k++)
            shared += is_same(below.vertices[i], above.vertices[k]);
    ck_assert_uint_gt(shared, 8);
    ck_assert_uint_eq(count_at_height(&below, rim), shared);
    ck_assert_uint_eq(count_at_height(&above, rim), shared);
}
END_TEST

LOOP_TEST(cylinders_and_cones_take_one_ring_with_the_fewest_sides, 3) {
    double tolerance = pow(10, -1 - _i);
    const char *fields = say("'tolerance':%g", tolerance);
    ck_assert_uint_eq(mesh_of(ask_face(3, (double[]){0, 50}, fields)).count,
                      2 * (size_t)ceil(M_PI / acos(1 - tolerance / 1.5)));
    ck_assert_uint_eq(mesh_of(ask_face(4, (double[]){0, 2}, fields)).count,
                      (size_t)ceil(M_PI / acos(1 - tolerance / 2)));
}
END_TEST

TEST(angles_start_from_the_x_axis_as_projected) {
    static const char *const axes[] = {"[0,0,5]", "[1,0,1]", "[-3,0,0]"};
    const point starts[] = {POINT(1, 0, 0), POINT(M_SQRT1_2, 0, -M_SQRT1_2), POINT(0, 1, 0)};
    for (size_t i = 0; i < COUNT(axes); i++) {
        json_t *answer =
            ask(PATCH, "{'surface':{'type':'cylinder','radius':1,'axis':%s},'heights':[0,1],%s}",
                axes[i], "'sweep_deg':10");
        ck_assert(patches_reach(answer, starts[i], 1e-12));
    }
}
END_TEST

TEST(a_face_that_cannot_be_names_its_field) {
    static const char *const cases[][3] = {
        {"invalid_value", "/heights/1", "{'type':'sphere'},'heights':[0,2]"},
        {"invalid_value", "/heights", "{'type':'cone','half_angle_deg':9},'heights':[-1,1]"},
        {"invalid_value", "/heights/0", "{'type':'paraboloid','focal_length':1},'heights':[-1,1]"},
        {"degenerate", "/heights", "{'type':'sphere'},'heights':[0,0]"},
        {"missing_field", "/heights", "{'type':'cylinder','radius':1},'method':'face'"},
        {"invalid_value", "/sweep_deg", "{'type':'sphere'},'heights':[0,1],'sweep_deg':361"},
        {"invalid_value", "/caps", "{'type':'sphere'},'heights':[0,1],'sweep_deg':9,'caps':true"},
        {"invalid_value", "/surface/axes",
         "{'type':'ellipsoid','axes':[[1,0,0],[1,1,0],[0,0,1]]},'method':'face'"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        refuse(cases[i][0], cases[i][1], PATCH, "{'surface':%s}", cases[i][2]);
}
END_TEST

static patch patch_of_nurbs(const json_t *nurbs) {
    patch p = {true,
               {(int)number_at(nurbs, "degree/0"), (int)number_at(nurbs, "degree/1")},
               0,
               NULL,
               NULL};
    p.points = points_of(at(nurbs, "points"), &p.count);
    double *weights = keep(calloc(p.count + 1, sizeof *weights));
    for (size_t i = 0; i < p.count; i++)
        weights[i] = json_number_value(json_array_get(at(nurbs, "weights"), i));
    p.weights = weights;
    ck_assert_uint_eq(p.count,
                      (size_t)(number_at(nurbs, "counts/0") * number_at(nurbs, "counts/1")));
    ck_assert_uint_eq(length_at(nurbs, "knots/0"), 2 * (size_t)p.degree[0] + 2);
    ck_assert_uint_eq(length_at(nurbs, "knots/1"), 2 * (size_t)p.degree[1] + 2);
    return p;
}

LOOP_TEST(nurbs_are_the_patches, 3) {
    static const char *const requests[] = {
        "{'type':'sphere'},'corners':[[1,0,0],[0,1,0],[0,0.6,0.8]]",
        "{'type':'cylinder','radius':1},'corners':[[1,0,0],[0,1,0],[1,0,2]]",
        "{'type':'paraboloid','focal_length':1},'heights':[0,1]"};
    json_t *answer = ask(PATCH, "{'surface':%s,'include':['patches','nurbs']}", requests[_i]);
    size_t count;
    const patch *patches = patches_of(answer, &count);
    ck_assert_uint_eq(length_at(answer, "nurbs"), count);
    for (size_t i = 0; i < count; i++) {
        patch nurbs = patch_of_nurbs(json_array_get(at(answer, "nurbs"), i));
        for (int k = 0; k < 20; k++) {
            double s = uniform(0, 1), t = uniform(0, 1);
            patch_point wanted = patches[i].tensor ? patch_at(&patches[i], s, t)
                                                   : patch_at(&patches[i], s * (1 - t), s * t);
            EXPECT_NEAR(distance(patch_at(&nurbs, s, t).at, wanted.at), 0, 1e-13);
        }
    }
}
END_TEST

TEST(a_projection_center_may_lie_at_infinity) {
    json_t *answer = ask(PATCH, "{'surface':{'type':'paraboloid','focal_length':0.25},'corners':"
                                "[[0,0,0],[1,0,1],[0,1,1]],'projection_center':[0,0,1,0]}");
    size_t count;
    point p = patch_at(patches_of(answer, &count), 0.2, 0.3).at;
    EXPECT_NEAR(distance(p, POINT(0.2, 0.3, 0.13)), 0, 1e-12);
    json_t *problem = refuse("no_solution", "/projection_center", PATCH,
                             "{'surface':{'type':'cylinder','radius':1},'corners':[[1,0,0],[0,1,0],"
                             "[0.6,0.8,1]],'projection_center':[0,0,1,0]}");
    ck_assert_ptr_nonnull(strstr(text_at(problem, "detail"), "along this direction"));
}
END_TEST

TEST(angles_on_an_ellipsoid_are_true_ones) {
    mesh m = mesh_of(ask(PATCH, "{'surface':{'type':'ellipsoid','axes':[[1,1,0],[-2,2,0],[0,0,3]]},"
                                "'heights':[0,1],'start_deg':100,'sweep_deg':-70}"));
    double least = INFINITY, most = -INFINITY;
    for (const point *p = m.vertices; p < m.vertices + m.vertex_count; p++) {
        least = fmin(least, atan2(p->x[1], p->x[0]) * 180 / M_PI);
        most = fmax(most, atan2(p->x[1], p->x[0]) * 180 / M_PI);
    }
    EXPECT_NEAR(least, 30, 1e-9);
    EXPECT_NEAR(most, 100, 1e-9);
}
END_TEST

LOOP_TEST(a_thin_brim_keeps_the_normals_of_its_sides_apart, 3) {
    static const char *const thin[] = {"{'type':'ellipsoid','radii':[10,5,0.1]},'method':'face'",
                                       "{'type':'ellipsoid','radii':[10,5,0.02]},'method':'face'",
                                       "{'type':'hyperboloid','radii':[5,0.05]},'heights':[-1,1]"};
    mesh m = mesh_of(ask(PATCH, "{'surface':%s}", thin[_i]));
    for (size_t f = 0; f < m.count; f++) {
        const size_t *v = m.triangles[f];
        point a = m.vertices[v[0]],
              sum = plus(plus(m.normals[v[0]], 1, m.normals[v[1]]), 1, m.normals[v[2]]);
        ck_assert(dot(cross(minus(m.vertices[v[1]], a), minus(m.vertices[v[2]], a)), sum) > 0);
    }
}
END_TEST
