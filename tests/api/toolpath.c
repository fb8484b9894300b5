/* /biarc, method toolpath: its fields, its answer, and the programs' text. */
#include <stdlib.h>
#include <string.h>

#include "support/files.h"
#include "support/gcode.h"

#define SQUARE "'shape':{'type':'svg','d':'M0 0H10V10H0Z'}"
#define LINE "'shape':{'type':'svg','d':'M1 2H5'}"
#define LASER "'machine':'laser','power':800,'feed':600,"
#define MILL "'machine':'mill','depth':3,'feed':600,"

/* With | for each line end, and numbers without their zeros. */
static char *program_of(api_response response) {
    max_error_of(response);
    char *text = say("%s", response.body), *to = text;
    for (const char *c = text; *c; c++) {
        if (*c == '.' && c[1] == '0' && !strchr("123456789", c[1 + strspn(c + 1, "0")]))
            c += strspn(c + 1, "0");
        else
            *to++ = (char)(*c == '\n' ? '|' : *c);
    }
    *to = '\0';
    return text;
}

static char *program(const char *fields) {
    return program_of(ask_raw("/biarc?format=gcode", "{%s}", fields));
}

static void expect_part(const char *text, const char *part) {
    EXPECT(strstr(text, part), "no \"%s\" in %.900s", part, text);
}

TEST(a_washer_in_a_window_is_cut_from_the_inside_out) {
    static const double sizes[][3] = {
        {7.8, 7.8, 3}, {20.2, 20.2, 2}, {39.8, 29.8, 1}, {5.8, 5.8, 1}, {90.2, 50.2, 0}};
    json_t *answer = post_json("/biarc?machine=laser&power=800&feed=600&kerf=0.2&include=box",
                               file_at("tests/files/nested-order.svg"));
    size_t places[COUNT(sizes)], found = 0;
    for (size_t i = 0; i < length_at(answer, "curves"); i++) {
        point size = minus(point_of(at(answer, "curves/%zu/box/1", i)),
                           point_of(at(answer, "curves/%zu/box/0", i)));
        for (size_t k = 0; k < COUNT(sizes); k++)
            if (distance(size, POINT(sizes[k][0], sizes[k][1])) < 1e-12 &&
                number_at(answer, "curves/%zu/nesting", i) == sizes[k][2]) {
                places[k] = i;
                found |= 1U << k;
            }
    }
    ck_assert(found == 31 && places[0] < places[1] && places[1] < places[2] && places[4] == 4);
    double length = M_PI * (7.8 + 20.2 + 5.8 + 0.2) + 2 * (39.8 + 29.8 + 140);
    EXPECT_NEAR(number_at(answer, "cut_length"), length, 1e-10);
    EXPECT_NEAR(number_at(answer, "seconds"), length / 10, 1e-10);
    ck_assert(!json_object_get(answer, "warnings"));
}
END_TEST

TEST(an_answer_is_a_shape) {
    json_t *cuts = ask("/biarc", "{'method':'toolpath','kerf':2," SQUARE "}");
    ck_assert(!json_object_get(cuts, "seconds"));
    EXPECT_NEAR(
        number_at(ask("/conic/render", "{'shape':%s,'include':['area']}", dump(at(cuts, "curves"))),
                  "curves/0/area"),
        140 + M_PI, 1e-10);
}
END_TEST

