/* The forms of a key, and what is repaired or refused. */
#include "support/track.h"

#define TWO_KEYS "'keys':[[0,0,0,1],[0,0,0.6,0.8]]"

static json_t *only(const char *key, const char *order) {
    return ask(INTERP, "{'keys':[%s],'order':'%s','samples':1}", key, order);
}

TEST(every_form_of_key_gives_the_same_rotation) {
    for (int round = 0; round < 40; round++, forget_answers()) {
        seed(round);
        point axis = on_sphere(3), rows[3];
        double angle = round < 4 ? 180 : uniform(-400, 400), c = cos(angle * DEGREE);
        point q = quat_of_turn(times(angle * DEGREE, axis)),
              first = POINT(q.x[3], q.x[0], q.x[1], q.x[2]);
        for (int i = 0; i < 3; i++) {
            point e = POINT(i == 0, i == 1, i == 2);
            rows[i] = plus(plus(times(c, e), -sin(angle * DEGREE), cross(axis, e)),
                           (1 - c) * axis.x[i], axis);
        }
        bool wxyz = round % 2;
        const char *order = wxyz ? "wxyz" : "xyzw";
        const char *forms[] = {
            show(wxyz ? first : q, 4),
            say("{'w':%.17g,'x':%.17g,'y':%.17g,'z':%.17g}", q.x[3], q.x[0], q.x[1], q.x[2]),
            say("{'axis':%s,'angle_deg':%.17g}", show(times(7, axis), 3), angle),
            say("{'matrix':%s}", show_points(rows, 3, 3))};
        for (int i = 0; i < 4; i++) {
            json_t *answer = only(forms[i], order);
            point got = point_of(at(answer, "quaternions/0")), wanted = wxyz ? first : q;
            EXPECT_NEAR(distance(times(i == 3 && dot(got, wanted) < 0 ? -1 : 1, got), wanted), 0,
                        1e-14);
            ck_assert_str_eq(text_at(answer, "order"), order);
            ck_assert(!json_object_get(answer, "warnings"));
        }
    }
}
END_TEST

TEST(keys_are_normalised) {
    const char *keys[] = {"[0,0,0.707,0.707]", "[0,0,0.92,0.92]", "[0,0,1e-200,1e-200]",
                          "[0,0,1e200,1e200]"};
    for (int i = 0; i < 4; i++) {
        json_t *answer = only(keys[i], "xyzw");
        EXPECT_NEAR(distance(point_of(at(answer, "quaternions/0")), about_z(90)), 0, 1e-15);
        ck_assert(warns(answer, "normalized", "/keys/0") == (i > 0));
    }
    ck_assert(warns(only("{'matrix':[[0.71,-0.71,0],[0.71,0.71,0],[0,0,1]]}", "xyzw"), "snapped",
                    "/keys/0/matrix"));
}
END_TEST

TEST(bad_motions_point_at_their_fault) {
    static const char *const cases[][3] = {
        {"missing_field", "/keys", "'samples':3"},
        {"invalid_value", "/keys", "'keys':[]"},
        {"invalid_value", "/keys/1", "'keys':[[0,0,0,1],[0,0,0,0]]"},
        {"invalid_value", "/keys/1", "'keys':[[0,0,0,1],[0,0,1]]"},
        {"invalid_value", "/keys/0", "'keys':[7]"},
        {"missing_field", "/keys/0/w", "'keys':[{'x':0,'y':0,'z':1}]"},
        {"invalid_value", "/keys/0/axis", "'keys':[{'axis':[0,0,0],'angle_deg':5}]"},
        {"invalid_value", "/keys/0/axis", "'keys':[{'axis':[0,1],'angle_deg':5}]"},
        {"invalid_value", "/keys/0/matrix", "'keys':[{'matrix':[[2,0,0],[0,2,0],[0,0,2]]}]"},
        {"invalid_value", "/keys/0/matrix", "'keys':[{'matrix':[[1,0,0],[0,1,0],[0,0,-1]]}]"},
        {"invalid_value", "/keys/0/matrix", "'keys':[{'matrix':[[0,0,0],[0,0,0],[0,0,0]]}]"},
        {"invalid_value", "/keys/0/matrix", "'keys':[{'matrix':[[1,0,0],[0,1,0]]}]"},
        {"invalid_value", "/times/1", TWO_KEYS ",'times':[2,2]"},
        {"invalid_value", "/times/1", TWO_KEYS ",'times':[2,1]"},
        {"invalid_value", "/times", TWO_KEYS ",'times':[1,2,3]"},
        {"invalid_value", "/rate", TWO_KEYS ",'samples':3,'rate':2"},
        {"invalid_value", "/tolerance_deg", TWO_KEYS ",'at':[0],'tolerance_deg':2"},
        {"invalid_value", "/at/1", TWO_KEYS ",'at':[1,1.001]"},
        {"invalid_value", "/samples", TWO_KEYS ",'samples':1"},
        {"invalid_value", "/rate", TWO_KEYS ",'rate':0"},
        {"invalid_value", "/keys/1", TWO_KEYS ",'closed':true"},
        {"invalid_value", "/timing", TWO_KEYS ",'method':'squad','timing':'constant_speed'"},
        {"invalid_value", "/include", TWO_KEYS ",'method':'spline','include':['segments']"},
        {"too_many_points", "/samples", TWO_KEYS ",'samples':1e9"},
        {"too_many_points", "/rate", TWO_KEYS ",'rate':1e300"},
        {"tolerance_too_small", "/tolerance_deg", TWO_KEYS ",'tolerance_deg':1e-15"},
        {"tolerance_too_small", "/tolerance_deg", TWO_KEYS ",'tolerance_deg':0.01,'decimals':2"},
        {"tolerance_too_small", "/decimals", "'keys':[[0.5,0.5,0.5,0.5],[0,0,0,1]],'decimals':0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        refuse(cases[i][0], cases[i][1], INTERP, "{%s}", cases[i][2]);
}
END_TEST
