/* What a body may be and come wrapped in, the query over it, and files that are made to multiply.
 */
#include <stdlib.h>
#include <string.h>

#include "support/files.h"

#define RENDER "/conic/render"

static file joined(file a, file b) {
    char *bytes = keep(calloc(a.size + b.size + 1, 1));
    memcpy(mempcpy(bytes, a.bytes, a.size), b.bytes, b.size);
    return (file){bytes, a.size + b.size};
}

static file form(file content) {
    file head =
        text_file("--x-1\r\nContent-Disposition: form-data; name=\"tolerance\"\r\n\r\n0.02\r\n"
                  "--x-1\r\nContent-Disposition: form-data; name=\"layers\"\r\n\r\n\r\n"
                  "--x-1\r\ncontent-disposition: form-data; name=file; "
                  "filename=\"a;b\"\r\nContent-Type: text/plain\r\n\r\n");
    return joined(joined(head, content), text_file("\r\n--x-1--\r\n"));
}

LOOP_TEST(wrappings_change_nothing, 4) {
    file plain = file_at((const char *[]){"api/examples/badge.svg", "api/examples/bracket.dxf",
                                          "api/examples/naca2412.dat",
                                          "api/examples/render-fewest.json"}[_i]);
    const char *wanted = dump(post_json(RENDER "?tolerance=0.02", plain));
    file halves = joined(gzipped((file){plain.bytes, 50}),
                         gzipped((file){plain.bytes + 50, plain.size - 50}));
    const file bodies[] = {gzipped(plain),       halves,
                           as_utf16(plain),      form(plain),
                           form(gzipped(plain)), gzipped(form(plain))};
    for (size_t i = 0; i < COUNT(bodies); i++)
        EXPECT(strcmp(dump(post_json(i < 3 ? RENDER "?tolerance=0.02" : RENDER, bodies[i])),
                      wanted) == 0,
               "wrapping %zu", i);
    post_refused("malformed_file", 0, "gzip", RENDER, (file){bodies[0].bytes, bodies[0].size - 9});
    post_refused("malformed_file", 0, "form ends", RENDER,
                 (file){bodies[3].bytes, bodies[3].size - 9});
}
END_TEST

TEST(the_query_gives_fields_by_their_types) {
    json_t *wanted = ask("/biarc", "{'points':[[0,0],[1,0],[1,2]],'closed':true,'tolerance':0.01,'"
                                   "include':['polyline'],'joint':'equal_k'}");
    const char *query =
        "/biarc?closed=true&tolerance=0.001e+1&include=polyline&joint=equal_k&decimals=";
    ck_assert(json_equal(wanted, ask(query, "{'points':[[0,0],[1,0],[1,2]],'tolerance':5}")));
    ck_assert(json_equal(wanted, ask(say("%s&points=[[0,0],[1,0],[1,2]]", query), "%s", "")));
    ck_assert_uint_eq(
        length_at(ask("/join?method=evaluate&t=0,0.5,+1", "{'shape':{'type':'circle','radius':1}}"),
                  "samples"),
        3);
    static const char *const rows[][3] = {{"tolerance=fine", "invalid_value", "/tolerance"},
                                          {"tolerance=1,5", "invalid_value", "/tolerance"},
                                          {"tolerence=1", "unknown_field", "/tolerence"},
                                          {"include=polyline,x", "invalid_value", "/include/1"},
                                          {"include=[x", "invalid_value", NULL},
                                          {"decimals=1&decimals=2", "invalid_value", NULL},
                                          {"layers=0", "unknown_field", "/layers"},
                                          {"y=up", "unknown_field", NULL}};
    for (size_t i = 0; i < COUNT(rows); i++)
        refuse(rows[i][1], rows[i][2], say(RENDER "?%s", rows[i][0]), "{'shape':[]}");
}
END_TEST

TEST(json_holds_drawings_beside_other_shapes) {
    json_t *request = keep_json(json_pack(
        "{sss[{sssi}{sssss[s]}{ssss}]}", "units", "inch", "shape", "type", "circle", "radius", 2,
        "type", "dxf", "document", dxf_file("0 LINE 8 A 11 25.4 0 LINE 11 1").bytes, "layers", "A",
        "type", "svg", "document", svg_file("<path d='M0 100H50.8'/>").bytes));
    expect_extent(post_json(RENDER, text_file("%s", dump(request))),
                  (double[]){-2, -2, 2, 2, 4 * M_PI + 3}, 1e-5, "the three shapes");
    refuse("invalid_value", "/shape/document", RENDER,
           "{'shape':{'type':'svg','d':'','document':''}}");
}
END_TEST