TEST(each_machine_gets_its_program) {
    static const char *const rows[][2] = {
        {LASER LINE ",'passes':2", "G21|G90|G17|G94|M5|G0 X1 Y2|M4 S800|G1 X5 Y2 F600|M5|G0 X1 "
                                   "Y2|M4 S800|G1 X5 Y2 F600|M5|M2|"},
        {LASER SQUARE ",'passes':2,'dialect':'marlin'",
         "G21|G90|M5|G0 X0 Y0|M4 S800|G1 X10 Y0 F600|G1 X10 Y10|G1 X0 Y10|G1 X0 Y0|G1 X10 Y0|G1 "
         "X10 Y10|G1 X0 Y10|G1 X0 Y0|M5|"},
        {MILL LINE ",'step_down':2,'dialect':'linuxcnc'",
         "G21|G90|G17|G94|G91.1|G40|G64 P0.0003|G0 Z5|M3 S10000|G4 P3|G0 X1 Y2|G1 Z-2 F200|G1 X5 "
         "Y2 F600|G0 Z5|G0 X1 Y2|G1 Z-3 F200|G1 X5 Y2 F600|G0 Z5|M5|M2|"},
        {MILL SQUARE
         ",'direction':'climb','dialect':'marlin','safe_z':9,'spindle':500,'plunge_feed':12.5",
         "G21|G90|G0 Z9|M3 S500|G4 P3000|G0 X0 Y0|G1 Z-3 F12.5|G1 X0 Y10 F600|G1 X10 Y10|G1 X10 "
         "Y0|G1 X0 Y0|G0 Z9|M5|"},
        {"'machine':'plotter'," LINE,
         "G21|G90|G17|G94|G0 Z3|G0 X1 Y2|G1 Z0 F2000|G1 X5 Y2|G0 Z3|M2|"},
        {"'machine':'plotter','units':'inch','origin':'corner'," LINE,
         "G20|G90|G17|G94|G0 Z0.11811|G0 X0 Y0|G1 Z0 F78.74016|G1 X4 Y0|G0 Z0.11811|M2|"},
        {"'machine':'plotter','pen_up':'m05','pen_down':'M3S90 g1 z-1 f50'," LINE,
         "G21|G90|G17|G94|M5|G4 P0.2|G0 X1 Y2|M3 S90|G1 Z-1 F50|G4 P0.2|G1 X5 Y2 F2000|M5|G4 "
         "P0.2|M2|"},
        {"'machine':'plotter','dialect':'marlin','pen_up':'M280 P0 "
         "S0','pen_down':'M106','pen_delay':0.5," LINE,
         "G21|G90|M400|M280 P0 S0|G4 P500|G0 X1 Y2|M106|G4 P500|G1 X5 Y2 F2000|M400|M280 P0 S0|G4 "
         "P500|"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        ck_assert_str_eq(program(rows[i][0]), rows[i][1]);
}
END_TEST

TEST(a_depth_that_is_a_multiple_of_the_step_takes_no_extra_pass) {
    json_t *answer =
        ask("/biarc",
            "{'machine':'mill','depth':2.1,'step_down':0.7,'feed':60,'plunge_feed':60," SQUARE "}");
    EXPECT_NEAR(number_at(answer, "seconds"), 3 * 40 + 5 + 2.1, 1e-12);
}
END_TEST

TEST(tabs_stay_on_outlines_and_off_their_corners) {
    expect_part(program(LASER SQUARE ",'tabs':{'count':2,'width':2}"),
                "M4 S800|G1 X10 Y0 F600|M5|G0 X10 Y2|M4 S800|G1 X10 Y10 F600|G1 X0 Y10|M5|G0 X0 "
                "Y8|M4 S800|G1 X0 Y0 F600|M5|M2");
    expect_part(
        program(MILL SQUARE ",'step_down':2,'tabs':{'count':1,'width':2,'height':0.5}"),
        "G1 Z-2 F200|G1 X10 Y0 F600|G1 X10 Y10|G1 X8 Y10|G1 X0 Y10|G1 X0 Y0|G1 Z-3 F200|G1 X10 Y0 "
        "F600|G1 X10 Y10|G1 Z-2.5000 F200|G1 X8 Y10 F600|G1 Z-3 F200|G1 X0 Y10 F600");
    ck_assert(
        warns(ask("/biarc", "{" MILL "'kerf':3,'tabs':{'count':1,'width':1,'height':1},'shape':{'"
                            "type':'svg','d':'M0 0H9V9H0Z M14 0H23V9H14Z'}}"),
              "tabs_reduced", "/tabs"));
    /* The beam's own width is added to each gap, and the hole has none. */
    json_t *answer =
        ask("/biarc", "{" LASER "'kerf':0.2,'tabs':{'count':3,'width':1},'shape':[{'type':'circle',"
                      "'radius':9},{'type':'circle','radius':4}]}");
    EXPECT_NEAR(10 * number_at(answer, "seconds"), 2 * M_PI * 13 - 3 * 1.2, 1e-10);
    ck_assert(warns(ask("/biarc", "{" LASER SQUARE ",'tabs':{'count':9,'width':5}}"),
                    "tabs_reduced", "/tabs/count"));
}
END_TEST

/* Round a tight bend, the tool's two stops must still be a tab and a kerf apart. */
LOOP_TEST(a_wide_tool_leaves_the_tabs_standing, 2) {
    const char *text =
        program(say(LASER "'kerf':6,'tabs':{'count':4,'width':1},'shape':%s",
                    _i ? "{'type':'circle','radius':4}" : "{'type':'svg','d':'M10 10H50V50H10Z'}"));
    int tabs = 0;
    for (const char *gap = strstr(text, "M4"); (gap = strstr(gap + 1, "|M5|G0 X")); tabs++) {
        const char *stop = gap;
        while (*stop != 'X')
            stop--;
        const char *start = strchr(gap, 'X');
        point from = POINT(strtod(stop + 1, NULL), strtod(strchr(stop, 'Y') + 1, NULL));
        EXPECT_NEAR(
            distance(from, POINT(strtod(start + 1, NULL), strtod(strchr(start, 'Y') + 1, NULL))), 7,
            0.008);
    }
    ck_assert_int_eq(tabs, 4);
}
END_TEST

TEST(likely_slips_are_told_of) {
    file page = svg_file(
        "<rect width='100' height='100' fill='white'/><circle cx='9' cy='9' r='5' stroke='red'/>");
    json_t *answer = post_json(
        "/biarc?machine=laser&power=800&feed=600&settings=[{\"color\":\"red\",\"engrave\":true}]",
        page);
    ck_assert(warns(answer, "background", "/shape") &&
              warns(answer, "cuts_through", "/settings/0/power"));
    expect_part(post("/biarc?method=toolpath&kerf=11&format=svg", page).body,
                "<circle cx=\"9\" cy=\"-91\"");
}
END_TEST

static file layered(void) {
    return svg_file("<g id='cut'><rect x='0' y='60' width='40' height='40' stroke='red'/><rect "
                    "x='10' y='80' width='10' height='10' stroke='blue'/></g>"
                    "<g id='MSG,a)!?~&#233;&#10;M3'><rect x='5' y='65' width='30' "
                    "height='30'/></g><g id='Score'><path d='M50 99H60'/></g>");
}

TEST(settings_go_by_layer_or_colour) {
    const char *text =
        program_of(post("/biarc?machine=laser&power=800&feed=600&kerf=2&format=gcode&settings=[{"
                        "\"layer\":\"score\",\"engrave\":true,\"power\":1},"
                        "{\"color\":\"blue\",\"feed\":50,\"kerf\":0},{\"color\":\"red\"},{"
                        "\"layer\":\"MSG,a)!?~%C3%A9\\nM3\",\"engrave\":true,\"power\":2}]",
                        layered()));
    expect_part(text, "M5|(layer Score)|G0 X");
    const char *score = strstr(text, "M4 S1|"), *mark = strstr(text, "(layer MSGaM3)|"),
               *hole = strstr(text, " F50|"), *outline = strstr(text, "G3");
    ck_assert(score && score < mark && mark < strstr(text, "M4 S2|") &&
              strstr(text, "M4 S2|") < hole && hole < outline);
    expect_part(text, "X35 Y35|"); /* not offset */
    expect_part(text, "X10 Y20");  /* a hole, though two curves lie round it */
    expect_part(text, "X41 Y40");
    ck_assert(warns(post_json("/biarc?method=toolpath&settings=[{\"layer\":\"x\"}]", layered()),
                    "unused_setting", "/settings/0"));
}
END_TEST

TEST(what_cannot_be_guessed_or_would_be_ignored_is_refused) {
    static const char *const rows[][3] = {
        {"missing_field", "/power", "'machine':'laser','feed':1"},
        {"missing_field", "/feed", "'machine':'laser','power':1"},
        {"missing_field", "/depth", "'machine':'mill','feed':1"},
        {"missing_field", "/machine", "'method':'toolpath'"},
        {"missing_field", "/machine", "'method':'toolpath','power':1"},
        {"missing_field", "/tabs/height", MILL "'tabs':{'count':1,'width':1}"},
        {"missing_field", "/settings/0/layer", MILL "'settings':[{'depth':1}]"},
        {"missing_field", "/pen_up", "'machine':'plotter','pen_down':'M3'"},
        {"unknown_field", "/power", MILL "'power':1"},
        {"unknown_field", "/passes", MILL "'passes':2"},
        {"unknown_field", "/settings/0/depth", LASER "'settings':[{'layer':'a','depth':1}]"},
        {"unknown_field", "/tabs", "'machine':'plotter','tabs':{}"},
        {"invalid_value", "/machine", "'machine':'lathe'"},
        {"invalid_value", "/depth", "'machine':'mill','feed':1,'depth':-3"},
        {"invalid_value", "/safe_z", MILL "'safe_z':0"},
        {"invalid_value", "/step_down", MILL "'step_down':0.001"},
        {"invalid_value", "/kerf", MILL "'kerf':-1"},
        {"invalid_value", "/tabs/height", MILL "'tabs':{'count':1,'width':1,'height':3}"},
        {"invalid_value", "/settings/0/kerf",
         LASER "'settings':[{'layer':'a','engrave':true,'kerf':1}]"},
        {"invalid_value", "/pen_down", "'machine':'plotter','pen_down':4"},
        {"invalid_value", "/pen_up", "'machine':'plotter','pen_down':'M3','pen_up':'m03'"},
        {"tolerance_too_small", "/tolerance", MILL "'tolerance':1e-4"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        refuse(rows[i][0], rows[i][1], "/biarc?format=gcode", "{%s," SQUARE "}", rows[i][2]);
    post_refused(
        "missing_field", 2, "engraving",
        "/biarc?machine=mill&depth=3&feed=1&settings=[{\"layer\":\"Score\",\"engrave\":true}]",
        layered());
    file unitless = dxf_groups("0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 1 0 ENDSEC 0 EOF ");
    post_refused("missing_field", 0, "file_units", "/biarc?machine=plotter", unitless);
    post_refused("invalid_value", 0, "frame=file", "/biarc?machine=plotter&frame=file", layered());
    EXPECT_NEAR(
        number_at(post_json("/biarc?machine=plotter&file_units=inch", unitless), "cut_length"),
        50.8 * M_PI, 1e-10);
}
END_TEST

TEST(only_a_pen_s_words_get_into_a_program) {
    static const char *const lines[] = {
        "M3 S90\\nG0 X999",
        "M3 (MSG,x)",
        "M3;",
        "M3 S1e3",
        "G0 X5",
        "G91",
        "G92 Z0",
        "M2",
        "M30",
        "M100",
        "$H",
        "M3 !",
        "M3 S#1",
        "M3 S[1]",
        "O100",
        "S90",
        "M3 S1 S2",
        "M3 S-1",
        "G1 Z0",
        "G1 Z0 F0",
        "G4",
        "M280 P0 S1",
        "M3.5",
        "M3 S",
        " ",
        "M3 S12345678901",
        "M3\\u00e9",
        "M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3 M3"};
    for (size_t i = 0; i < COUNT(lines); i++)
        refuse("invalid_value", "/pen_down", "/biarc",
               "{'machine':'plotter','pen_up':'M5','pen_down':'%s'," LINE "}", lines[i]);
    expect_part(program_of(ask_raw("/biarc?format=gcode&machine=plotter&pen_up=7&pen_down=M3+S90",
                                   "{" LINE "}")),
                "G0 Z7|G0 X1 Y2|M3 S90|");
}
END_TEST

TEST(what_the_tool_cannot_reach_is_told_with_its_place) {
    static const char *const rows[][3] = {
        {"M0 0H20V20H0Z M5 5H6V9H5Z", "too_narrow", "closed curve at (5.5, 7)"},
        {"M0 0H20V20H11V9H10V20H0Z", "too_narrow", "slot at (10.5, 20"},
        {"M0 0H9V9H0Z M10 0H19V9H10Z", "too_narrow", "Two curves at (9.5, "},
        {"M3 4H9V9", "not_closed", "(3, 4)"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer = ask(
            "/biarc", "{'method':'toolpath','kerf':1,'shape':{'type':'svg','d':'%s'}}", rows[i][0]);
        ck_assert_uint_eq(length_at(answer, "curves"), 1);
        expect_part(text_at(warning_of(answer, rows[i][1]), "detail"), rows[i][2]);
    }
    file bow = svg_file("\n<path d='M0 0L6 6V0L0 6Z'/>");
    post_refused("degenerate", 3, "(3, 97)", "/biarc?method=toolpath&kerf=1", bow);
    post_json("/biarc?method=toolpath", bow);
}
END_TEST

TEST(curves_at_one_z_are_cut_and_others_refused) {
    expect_part(
        program("'machine':'plotter','shape':{'type':'circle','center':[0,0,7],'radius':2}"),
        "G3 X0 Y2 I-2 J0|");
    refuse("invalid_value", "/shape", "/biarc",
           "{'machine':'plotter','shape':{'type':'polyline','points':[[0,0,0],[1,1,1]]}}");
}
END_TEST

TEST(a_dot_is_cut_round_and_nothing_is_no_cut) {
    json_t *dot = ask(
        "/biarc",
        "{'method':'toolpath','kerf':2,'shape':{'type':'circle','center':[5,5],'radius':1e-11}}");
    EXPECT_NEAR(number_at(dot, "cut_length"), 2 * M_PI, 0.001);
    expect_part(program(LASER "'origin':'corner','shape':[]"), ")|G21|G90|G17|G94|M5|M2|");
}
END_TEST

TEST(the_preview_has_the_drawing_the_cuts_and_the_travel) {
    api_response preview = ask_raw(
        "/biarc?format=svg",
        "{" LASER
        "'kerf':2,'tabs':{'count':1,'width':1},'shape':{'type':'svg','d':'M5 5H15V15H5Z'}}");
    const char *drawing = strstr(preview.body, "id=\"drawing\""),
               *cuts = strstr(preview.body, "id=\"cuts\""),
               *travel = strstr(preview.body, "stroke-dasharray");
    ck_assert(drawing && cuts && travel);
    const char *square = strstr(drawing, "M5 -5L15 -5L15 -15L5 -15");
    ck_assert(square && square < cuts);
    expect_part(cuts, " 5 -4L15 -4A");
    expect_part(travel, "M0 0L4.");
    ck_assert_ptr_nonnull(strstr(strstr(preview.body, "id=\"tabs\""), "<path d="));
}
END_TEST
