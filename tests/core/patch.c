/* Patches whose form is known, and requests that have none. */
#include "support/quadrics.h"

#define UNIT_SPHERE "'surface':{'type':'sphere'}"
#define AXES "[[1,0,0],[0,1,0],[0,0,1]]"
#define OCTANT UNIT_SPHERE ",'corners':" AXES

static patch only_patch(const json_t *answer, int degree) {
    size_t count;
    const patch *patches = patches_of(answer, &count);
    ck_assert_uint_eq(count, 1);
    ck_assert_int_eq(patches[0].degree[0], degree);
    return patches[0];
}

TEST(the_octant_is_one_patch_of_degree_four) {
    const char *extras[] = {"", ",'edges':[null,null,null],'projection_center':[-0."
                                "5773502691896258,-0.5773502691896258,-0.5773502691896258]"};
    for (int i = 0; i < 2; i++) {
        patch p = only_patch(ask(PATCH, "{" OCTANT "%s}", extras[i]), 4);
        EXPECT_NEAR(distance(p.points[1], POINT(1, 0.42264973, 0)), 0, 1e-8);
        EXPECT_NEAR(p.weights[1], 0.83651630, 1e-8);
        EXPECT_NEAR(distance(p.points[4], POINT(1, 0.58935346, 0.58935346)), 0, 1e-8);
        EXPECT_NEAR(p.weights[4], 0.65946595, 1e-8);
        ck_assert(p.points[0].x[0] == 1 && p.points[10].x[1] == 1 && p.points[14].x[2] == 1);
    }
}
END_TEST

TEST(planes_that_meet_on_the_surface_give_degree_two) {
    only_patch(ask(PATCH, "{'surface':{'type':'implicit','coefficients':[1,1,1,0,0,0,0,0,0,-9]},"
                          "'corners':[[3,0,0],[0,3,0],[0,0,3]],'projection_center':[-1,-2,-2]}"),
               2);
    /* Upright planes meet at infinity, on a paraboloid's axis. */
    only_patch(ask(PATCH, "{'surface':{'type':'implicit','coefficients':[1,1,0,0,0,0,0,0,-1,0]},"
                          "'corners':[[0,0,0],[2,0,4],[0,2,4]],'edges':[{'through':[1,0,1]},"
                          "{'through':[1,1,2]},{'through':[0,1,1]}]}"),
               2);
    only_patch(
        ask(PATCH,
            "{'surface':{'type':'cylinder','radius':1},'corners':[[1,0,0],[0,1,0],[0,1,2]]}"),
        2);
}
END_TEST

static point on_rim(const patch *p, int side, double share) {
    return patch_at(p,
                    side == 0   ? share
                    : side == 1 ? 1 - share
                                : 0,
                    side == 1   ? share
                    : side == 2 ? 1 - share
                                : 0)
        .at;
}

/* In standard form two patches may pace an edge differently, so each is asked for the other's
 * points. */
TEST(neighbours_share_their_edges) {
    json_t *answer =
        ask(PATCH, "{'surface':{'type':'ellipsoid','radii':[3,2,1]},'include':['patches'],"
                   "'vertices':[[3,0,0],[0,2,0],[1,1.3333333333333333,0.6666666666666666],[1.8,0,-"
                   "0.8]],'triangles':[[0,1,2],[1,0,3]]}");
    ck_assert(!json_object_get(answer, "mesh"));
    size_t count;
    const patch *patches = patches_of(answer, &count);
    ck_assert_uint_eq(count, 2);
    json_array_remove(at(answer, "patches"), 0);
    for (int i = 0; i <= 8; i++)
        ck_assert(patches_reach(answer, on_rim(&patches[0], 0, i / 8.0), 1e-13));
}
END_TEST

TEST(typed_figures_are_moved_onto_the_surface) {
    quadric q = plain_quadric(SPHERE, POINT(1, 1, 1));
    json_t *answer = ask_surface(
        &q,
        "'corners':[[1,0,0],[0,1,0],[0.577,0.577,0.577]],'edges':["
        "{'type':'bezier','points':[[1,0,0],[1,1,0],[0,1,0]],'weights':[1,0.707,1]},null,null]",
        0, 1);
    ck_assert(warns(answer, "snapped", "/corners/2") && warns(answer, "snapped", "/edges/0"));
    ck_assert(!warns(answer, "snapped", "/corners/0"));
    /* A quartic of the bowl z = (x² + y²)/2, to three decimals. */
    q = plain_quadric(BOWL, POINT(1, 1, 1));
    answer =
        ask_surface(&q,
                    "'corners':[[0,0,0],[2,0,2],[0,2,2]],'edges':[{'type':'bezier','points':"
                    "[[0,0,0],[0.5,-0.25,0],[1,-0.333,0.417],[1.5,-0.25,1],[2,0,2]]},null,null]",
                    0, 1);
    ck_assert(warns(answer, "snapped", "/edges/0"));
}
END_TEST

