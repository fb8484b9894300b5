#include "support/contact.h"

#define COMPOSITE "{'method':'composite','include':['segments'],"

TEST(one_piece_has_the_known_value) {
    json_t *answer = ask("/join", COMPOSITE "'points':[[0,0],[1,2],[3,3],[5,2],[6,0]],"
                                            "'weights':[1,1.3,0.8,2,1]}");
    bezier b = segment_of(answer, 0);
    ck_assert_int_eq(b.count, 6);
    EXPECT_NEAR(distance(bezier_at(&b, 0.3), POINT(1.75001745, 1.84869477)), 0, 1e-8);
}
END_TEST

TEST(joints_touch_their_edges_as_smoothly_as_asked) {
    static const char *const names[] = {"G0", "G1", "C1", "G2"};
    for (int i = 0; i < 800; i++) {
        seed(i);
        int dim = 2 + i / 4 % 3, level = i % 4, spread = pick(2) ? 2 : dim;
        size_t count = 3 + pick(10), edges[12], touches = 0;
        similarity s = random_similarity(dim);
        point points[12];
        double weights[12], shares[12];
        const char *list = "";
        for (size_t k = 0; k < count; k++) {
            points[k] = moved(&s, plus(POINT(k), 0.45, in_cube(spread)));
            weights[k] = k == 0 || k == count - 1 ? 1 : exp(uniform(-2.5, 2));
            if (k + 1 < count && pick(2)) {
                shares[touches] = uniform(0.05, 0.95);
                list =
                    say("{'edge':%zu,'at':%.17g}%s%s", k, shares[touches], *list ? "," : "", list);
                edges[touches++] = k;
            }
        }
        json_t *answer =
            ask("/join", COMPOSITE "'points':%s,'weights':%s,'touch':[%s],'continuity':'%s'}",
                show_points(points, count, dim), show_numbers(weights, count), list, names[level]);
        EXPECT(!json_object_get(answer, "warnings"), "seed %d warns", i);
        ck_assert_int_eq(length_at(answer, "curves/0/segments"), touches + 1);
        for (size_t k = 0; k < touches; k++) {
            jet a = jet_at_end(segment_of(answer, k), true);
            jet b = jet_at_end(segment_of(answer, k + 1), false);
            point from = points[edges[k]], edge = minus(points[edges[k] + 1], from);
            expect_contact(answer, k, level == 3 ? 2 : 1);
            EXPECT_NEAR(distance(a.by_length[0], plus(from, shares[k], edge)) / s.scale, 0, 1e-9);
            EXPECT_NEAR(distance(a.by_length[1], unit(edge)), 0, 1e-7);
            if (level >= 2)
                EXPECT_NEAR(distance(a.by_parameter[1], b.by_parameter[1]), 0,
                            1e-7 * norm(a.by_parameter[1]));
        }
        forget_answers();
    }
}
END_TEST

static double joint_curvature(const char *points) {
    json_t *answer = ask("/join", COMPOSITE "'points':%s,'touch':[{'edge':1}]}", points);
    expect_contact(answer, 0, 2);
    return norm(jet_at_end(segment_of(answer, 0), true).by_length[2]);
}

TEST(a_joint_is_flat_only_where_it_must_be) {
    ck_assert(joint_curvature("[[0,0],[1,1],[2,1],[3,0]]") > 0.1);
    ck_assert(joint_curvature("[[0,0,0],[1,1,1],[2,1,1],[3,0,0]]") > 0.1);
    EXPECT_NEAR(joint_curvature("[[0,0],[1,1],[2,1],[3,2]]"), 0, 1e-12);
    EXPECT_NEAR(joint_curvature("[[0,0],[1,1],[2,1],[3,1]]"), 0, 1e-12);
    EXPECT_NEAR(joint_curvature("[[0,0,0],[1,1,0],[2,1,0],[3,0,1]]"), 0, 1e-12);
}
END_TEST

#define ARCH COMPOSITE "'points':[[0,0],[1,1],[1,1],[2,1],[3,0]],"

TEST(bad_polygons_and_touches_are_named) {
    refuse("invalid_value", "/touch/0/edge", "/join", ARCH "'touch':[{'edge':4}]}");
    refuse("invalid_value", "/touch/0", "/join", ARCH "'touch':[{'edge':2,'at':1}]}");
    refuse("degenerate", "/touch/0", "/join", ARCH "'touch':[{'edge':1}]}");
    refuse("degenerate", "/touch/1", "/join", ARCH "'touch':[{'edge':2},{'edge':2}]}");
    refuse("invalid_value", "/weights/1", "/join", ARCH "'weights':[1,0,1,1,1]}");
    refuse("degenerate", "/points", "/join", COMPOSITE "'points':[[1,1],[1,1]]}");
    point many[64];
    for (int i = 0; i < 64; i++)
        many[i] = POINT(i, i % 2);
    ask("/join", COMPOSITE "'points':%s}", show_points(many, 63, 2));
    refuse("invalid_value", "/points/63", "/join", COMPOSITE "'points':%s}",
           show_points(many, 64, 2));
}
END_TEST

TEST(repairs_and_corners_bring_warnings) {
    json_t *scaled = ask("/join", ARCH "'weights':[2,2,2,2,2]}");
    ck_assert(warns(scaled, "normalized", "/weights"));
    ck_assert(json_equal(at(scaled, "curves"), at(ask("/join", ARCH "'touch':[]}"), "curves")));
    ck_assert(warns(ask("/join", COMPOSITE "'points':[[0,0],[2,0],[0,2],[0,0]]}"), "less_smooth",
                    "/points"));
    ck_assert(
        warns(ask("/join", COMPOSITE "'points':[[0,0],[2,0],[1,0]]}"), "less_smooth", "/points"));
}
END_TEST
