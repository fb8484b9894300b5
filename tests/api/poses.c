/* Positions beside rotations, written turns, and trajectory files. */
#include <string.h>

#include "support/files.h"

#define INTERP "/quaternion/interp"
#define STILL "[0,0,0,1]"
#define ABOUT_Z(degrees) "{'axis':[0,0,1],'angle_deg':" #degrees "}"

static const char *const methods[] = {"biarc", "spline", "squad", "slerp"};

static point row_at(const json_t *answer, const char *name, size_t index) {
    return point_of(at(answer, "%s/%zu", name, index));
}

static double degrees_about_z(const json_t *answer, size_t index) {
    point q = row_at(answer, "quaternions", index);
    return 2 * atan2(q.x[2], q.x[3]) * 180 / M_PI;
}

TEST(the_natural_spline_has_its_check_value) {
    json_t *answer =
        ask(INTERP, "{'method':'spline','keys':[" STILL "," STILL "," STILL "],'times':"
                    "[0,1,3],'positions':[[0,0,0],[1,2,0],[4,0,1]],'at':[2]}");
    EXPECT_NEAR(distance(row_at(answer, "positions", 0), POINT(2.375, 1.75, 0.375)), 0, 1e-15);
}
END_TEST

TEST(biarc_holds_still_and_never_swings_past_a_reversal) {
    json_t *answer = ask(INTERP,
                         "{'keys':[%s" STILL "],'times':[0,0.1,1,3,3.2,5],'positions':[[0,0],"
                         "[5,0],[5.1,0],[5.1,0],[0,0],[5,0]],'rate':100}",
                         repeated(STILL ",", 5));
    for (size_t i = 0; i <= 500; i++) {
        point p = row_at(answer, "positions", i);
        ck_assert(p.x[0] >= 0 && p.x[0] <= 5.1 && p.x[1] == 0 && p.x[2] == 0);
        ck_assert(i < 100 || i > 300 || p.x[0] == 5.1);
    }
}
END_TEST

/* Case i has a method, is closed or open, and for two methods may keep a constant speed. */
static const char *random_motion(int i) {
    point keys[6], positions[6];
    double times[6] = {0};
    bool closed = i / 4 % 2, constant = i / 8 % 2 && i % 4 % 3 == 0;
    seed(i);
    for (size_t k = 0; k < COUNT(keys); k++) {
        keys[k] = closed && k == 5 ? keys[0] : unit(plus(POINT(0, 0, 0, 1), 0.6, on_sphere(4)));
        positions[k] = closed && k == 5 ? positions[0] : in_cube(3);
        times[k] = k > 0 ? times[k - 1] + uniform(0.3, 2) : 0;
    }
    return say("'method':'%s','closed':%s,'timing':'%s','keys':%s,'positions':%s,'times':%s",
               methods[i % 4], closed ? "true" : "false", constant ? "constant_speed" : "keys",
               show_points(keys, 6, 4), show_points(positions, 6, 3), show_numbers(times, 6));
}

LOOP_TEST(velocities_are_those_of_the_positions, 16) {
    json_t *answer = ask(INTERP, "{%s,'samples':4001,'include':['velocities']}", random_motion(_i));
    size_t count, corners = 0;
    const point *p = points_of(at(answer, "positions"), &count),
                *v = points_of(at(answer, "velocities"), &count);
    double step = number_at(answer, "times/1");
    for (size_t i = 1; i < count; i++) {
        point mean = times(1 / step, minus(p[i], p[i - 1]));
        corners += distance(mean, times(0.5, plus(v[i], 1, v[i - 1]))) > 0.02;
    }
    ck_assert_uint_le(corners, _i % 4 == 3 ? 4 : 0);
    if (_i / 4 % 2 && _i % 4 != 3)
        EXPECT_NEAR(distance(v[0], v[count - 1]), 0, 1e-12);
}
END_TEST