TEST(other_files_are_told_what_to_be_saved_as) {
    static const char *const rows[][2] = {{"AC1027", "DWG"},
                                          {"%PDF-1.7\n1 0 obj\n", "PDF"},
                                          {"%!PS-Adobe-3.0\n0 0\n", "EPS"},
                                          {"\x89PNG\r\n", "PNG"},
                                          {"\xFF\xD8\xFF\xE0", "JPEG"},
                                          {"PK\3\4..xl/workbook", "XLSX"},
                                          {"PK\3\4", "ZIP"},
                                          {"solid a\nfacet normal 0 0 1\n", "STL"},
                                          {"ISO-10303-21;\n", "STEP"},
                                          {"\n<!doctype HTML>", "HTML"}};
    for (size_t i = 0; i < COUNT(rows); i++)
        post_refused("unsupported_file", 0, rows[i][1], RENDER, text_file("%s", rows[i][0]));
    post_refused("unsupported_file", 1, "not SVG", RENDER, text_file("<gpx/>"));
    post_refused("malformed_file", 1, "--data-binary", RENDER,
                 text_file("  0SECTION  2ENTITIES  0LINE"));
    post_refused("malformed_json", 1, "", RENDER, text_file("'{points:[[0,1,2,3]]}'"));
    post_refused("malformed_json", 1, "@FILE", RENDER, text_file("part.dxf"));
    post_refused("malformed_json", 1, "table", RENDER, text_file("hello\nworld\n"));
    post_refused("invalid_value", 0, "does not take", "/biarc?method=interpolate",
                 dxf_file("0 CIRCLE 40 1"));
}
END_TEST

/* Each is refused on a small share of the usual memory and work. */
TEST(files_that_multiply_are_refused_before_they_do) {
    const char *uses = repeated("<g id='a#'><use href='#a@'/><use href='#a@'/></g>", 40),
               *blocks = repeated("0 BLOCK 2 B# 0 INSERT 2 B@ 0 INSERT 2 B@ 0 ENDBLK ", 40);
    const struct {
        file body;
        const char *code;
    } rows[] = {
        {svg_file("<path id='a0' d='M0 0H1'/>%s", uses), "too_many_points"},
        {svg_file("<g id='a0'/>%s", uses), "too_many_points"},
        {svg_file("<path id='a0' d='M0 0H1'/>%s", repeated("<use id='a#' href='#a@'/>", 65)),
         "malformed_file"},
        {svg_file("%s", repeated("<g>", 5000)), "malformed_file"},
        {text_file("<!DOCTYPE svg [<!ENTITY e0 'M0 0H1'>%s]><svg><path d='&e40;'/></svg>",
                   repeated("<!ENTITY e# '&e@;&e@;'>", 40)),
         "malformed_file"},
        {dxf_groups("0 SECTION 2 BLOCKS 0 BLOCK 2 B0 0 ENDBLK %s0 ENDSEC 0 SECTION 2 ENTITIES 0 "
                    "INSERT 2 B40 0 ENDSEC",
                    blocks),
         "too_many_points"},
        {dxf_groups("0 SECTION 2 BLOCKS %s0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 B65 0 ENDSEC",
                    repeated("0 BLOCK 2 B# 0 INSERT 2 B@ 0 ENDBLK ", 65)),
         "malformed_file"},
        {dxf_groups("0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 LINE 11 1 0 ENDBLK 0 ENDSEC 0 SECTION 2 "
                    "ENTITIES 0 INSERT 2 B 70 30000 71 30000 44 1 45 1 0 ENDSEC"),
         "too_many_points"},
        {gzipped((file){keep(calloc(40 << 20, 1)), 40 << 20}), "body_too_large"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        cn_limits limits = cn_default_limits();
        limits.memory = 24 << 20;
        limits.work = 1e8;
        api_response r =
            api_answer((api_request){RENDER, NULL, rows[i].body.bytes, rows[i].body.size}, limits);
        keep(r.body);
        EXPECT(r.code && strcmp(r.code, rows[i].code) == 0 &&
                   !memmem(r.body, r.size, "one job", 7) && !memmem(r.body, r.size, "memory", 6),
               "row %zu gave %.*s", i, (int)r.size, r.body);
    }
    post_json(RENDER,
              svg_file("%s<path d='M0 0H1'/>%s", repeated("<g>", 1022), repeated("</g>", 1022)));
    post_json(RENDER,
              svg_file("<path id='a0' d='M0 0H1'/>%s", repeated("<use id='a#' href='#a@'/>", 64)));
}
END_TEST
