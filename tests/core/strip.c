#include "support/mesh.h"

#define STRIP "{'method':'strip',"

static double blend(int i, double pull, double t) {
    double b[3] = {pow(1 - t, 3), (pull + 1) * t * (1 - t), pow(t, 3)};
    return b[i] / (b[0] + b[1] + b[2]);
}

TEST(patches_follow_their_net_and_share_a_cross_derivative_and_a_mesh) {
    for (int n = 0; n < 18; n++) {
        seed(n);
        similarity s = random_similarity(3);
        double alpha = exp(uniform(-2, 2.5)), beta = exp(uniform(-2, 2.5));
        double tolerance = s.scale * (n % 2 ? 0.05 : 0.005);
        point net[5][3];
        for (int i = 0; i < 5; i++)
            for (int j = 0; j < 3; j++)
                net[i][j] = moved(
                    &s, plus(POINT(i < 3 ? i : 2 * i - 2, j, uniform(-0.7, 0.7)), 0.1, in_cube(3)));
        json_t *answer = ask(
            "/join",
            STRIP "'net':[%s,%s,%s],'rows':[%s,%s],'alpha':%.17g,'beta':%.17g,'tolerance':%.17g}",
            show_points(net[0], 3, 3), show_points(net[1], 3, 3), show_points(net[2], 3, 3),
            show_points(net[3], 3, 3), show_points(net[4], 3, 3), alpha, beta, tolerance);
        size_t count;
        const patch *p = patches_of(answer, &count);
        ck_assert_int_eq(count, 3);
        double across = uniform(0, 1), along = uniform(0, 1);
        point sum = POINT(0);
        for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++)
                sum = plus(sum, blend(i, beta, across) * blend(j, alpha, along), net[i][j]);
        EXPECT_NEAR(distance(patch_at(p, across, along).at, sum) / s.scale, 0, 1e-9);
        for (int i = 0; i < 2; i++) {
            patch_point a = patch_at(&p[i], 1, along), b = patch_at(&p[i + 1], 0, along);
            EXPECT_NEAR(distance(a.at, b.at) / s.scale, 0, 1e-9);
            EXPECT_NEAR(distance(a.ds, b.ds) / norm(a.ds), 0, 1e-7);
            EXPECT_NEAR(distance(p[i + 1].points[15], net[3 + i][2]), 0, 0);
        }
        const char *fault = mesh_topology_fault(answer, 1);
        fault = fault ? fault : mesh_distance_fault(answer, tolerance);
        EXPECT(!fault, "seed %d: %s", n, fault);
        forget_answers();
    }
}
END_TEST

static const char *const odd_nets[] = {
    /* In the plane, with curved sides. */
    "[[[0,0],[-1,1],[0,2]],[[1,-1],[1,1],[1,2]],[[2,0],[2,1],[2,2]]]",
    /* A row is one point. */
    "[[[0,1,0],[0,1,0],[0,1,0]],[[1,0,0],[1,1,1],[1,2,0]],[[2,0,0],[2,1,1],[2,2,0]]]",
    /* No cross derivative on a side. */
    "[[[0,0,0],[0,1,1],[0,2,0]],[[0,0,0],[0,1,1],[0,2,0]],[[2,0,0],[2,1,1],[2,2,0]]]",
    /* Folded back on itself. */
    "[[[0,0,0],[0,1,0],[0,2,0]],[[3,0,0],[3,1,0],[3,2,0]],[[1,0,0],[1,1,0],[1,2,0]]]",
    /* A bow tie. */
    "[[[0,0,0],[0,1,0],[0,2,0]],[[1,1,0],[1,1,0],[1,1,0]],[[2,2,0],[2,1,0],[2,0,0]]]",
    /* Folds that meet at a point with no derivative. */
    "[[[0,0],[0,1],[0,0]],[[1,1],[1,1],[0,1]],[[0,0],[1,0],[0,1]]]",
    /* All corners in one place. */
    "[[[0,0,0],[0,2,0],[0,0,0]],[[2,0,0],[2,2,3],[-2,0,1]],[[0,0,0],[0,-2,1],[0,0,0]]]",
};

LOOP_TEST(odd_nets_have_unit_normals_and_hold_the_tolerance, COUNT(odd_nets)) {
    json_t *answer = ask("/join", STRIP "'net':%s,'tolerance':0.02}", odd_nets[_i]);
    mesh m = mesh_of(answer);
    for (size_t i = 0; i < m.vertex_count; i++)
        EXPECT_NEAR(norm(m.normals[i]), 1, 1e-12);
    const char *fault = mesh_distance_fault(answer, 0.02);
    EXPECT(!fault, "%s", fault);
}
END_TEST

#define ROW "[[0,0,0],[0,1,0],[0,2,1]]"

TEST(bad_nets_are_named) {
    refuse("degenerate", "/net", "/join", STRIP "'net':[" ROW "," ROW "," ROW "]}");
    refuse("degenerate", NULL, "/join",
           STRIP "'net':[[[1,0],[1,1],[1,2]],[[1,0],[1,1],[1,2]],[[2e13,0],[2,1],[2,3]]],"
                 "'alpha':2,'beta':3,'tolerance':1e9}");
    refuse("degenerate", "/rows/0", "/join",
           STRIP "'net':[[[1,0,0],[1,1,0],[1,2,0]]," ROW "," ROW "],'rows':[" ROW "]}");
    refuse("invalid_value", "/net", "/join", STRIP "'net':[" ROW "," ROW "]}");
    refuse("invalid_value", "/rows/0", "/join", STRIP "'net':%s,'rows':[[[0,0]]]}", odd_nets[0]);
    refuse("invalid_value", "/beta", "/join", STRIP "'net':%s,'beta':0}", odd_nets[0]);
    for (size_t i = 0; i < COUNT(odd_nets); i += COUNT(odd_nets) - 1)
        refuse("too_many_points", "/tolerance", "/join", STRIP "'net':%s,'tolerance':1e-9}",
               odd_nets[i]);
}
END_TEST

TEST(a_collapsed_row_is_one_vertex) {
    json_t *answer = ask("/join", "{'method':'strip','net':[[[0,0,1],[0,0,1],[0,0,1]],[[1,0,1],[1,"
                                  "1,1],[0,1,1]],[[1,0,0],[1,1,0],[0,1,0]]]}");
    const char *fault = mesh_topology_fault(answer, 1);
    EXPECT(!fault, "%s", fault);
    fault = mesh_distance_fault(answer, 0);
    EXPECT(!fault, "%s", fault);
    ck_assert(mesh_of(answer).count < 1500);
}
END_TEST