static double degrees_from_slerp(point a, point b, double share, point q) {
    double angle = 2 * asin(distance(unit(a), unit(b)) / 2);
    point slerp =
        angle > 0
            ? unit(plus(times(sin((1 - share) * angle), unit(a)), sin(share * angle), unit(b)))
            : a;
    return 4 * asin(fmin(distance(slerp, q), norm(plus(slerp, 1, q))) / 2) * 180 / M_PI;
}

/* Plays the few samples at the times of the dense ones. */
static void expect_within_errors(const json_t *few, const json_t *dense) {
    double worst[2] = {0, 0};
    for (size_t i = 0, k = 0; i < length_at(dense, "times"); i++) {
        double time = number_at(dense, "times/%zu", i);
        while (number_at(few, "times/%zu", k + 1) < time)
            k++;
        double from = number_at(few, "times/%zu", k),
               share = (time - from) / (number_at(few, "times/%zu", k + 1) - from);
        point played = plus(times(1 - share, row_at(few, "positions", k)), share,
                            row_at(few, "positions", k + 1));
        worst[0] = fmax(worst[0], distance(played, row_at(dense, "positions", i)));
        worst[1] = fmax(worst[1], degrees_from_slerp(row_at(few, "quaternions", k),
                                                     row_at(few, "quaternions", k + 1), share,
                                                     row_at(dense, "quaternions", i)));
    }
    ck_assert_double_le(worst[0], number_at(few, "max_error"));
    if (json_object_get(few, "max_error_deg"))
        ck_assert_double_le(worst[1], number_at(few, "max_error_deg"));
}

LOOP_TEST(both_tolerances_hold, 32) {
    const char *motion = random_motion(_i);
    double tolerance = pow(10, uniform(-3.5, -1));
    json_t *few = ask(INTERP, "{%s,'tolerance':%.17g,'tolerance_deg':%s,'decimals':%s}", motion,
                      tolerance, _i % 3 ? "0.3" : "null", _i % 5 ? "null" : "5");
    ck_assert_double_le(number_at(few, "max_error"), tolerance);
    expect_within_errors(few, ask(INTERP, "{%s,'samples':3000}", motion));
}
END_TEST

TEST(a_recorded_path_keeps_under_a_quarter_of_its_poses) {
    const char *path = data_file("tum_fr1_xyz.txt");
    if (!path)
        return;
    json_t *few = post_json(INTERP "?tolerance_deg=0.5&tolerance=0.002", file_at(path));
    ck_assert_uint_lt(length_at(few, "times"), 3000 / 4);
    ck_assert(number_at(few, "max_error") <= 0.002 && number_at(few, "max_error_deg") <= 0.5);
    /* These times are doubles near 1.3e9, which only the motion at them can be compared with. */
    json_t *dense = post_json(INTERP "?rate=256", file_at(path));
    expect_within_errors(few, dense);
}
END_TEST

TEST(a_wide_swing_names_its_span) {
    const char *path = data_file("tum_fr2_desk.txt");
    if (!path)
        return;
    json_t *answer = post_json(INTERP "?method=spline", file_at(path));
    ck_assert(warns(answer, "wide_swing", "/keys/3777"));
    ck_assert_ptr_nonnull(strstr(dump(answer), "155 degrees, where the short way is 44"));
    ck_assert_ptr_null(json_object_get(post_json(INTERP, file_at(path)), "warnings"));
}
END_TEST

LOOP_TEST(written_turns_are_followed_or_warned_of, COUNT(methods)) {
    const char *twice =
        say("'method':'%s','keys':[" ABOUT_Z(0) "," ABOUT_Z(720) "],'at':[0.125,0.2]", methods[_i]);
    ck_assert(warns(ask(INTERP, "{%s}", twice), "short_way", "/keys/1"));
    json_t *answer = ask(INTERP, "{%s,'turns':'all','positions':[[0,0,0],[8,0,0]]}", twice);
    EXPECT_NEAR(degrees_about_z(answer, 0), 90, 1e-9);
    EXPECT_NEAR(degrees_about_z(answer, 1), 144, 1e-9);
    EXPECT_NEAR(row_at(answer, "positions", 0).x[0], 1, 1e-12);
    ck_assert_ptr_null(json_object_get(answer, "warnings"));
}
END_TEST

