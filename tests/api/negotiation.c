/* The query, and Accept. */
#include <string.h>

#include "support/ask.h"

TEST(the_query_or_accept_picks_the_format) {
    static const char body[] = "{\"shape\":{\"type\":\"circle\",\"radius\":1}}";
    static const char json[] = "application/json", svg[] = "image/svg+xml", csv[] = "text/csv";
    static const struct {
        const char *query, *accept;
        int status;
        const char *type;
    } rows[] = {
        {"", NULL, 200, json},
        {"/", "", 200, json},
        {"?", "*/*", 200, json},
        {"?format=", NULL, 200, json},
        {"?format=SVG", NULL, 200, svg},
        {"?&format=%63sv&", NULL, 200, csv},
        {"?format=csv", svg, 200, csv},
        {"", "Text/CSV; charset=utf-8", 200, csv},
        {"", "image/*", 200, svg},
        {"", "*/*, text/csv", 200, csv},
        {"", "text/csv;q=0.5, image/svg+xml;q=0.6", 200, svg},
        {"", "text/html,*/*;q=0.8", 200, json},
        {"", "text/html, *; q=.2", 200, json},
        {"", "application/json;q=0, */*", 200, svg},
        {"", "application/octet-stream", 200, "application/octet-stream"},
        {"", "text/x-gcode", 200, "text/x-gcode"},
        {"?units=mm", "image/vnd.dxf", 200, "image/vnd.dxf"},
        {"", "text/html", 406, NULL},
        {"", "text/csv;q=0", 406, NULL},
        {"?format=stl", NULL, 406, NULL},
        {"?format=csv%00", NULL, 406, NULL},
        {"?format=%", NULL, 406, NULL},
        {"?tolerance=1", NULL, 200, json},
        {"?colour=red", NULL, 422, NULL},
        {"?format=csv&format=svg", NULL, 422, NULL},
        {"s", NULL, 404, NULL},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        api_response r = api_answer((api_request){say("/conic/render%s", rows[i].query),
                                                  rows[i].accept, body, strlen(body)},
                                    cn_default_limits());
        keep(r.body);
        EXPECT(r.status == rows[i].status &&
                   strcmp(r.media_type, rows[i].type ? rows[i].type : "application/problem+json") ==
                       0,
               "row %zu gave %d, %s", i, r.status, r.media_type);
    }
}
END_TEST

TEST(an_unsuitable_format_lists_those_that_suit) {
    const char *detail = text_at(refuse("format_not_available", NULL, "/conic/render?format=svg",
                                        "{'shape':{'type':'polyline','points':[[0,0,0],[1,1,1]]}}"),
                                 "detail");
    const char *list = strstr(detail, "?format=");
    EXPECT(list && strstr(list, "\"csv\"") && !strstr(list, "\"svg\""), "%s", detail);
}
END_TEST
