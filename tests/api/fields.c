/* Fields that are wrong, and different ways to say the same. */
#include <string.h>

#include "support/ask.h"

#define CIRCLE "'shape':{'type':'circle','radius':1}"
#define LINE(points) "{'shape':{'type':'polyline','points':[" points "]}}"

static const struct {
    const char *body, *code, *pointer, *detail;
} faults[] = {
    {"[1]", "invalid_value", "", "an object"},
    {"{}", "missing_field", "/shape", "circle"},
    {"{'shape':null}", "missing_field", "/shape", "required"},
    {"{'shape':{}}", "missing_field", "/shape/type", "\"nurbs\""},
    {"{'shape':[{'type':'circle'}]}", "missing_field", "/shape/0/radius", "a number"},
    {LINE("[0,0],{'x':1}"), "missing_field", "/shape/points/1/y", "a number"},
    {"{" CIRCLE ",'tolerence':1}", "unknown_field", "/tolerence", "mean \"tolerance\""},
    {"{" CIRCLE ",'tol':1}", "unknown_field", "/tol", "mean \"tolerance\""},
    {"{" CIRCLE ",'Steps':4}", "unknown_field", "/Steps", "write \"steps\""},
    {"{" CIRCLE ",'a/b~':4}", "unknown_field", "/a~1b~0", "Use \"shape\""},
    {"{" CIRCLE ",'spacing':'fewest','steps':4}", "unknown_field", "/steps", "tolerance"},
    {"{'shape':{'tpye':'circle'}}", "unknown_field", "/shape/tpye", "\"type\""},
    {"{'shape':{'type':'circle','radii':[1,1]}}", "unknown_field", "/shape/radii", "\"radius\""},
    {LINE("[0,0],{'x':1,'y':1,'w':1}"), "unknown_field", "/shape/points/1/w", "no field"},
    {"{'shape':{'curves':[]}}", "invalid_value", "/shape", "{shape: .curves}"},
    {"{'shape':{'type':'square'}}", "invalid_value", "/shape/type", "\"polyline\""},
    {"{'shape':{'type':'circle','radius':'1'}}", "invalid_value", "/shape/radius", "quotes"},
    {"{'shape':{'type':'circle','radius':-1}}", "invalid_value", "/shape/radius", "-1"},
    {LINE("[0,0]"), "invalid_value", "/shape/points", "2 or more"},
    {LINE("[0,0],null"), "invalid_value", "/shape/points/1", "a point"},
    {LINE("[0,0],[1,1,1]"), "invalid_value", "/shape/points/1", "same number"},
    {LINE("[0],[1]"), "invalid_value", "/shape/points/0", "2 to 8"},
    {LINE("[1,2,3,4,5,6,7,8,9],[1]"), "invalid_value", "/shape/points/0", "2 to 8"},
    {LINE("[0,0],[1,true]"), "invalid_value", "/shape/points/1/1", "not true"},
    {LINE("[0,0],[1e300,0]"), "invalid_value", "/shape/points/1/0", "Scale"},
    {"{" CIRCLE ",'tolerance':0}", "invalid_value", "/tolerance", "above 0"},
    {"{" CIRCLE ",'tolerance':1,'steps':4}", "invalid_value", "/steps", "Remove one"},
    {"{" CIRCLE ",'decimals':16}", "invalid_value", "/decimals", "0 to 15"},
    {"{" CIRCLE ",'decimals':2.5}", "invalid_value", "/decimals", "whole"},
    {"{" CIRCLE ",'include':'polyline'}", "invalid_value", "/include", "an array"},
    {"{" CIRCLE ",'include':['polyline','mesh']}", "invalid_value", "/include/1", "\"segments\""},
    {"{" CIRCLE ",'tolerance':1e-30}", "tolerance_too_small", "/tolerance", "or more"},
    {"{" CIRCLE ",'decimals':1}", "tolerance_too_small", "/decimals", "or more"},
    {"{" CIRCLE ",'steps':2000000}", "too_many_points", "/steps", "2000000"},
    {"{" CIRCLE ",'steps':1e300}", "too_many_points", "/steps", "2000000"},
};

LOOP_TEST(a_fault_has_a_code_a_pointer_and_a_cure, COUNT(faults)) {
    json_t *problem =
        refuse(faults[_i].code, faults[_i].pointer, "/conic/render", "%s", faults[_i].body);
    EXPECT_NEAR(number_at(problem, "status"), 422, 0);
    EXPECT(strstr(text_at(problem, "detail"), faults[_i].detail), "%s", dump(problem));
}
END_TEST

TEST(equal_requests_get_equal_bytes) {
    static const char *const rows[][2] = {
        {LINE("[0,1],[2,3]"), LINE("{'y':1,'x':0},{'x':2,'y':3,'z':null}")},
        {LINE("[0,1,2],[3,4,5]"), LINE("{'x':0,'y':1,'z':2},[3.0,4e0,5]")},
        {"{" CIRCLE "}",
         "{" CIRCLE ",'tolerance':null,'include':null,'decimals':null,'steps':null}"},
        {"{" CIRCLE "}", "{'shape':[{'type':'CIRCLE','radius':1,'center':[0,0]}],'spacing':'Fewest'"
                         ",'include':['Polyline','segments']}"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        ck_assert_str_eq(dump(ask("/conic/render", "%s", rows[i][0])),
                         dump(ask("/conic/render", "%s", rows[i][1])));
}
END_TEST

TEST(a_long_unknown_name_still_gets_valid_json) {
    char *name = "";
    for (int i = 0; i < 200; i++) {
        name = say("%s€", name);
        json_t *problem =
            keep_json(json_loads(ask_raw("/conic/render", "{'%s':1}", name).body, 0, NULL));
        ck_assert_str_eq(text_at(problem, "code"), "unknown_field");
    }
}
END_TEST