TEST(a_yaw_may_wrap) {
    const char *keys = "'keys':[{'yaw_deg':170},{'yaw_deg':-170,'pitch_deg':0,'roll_deg':0}],"
                       "'samples':5,'sequence':'zyx','include':['euler_deg']";
    json_t *answer = ask(INTERP, "{%s}", keys), *all = ask(INTERP, "{%s,'turns':'all'}", keys);
    ck_assert_ptr_null(json_object_get(answer, "warnings"));
    EXPECT_NEAR(number_at(answer, "euler_deg/3/0"), 185, 1e-9);
    EXPECT_NEAR(number_at(all, "euler_deg/3/0"), -85, 1e-9);
}
END_TEST

TEST(outside_the_keys_it_may_hold) {
    const char *motion =
        "'keys':[" STILL "," ABOUT_Z(90) "],'positions':[[1,2,3],[4,5,6]],'at':[-5,1e300]";
    refuse("invalid_value", "/at/0", INTERP, "{%s}", motion);
    json_t *answer = ask(
        INTERP, "{%s,'outside':'hold','include':['quaternions','velocities','angular_velocity']}",
        motion);
    for (size_t i = 0; i < 2; i++) {
        EXPECT_NEAR(degrees_about_z(answer, i), 90 * (double)i, 1e-12);
        EXPECT_NEAR(row_at(answer, "positions", i).x[0], 1 + 3 * (double)i, 0);
        EXPECT_NEAR(norm(row_at(answer, "velocities", i)) +
                        norm(row_at(answer, "angular_velocity", i)),
                    0, 0);
    }
}
END_TEST

