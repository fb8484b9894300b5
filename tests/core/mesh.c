/* Meshes of quadrics: watertight, within their tolerance, and small. */
#include "support/quadrics.h"

static size_t triangles_for(const quadric *q, const char *fields, double tolerance, int euler) {
    const json_t *answer = ask_surface(q, fields, tolerance, euler);
    return length_at(answer, "mesh/triangles");
}

static const double tolerances[] = {100, 1, 0.4, 0.1, 0.03, 0.01, 0.001, 0.0003};

/* No mesh with its vertices on the unit sphere has fewer than 4.837 / tolerance triangles. */
LOOP_TEST(a_whole_sphere_is_closed_and_small, COUNT(tolerances)) {
    quadric q = plain_quadric(SPHERE, POINT(1, 1, 1));
    size_t count = triangles_for(&q, "", tolerances[_i], 2);
    /* Half as many again is the promise from 0.001 down. In a coarse mesh the seams count for more.
     */
    double fewest = 4.837 / tolerances[_i];
    EXPECT(count <= (tolerances[_i] <= 0.001 ? 1.5 * fewest : 1.55 * fewest + 36), "%zu triangles",
           count);
}
END_TEST

LOOP_TEST(whole_surfaces_anywhere, 2) {
    for (int round = 0; round < 6; round++, forget_answers()) {
        seed(round);
        quadric q = random_quadric(_i);
        ask_surface(&q, "", round ? pow(10, uniform(-2, 0)) : 0, 2);
    }
}
END_TEST

/* The fewest triangles are ∫√K dA / (2.598·tolerance), where K is Gauss's curvature. */
static double fewest_on(point r, double tolerance) {
    double sum = 0, step = M_PI / 2 / 200;
    for (int i = 0; i < 200; i++)
        for (int j = 0; j < 200; j++) {
            double u = (i + 0.5) * step, v = (j + 0.5) * step;
            sum += cos(v) /
                   norm(POINT(cos(u) * cos(v) / r.x[0], sin(u) * cos(v) / r.x[1], sin(v) / r.x[2]));
        }
    return 8 * sum * step * step / (2.598 * tolerance);
}

static const point radii[] = {{{3, 2, 1}},     {{1, 1, 0.1}},       {{1, 1, 0.001}},
                              {{0.1, 1, 0.1}}, {{1, 0.001, 0.001}}, {{0.01, 0.1, 1}},
                              {{1, 1e-6, 1}}};

LOOP_TEST(density_follows_curvature_on_flat_and_thin_ellipsoids, COUNT(radii)) {
    quadric q = plain_quadric(ELLIPSOID, radii[_i]);
    ask_surface(&q, "", 0.1, 2);
    ask_surface(&q, "", 0, 2);
    size_t count = triangles_for(&q, "", 0.001, 2);
    /* That leaves out the brim of a flat one, which takes some 70 chords and their faces. */
    EXPECT(count <= 1.7 * fewest_on(radii[_i], 0.001) + 250, "%zu triangles, where %g is the least",
           count, fewest_on(radii[_i], 0.001));
}
END_TEST

/* Where a rim crosses a brim, vertices could creep up to it without end. */
TEST(a_rim_may_cross_a_brim) {
    /* Two radii, the corners' longitudes and latitudes, and the tolerance. */
    static const double cases[][9] = {
        {0.000995962, 1, 1.09004, 0.147712, -0.930306, 0.586967, 0.334217, -1.048, 0.00377554},
        {0.000665352, 0.243575, -0.934711, 0.579926, 0.388617, -1.02907, 0.562368, 0.945379,
         0.0463207},
        {0.0803964, 0.0246136, -1.08929, -0.153127, 1.03352, -0.376598, -0.3212, 1.05206,
         0.238433}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const double *c = cases[i];
        quadric q = plain_quadric(ELLIPSOID, POINT(1, c[0], c[1]));
        point corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = quadric_at(&q, c[2 + 2 * k], c[3 + 2 * k]);
        const char *fields =
            say("'corners':[%s],'projection_center':[-1,0,0]", show_on(&q, corners, 3));
        ck_assert_uint_lt(triangles_for(&q, fields, c[8], 1), 500);
    }
}
END_TEST

/* A quarter of the unit circle takes 18 chords at 0.001, and 56 at 0.0001. Two rims cross it. */
LOOP_TEST(rulings_are_not_cut, 2) {
    double tolerance = _i ? 0.0001 : 0.001, chords = _i ? 56 : 18;
    quadric cylinder = plain_quadric(CYLINDER, POINT(1, 1, 1)),
            cone = plain_quadric(CONE, POINT(1, 1, 1));
    for (int height = 1; height <= 100; height *= 10) {
        const char *fields = say("'corners':[[1,0,0],[0,1,0],[0,1,%d]]", height);
        EXPECT_NEAR((double)triangles_for(&cylinder, fields, tolerance, 1), 0, 4 * chords);
    }
    EXPECT_NEAR(
        (double)triangles_for(&cylinder, "'corners':[[1,0,0],[0,1,1],[0.6,0.8,5]]", tolerance, 1),
        0, 5 * chords);
    EXPECT_NEAR((double)triangles_for(&cone, "'corners':[[0,0,0],[1,0,1],[0,1,1]]", tolerance, 1),
                0, 1.5 * chords);
    EXPECT_NEAR(
        (double)triangles_for(&cone, "'corners':[[0.2,0,0.2],[1,0,1],[0,1,1]]", tolerance, 1), 0,
        4 * chords);
}
END_TEST

TEST(a_tube_and_a_whole_cone_close_up) {
    quadric cylinder = plain_quadric(CYLINDER, POINT(1, 1, 1)),
            cone = plain_quadric(CONE, POINT(1, 1, 1));
    const char *ring = "[1,0,1],[0,1,1],[-1,0,1],[0,-1,1]";
    ask_surface(&cone,
                say("'vertices':[%s,[0,0,0]],'triangles':[[0,1,4],[1,2,4],[4,2,3],[0,4,3]]", ring),
                0, 1);
    ask_surface(&cylinder,
                say("'vertices':[%s,[1,0,4],[0,1,4],[-1,0,4],[0,-1,4]],'triangles':"
                    "[[0,1,5],[0,5,4],[1,2,6],[1,6,5],[2,3,7],[2,7,6],[3,0,4],[3,4,7]]",
                    ring),
                0, 0);
}
END_TEST

TEST(neighbours_of_different_density_meet) {
    quadric q = plain_quadric(SPHERE, POINT(1, 1, 1));
    point v[] = {POINT(1), POINT(0, 1), POINT(0, 0, 1), unit(POINT(1, 1, -0.02)),
                 unit(POINT(-1, 0.1, 0.1))};
    for (int i = 0; i < 3; i++)
        ask_surface(&q,
                    say("'vertices':[%s],'triangles':[[0,1,2],[1,0,3],[2,1,4]]", show_on(&q, v, 5)),
                    0.1 / pow(10, i), 1);
}
END_TEST

TEST(rounding_counts_towards_the_tolerance) {
    quadric q = plain_quadric(SPHERE, POINT(1, 1, 1));
    mesh m = mesh_of(ask_surface(&q, "'decimals':3", 0.004, 2));
    for (size_t i = 0; i < m.vertex_count; i++)
        EXPECT_NEAR(remainder(1000 * m.vertices[i].x[i % 3], 1), 0, 1e-9);
}
END_TEST
