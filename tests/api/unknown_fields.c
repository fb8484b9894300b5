/* What is said of a field that is not known where it stands. */
#include <string.h>

#include "support/ask.h"

static const struct {
    const char *route, *request, *said;
} cases[] = {
    {"/conic/render", "{'shap':1}", "Did you mean \"shape\"?"},
    {"/conic/render", "{'type':'circle'}", "inside \"shape\""},
    {"/conic/render", "{'shape':{'type':'circle','radius':1},'center':[1,1]}", "inside \"shape\""},
    {"/conic/render", "{'shape':{'type':'circle','height':1}}", "here. Use \"type\""},
    {"/conic/render", "{'shape':{'type':'circle','d':1}}", "here. Use \"type\""},
    {"/conic/render", "{'shape':{'type':'curve','axes':1}}", "here. Use \"type\""},
    {"/conic/render", "{'zebra':1}", "here. Use \"shape\""},
    {"/conic/render", "{'scale':2}", "here. Use \"shape\""},
    {"/conic/render", "{'shape':{'type':'circle'},'closed':true}", "here. Use \"shape\""},
    {"/conic/render", "{'shape':{'type':'circle'},'reverse':true}", "inside \"shape\""},
    {"/conic/render", "{'shape':{'type':'circle','tolerance':1}}", "at the top"},
    {"/conic/render", "{'shape':{'type':'circle','radii':1}}", "Did you mean \"radius\"?"},
    {"/conic/render", "{'format':'svg'}", "?format="},
    {"/biarc", "{'points':[],'radius':1}", "here. Use \"method\""},
    {"/biarc", "{'machine':'mill','width':1}", "inside \"tabs\""},
    {"/biarc", "{'machine':'mill','engrave':true}", "inside \"settings\""},
    {"/quadric/patch", "{'half_angle_deg':1}", "inside \"surface\""},
    {"/quadric/patch", "{'caps':true}", "the method \"face\""},
    {"/quadric/patch", "{'height':5}", "Did you mean \"heights\", of the method \"face\"?"},
    {"/quaternion/interp", "{'radius':1}", "here. Use \"keys\""},
};

LOOP_TEST(a_name_is_offered_only_where_it_helps, COUNT(cases)) {
    json_t *problem =
        keep_json(json_loads(ask_raw(cases[_i].route, "%s", cases[_i].request).body, 0, NULL));
    ck_assert_str_eq(text_at(problem, "code"), "unknown_field");
    EXPECT(strstr(text_at(problem, "detail"), cases[_i].said), "%s", text_at(problem, "detail"));
}
END_TEST