TEST(bad_patches_point_at_their_fault) {
    static const char *const cases[][3] = {
        {"missing_field", "/surface", "'corners':" AXES},
        {"off_surface", "/corners/1", UNIT_SPHERE ",'corners':[[1,0,0],[0,1.1,0],[0,0,1]]"},
        {"degenerate", "/corners/1", UNIT_SPHERE ",'corners':[[1,0,0],[1,0,0],[0,0,1]]"},
        {"degenerate", "/corners/2", UNIT_SPHERE ",'corners':[[1,0,0],[0,1,0],[1,0,0]]"},
        {"degenerate", "/corners/1", UNIT_SPHERE ",'corners':[[1,0,0],[1,0,0],[1,0,0]]"},
        {"degenerate", "/corners/1", UNIT_SPHERE ",'corners':[[1,0,0],[-1,0,0],[0,0,1]]"},
        {"degenerate", "/corners", UNIT_SPHERE ",'corners':[[1,0,0],[0.6,0.8,0],[0,1,0]]"},
        {"degenerate", "/corners",
         "'surface':{'type':'cylinder','radius':1},'corners':[[1,0,0],[1,0,1],[1,0,3]]"},
        {"no_solution", "/corners/2",
         "'surface':{'type':'implicit','coefficients':[1,1,-1,0,0,0,0,0,0,1]},'corners':[[0,0,1],["
         "2,2,3],[2,-2,-3]]"},
        {"no_solution", "/corners/2",
         "'surface':{'type':'cone','half_angle_deg':45},'corners':[[1,0,1],[0,1,1],[0,-2,-2]]"},
        {"no_solution", "/corners/2",
         "'surface':{'type':'cone','half_angle_deg':45},'corners':[[1,0,1],[0,1,1],[0,2,-2]]"},
        {"no_solution", "/corners/2",
         "'surface':{'type':'cone','half_angle_deg':45},'corners':[[0,0,0],[1,0,1],[0,2,-2]]"},
        {"no_solution", "/corners",
         "'surface':{'type':'cylinder','radius':1},'corners':[[1,0,0],[-0.6,0.8,1],[-0.6,-0.8,2]]"},
        {"off_surface", "/edges/1", OCTANT ",'edges':[null,{'through':[0,1,1]},null]"},
        {"off_surface", "/edges/0",
         OCTANT ",'edges':[{'type':'bezier','points':[[1,0,0],[1,1,0],[0,1,0]]},null,null]"},
        {"invalid_value", "/edges/1",
         OCTANT ",'edges':[null,{'type':'bezier','points':[[1,0,0],[1,1,0],[0,1,0]],'weights':[1,1,"
                "2]},null]"},
        {"degenerate", "/edges/0", OCTANT ",'edges':[{'through':[1,0,0]},null,null]"},
        {"invalid_value", "/edges", OCTANT ",'edges':[null,null]"},
        {"off_surface", "/projection_center", OCTANT ",'projection_center':[0,0,0]"},
        {"degenerate", "/projection_center", OCTANT ",'projection_center':[0,0,1]"},
        {"degenerate", "/surface",
         "'surface':{'type':'implicit','coefficients':[1,1,1,0,0,0,0,0,0,1]}"},
        {"invalid_value", "/surface", "'surface':{'type':'cylinder','radius':1}"},
        {"invalid_value", "/triangles/1/2",
         UNIT_SPHERE ",'vertices':" AXES ",'triangles':[[0,1,2],[0,1,3]]"},
        {"invalid_value", "/triangles/0/0",
         UNIT_SPHERE ",'vertices':" AXES ",'triangles':[[-1,1,2]]"},
        {"degenerate", "/triangles/0", UNIT_SPHERE ",'vertices':" AXES ",'triangles':[[0,1,1]]"},
        {"invalid_value", "/triangles/1",
         UNIT_SPHERE ",'vertices':" AXES ",'triangles':[[0,1,2],[2,1,0]]"},
        {"too_many_points", "/tolerance", UNIT_SPHERE ",'tolerance':1e-7"},
        {"tolerance_too_small", "/tolerance", UNIT_SPHERE ",'tolerance':1e-17"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        refuse(cases[i][0], cases[i][1], PATCH, "{%s}", cases[i][2]);
}
END_TEST