TEST(poses_that_cannot_be_name_their_field) {
    static const char *const cases[][3] = {
        {"invalid_value", "/positions", "'positions':[[0,0,0]]"},
        {"invalid_value", "/positions/0", "'positions':[[0,0,0,0],[0,0,0,0],[0,0,0,0]]"},
        {"invalid_value", "/positions/2", "'positions':[[0,0],[1,0],[2,0]],'closed':true"},
        {"tolerance_too_small", "/tolerance",
         "'positions':[[0,0],[1e-170,0],[0,1e-170]],'tolerance':1e-171"},
        {"unknown_field", "/tolerance", "'tolerance':1"},
        {"invalid_value", "/include", "'include':['velocities']"},
        {"missing_field", "/sequence", "'include':['euler_deg']"},
        {"invalid_value", "/sequence", "'sequence':'zzx'"},
        {"tolerance_too_small", "/tolerance",
         "'positions':[[0,0],[1,0],[2,0]],'tolerance':1e-3,'decimals':1"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        refuse(cases[i][0], cases[i][1], INTERP, "{'keys':[" STILL "," ABOUT_Z(9) "," STILL "],%s}",
               cases[i][2]);
    refuse("invalid_value", "/positions/1", INTERP,
           "{'keys':[" STILL "," STILL
           "," ABOUT_Z(9) "],'positions':[[0,0],[1,0],[2,0]],'timing':'constant_speed'}");
    refuse("too_many_points", "/keys/1", INTERP,
           "{'keys':[" ABOUT_Z(0) "," ABOUT_Z(1e30) "],'turns':'all'}");
    refuse("invalid_value", "/times/2", INTERP,
           "{'keys':[" ABOUT_Z(0) "," ABOUT_Z(720) "," STILL "],'turns':'all','times':[0,1,1]}");
    refuse("format_not_available", NULL, INTERP "?format=tum", "{'keys':[" STILL "]}");
}
END_TEST

LOOP_TEST(exported_poses_read_back, 2) {
    file poses =
        text_file("1305031098.665900 1 2 3 0 0 0 1\n1305031098.675801 4 5 6 0 0.6 0 0.8\n");
    api_response out =
        post(say(INTERP "?samples=7&order=wxyz&format=%s", _i ? "tum" : "csv"), poses);
    ck_assert_ptr_nonnull(
        strstr(out.body, _i ? "\n1305031098.675801 4 5 6 0 0.6 0 0.8\n"
                            : "t,tx,ty,tz,qx,qy,qz,qw\n1305031098.6659,1,2,3,0,0,0,1\n"));
    json_t *back = post_json(INTERP "?samples=2", (file){out.body, out.size});
    ck_assert(json_equal(back, post_json(INTERP "?samples=2", poses)));
}
END_TEST

TEST(nanoseconds_stay_whole_numbers) {
    file poses =
        text_file("#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x "
                  "[],q_RS_y [],q_RS_z []\n"
                  "1403636580838555648,0,0,0,1,0,0,0\n1403636581838555648,1,0,0,1,0,0,0\n");
    ck_assert_ptr_nonnull(strstr(post(INTERP "?samples=2&format=csv", poses).body,
                                 "\n1403636581838555648,1,0,0,0,0,0,1\n"));
}
END_TEST

TEST(a_table_may_have_yaw_pitch_and_roll) {
    json_t *wanted =
        ask(INTERP, "{'keys':[{'yaw_deg':0},{'yaw_deg':45,'roll_deg':-90}],'times':[1,2],"
                    "'positions':[[1,2],[3,4]],'samples':3,'decimals':9}");
    static const char *const tables[] = {
        "Roll_deg,X,Y,time,yaw_rad\n0,1,2,1,0\n-90,3,4,2,0.785398163397448\n",
        "t;x;y;Yaw (°);Pitch [rad];Roll (deg)\n1;1;2;0;0;0\n2;3;4;45;0;-90\n",
        "t,x,y,yaw,roll\ns,m,m,deg,deg\n1,1,2,0,0\n2,3,4,45,-90\n"};
    for (size_t i = 0; i < COUNT(tables); i++)
        ck_assert(json_equal(post_json(INTERP "?samples=3&decimals=9", text_file("%s", tables[i])),
                             wanted));
    post_refused("malformed_file", 1, "yaw_deg or yaw_rad", INTERP, text_file("t,yaw\n0,1\n1,2\n"));
}
END_TEST

TEST(plain_text_in_accept_is_no_trajectory) {
    const char *body = "{\"keys\":[[0,0,0,1]],\"positions\":[[0,0,0]]}";
    api_request request = {
        .target = INTERP, .accept = "text/plain, */*;q=0.1", .body = body, .size = strlen(body)};
    api_response response = api_answer(request, cn_default_limits());
    keep(response.body);
    ck_assert_str_eq(response.media_type, "application/json");
}
END_TEST

TEST(positions_beyond_a_float_are_refused_for_gltf) {
    const char *request = "{'keys':[[0,0,0,1],[0,0.6,0,0.8]],'positions':[[0,0,0],[0,0,-5e38]]}";
    refuse("tolerance_too_small", "/positions", "/quaternion/interp?format=glb", "%s", request);
    EXPECT_NEAR(number_at(ask("/quaternion/interp", "%s", request), "positions/99/2"), -5e38, 0);
}
END_TEST

TEST(a_step_that_overflows_is_told_as_a_number) {
    json_t *answer =
        ask("/quaternion/interp", "{'keys':[{'yaw_deg':-1.7e308},{'yaw_deg':1.7e308}]}");
    ck_assert_ptr_nonnull(strstr(text_at(answer, "warnings/0/detail"), "e+308 degrees"));
}
END_TEST
