/* SVG documents as requests. */
#include <string.h>

#include "support/files.h"

#define RENDER "/conic/render?include=segments"
#define UNIT "<rect width='10' height='10'/>"
#define PX (25.4 / 96)

static const struct {
    const char *elements;
    double extent[5];
} pictures[] = {
    {"<rect x='10' y='20' width='30' height='10' rx='50'/>", {10, 70, 40, 80, 66.8245}},
    {"<rect width='20' height='10' ry='2'/>", {0, 90, 20, 100, 44 + 4 * M_PI}},
    {"<circle cx='50%' cy='50' r='10%'/><circle r='0'/><ellipse rx='0' ry='3'/>",
     {40, 40, 60, 60, 20 * M_PI}},
    {"<polygon points='0,0 30,0 30-40'/><polyline points='0 0 3 4'/>", {0, 96, 30, 140, 125}},
    {"<line x2='1in' y2='6pc' stroke='red'/>", {0, 4, 96, 100, 96 * M_SQRT2}},
    {"<g font-size='5'><rect font-size='200%' width='2em' height='1em'/></g>",
     {0, 90, 20, 100, 60}},
    {"<g transform='translate(50,50)rotate(90) scale(2 , 1)'>" UNIT "</g>", {40, 30, 50, 50, 60}},
    {"<g transform=' matrix ( 1 0 0 1 5 5 ) , rotate(180 5 5) '>" UNIT "</g>", {5, 85, 15, 95, 40}},
    {"<g transform='skewX(45)'>" UNIT "</g>", {0, 90, 20, 100, 20 + 20 * M_SQRT2}},
    {"<g transform='skewY(45)'>" UNIT "</g>", {0, 80, 10, 100, 20 + 20 * M_SQRT2}},
    {"<g transform='scale(9)' style='transform: rotate(0.5turn); transform-origin: center'>" UNIT
     "</g>",
     {90, 0, 100, 10, 40}},
    {"<g transform='scale(0)'>" UNIT "</g>" UNIT, {0, 90, 10, 100, 40}},
    {"<use xlink:href='#a' x='5' transform='scale(2)'/><defs><g id='a'>" UNIT
     "</g><circle r='9'/></defs>",
     {10, 80, 30, 100, 80}},
    {"<symbol id='a' viewBox='0 0 10 10'>" UNIT "</symbol><use href='#a' width='40' height='20'/>",
     {10, 80, 30, 100, 80}},
    {"<svg x='10' width='40' height='20' viewBox='0 0 10 10' preserveAspectRatio='none'>" UNIT
     "</svg>",
     {10, 80, 50, 100, 120}},
    {"<svg width='40' height='20' viewBox='0 0 10 10' overflow='visible' "
     "preserveAspectRatio='xMinYMax slice'>" UNIT "</svg>",
     {0, 80, 40, 120, 160}},
    {"<switch><foreignObject requiredExtensions='x'/><a>" UNIT "</a><circle r='50'/></switch>",
     {0, 90, 10, 100, 40}},
    {"<g display='none'><circle r='50' display='inline'/></g><g visibility='hidden'><circle "
     "r='50'/><g visibility='visible'>" UNIT "</g></g><circle r='50' fill='none'/>",
     {0, 90, 10, 100, 40}},
    {"<clipPath><circle r='50'/></clipPath><i:grid><circle r='50'/></i:grid>" UNIT,
     {0, 90, 10, 100, 40}},
    {"<path d='M0 0,H10,V10,H0,Z M 50 50'/>", {0, 90, 10, 100, 40}},
};

LOOP_TEST(elements_stand_where_they_are_seen, COUNT(pictures)) {
    json_t *answer = post_json(RENDER, svg_file("%s", pictures[_i].elements));
    expect_extent(answer, pictures[_i].extent, 1e-5, pictures[_i].elements);
    ck_assert_ptr_null(json_object_get(answer, "warnings"));
}
END_TEST

static const struct {
    const char *query, *root;
    double extent[5];
} pages[] = {
    {"", "width='2in' height='1in' viewBox='0 0 20 10'", {0, 0, 25.4, 25.4, 101.6}},
    {"&units=inch", "width='2in' height='1in' viewBox='0 0 20 10'", {0, 0, 1, 1, 4}},
    {"&frame=file", "width='2in' height='1in' viewBox='5 5 20 10'", {0, 0, 10, 10, 40}},
    {"", "width='4cm' viewBox='0 0 20 20'", {0, 20, 20, 40, 80}},
    {"", "width='100%' height='100%' viewBox='0 0 20 20'", {0, 10 * PX, 10 * PX, 20 * PX, 40 * PX}},
    {"&dpi=25.4", "width='30px' height='30'", {0, 20, 10, 30, 40}},
    {"&dpi=72", "width='30mm' height='10mm' viewBox='0 0 10 10'", {10, 0, 20, 10, 40}},
    {"", "width='9' style='width: 20mm; height:20mm' viewBox='0 0 20 20'", {0, 10, 10, 20, 40}},
    {"", "", {0, 0, 10 * PX, 10 * PX, 40 * PX}},
};

LOOP_TEST(the_page_gives_the_real_size, COUNT(pages)) {
    file drawing = text_file("<svg %s>" UNIT "</svg>", pages[_i].root);
    expect_extent(post_json(say(RENDER "%s", pages[_i].query), drawing), pages[_i].extent, 1e-12,
                  pages[_i].root);
}
END_TEST

TEST(colours_follow_the_cascade) {
    static const char *const rows[][3] = {
        {"", "fill='#0F0' stroke='none'", "#00ff00"},
        {"", "fill='red' stroke='rgb(0, 50%, 255)'", "#0080ff"},
        {"", "stroke='currentColor' color='hsl(120, 100%, 25%)'", "#008000"},
        {"", "stroke='url(#g)' fill='RebeccaPurple'", "#663399"},
        {"rect{stroke:blue}", "stroke='red'", "#0000ff"},
        {".b{stroke:blue} rect{stroke:red} *{stroke:lime}", "class='a b'", "#0000ff"},
        {".a{stroke:red} .b{stroke:blue}", "class='b a'", "#0000ff"},
        {"#r{stroke:blue} g .a.b{stroke:red}", "class='a b' id='r'", "#0000ff"},
        {"#r{stroke:red}", "id='r' style='stroke : blue;stroke:nonsense'", "#0000ff"},
        {"rect{stroke:blue !important}", "style='stroke:red'", "#0000ff"},
        {"<![CDATA[/* } */ circle, svg #top>g rect{stroke:blue} #top>rect{stroke:red} @media "
         "print{rect{stroke:red}}]]>",
         "", "#0000ff"},
        {"#top{stroke:blue}", "stroke='inherit'", "#0000ff"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        json_t *answer = post_json(
            RENDER,
            svg_file("<g id='top'><g><rect width='1' height='1' %s/></g></g><style>%s</style>",
                     rows[i][1], rows[i][0]));
        EXPECT(strcmp(text_at(answer, "curves/0/color"), rows[i][2]) == 0, "row %zu: %s", i,
               dump(answer));
        ck_assert_str_eq(text_at(answer, "curves/0/layer"), "top");
    }
}
END_TEST

TEST(layers_and_colours_are_chosen_by_name) {
    file badge = file_at("api/examples/badge.svg");
    json_t *cut = post_json(RENDER "&layers=Cut", badge);
    ck_assert_uint_eq(length_at(cut, "curves"), 2);
    ck_assert_str_eq(text_at(cut, "curves/1/id"), "hole");
    ck_assert(json_equal(cut, post_json(RENDER "&colors=FF0000", badge)));
    ck_assert(json_equal(cut, post_json(RENDER "&colors=%23f00,blue&layers=[\"Cut\"]", badge)));
    post_refused("invalid_value", 0, "\"Cut\", \"Engrave\"", RENDER "&layers=Cut,Score", badge);
    post_refused("invalid_value", 0, "\"#0000ff\", \"#ff0000\"", RENDER "&colors=00ff00", badge);
    post_refused("degenerate", 0, "asked for", RENDER "&layers=Cut&colors=blue", badge);
}
END_TEST

TEST(what_is_left_out_is_told) {
    json_t *answer = post_json(
        RENDER,
        svg_file("<text>a</text>\n<text>b</text><image/>\n<path id='p' d='M0 0H5V'/>\n<g "
                 "id='g'><use href='#g'/></g>\n<rect width='wide'/><use href='other.svg#a'/>"));
    ck_assert_uint_eq(length_at(answer, "warnings"), 6);
    ck_assert(number_at(warning_of(answer, "skipped"), "count") == 2 &&
              number_at(warning_of(answer, "skipped"), "line") == 2);
    ck_assert_str_eq(text_at(warning_of(answer, "bad_path"), "id"), "p");
    ck_assert(number_at(warning_of(answer, "recursive"), "line") == 5 &&
              warning_of(answer, "bad_attribute"));
    expect_extent(answer, (double[]){0, 100, 5, 100, 5}, 1e-12, "the path up to its error");
    ck_assert(warning_of(post_json(RENDER, svg_file("<g transform='rotate(14c)'>" UNIT "</g>")),
                         "bad_attribute"));
    ck_assert(warning_of(post_json(RENDER, svg_file("<svg width='5'>" UNIT "</svg>")), "skipped"));
    ck_assert(warning_of(post_json(RENDER "&colors=black", svg_file("<g opacity='0'>" UNIT "</g>")),
                         "transparent"));
    post_refused("degenerate", 0, "hidden", RENDER, svg_file("<g display='none'>" UNIT "</g>"));
    post_refused("degenerate", 0, "text (1). Convert text to paths", RENDER,
                 svg_file("<text>a</text>"));
}
END_TEST

TEST(entities_and_encodings_are_read) {
    static const char form[] =
        "<?xml version='1.0' encoding='%s'?><!DOCTYPE svg [<!ENTITY ns "
        "'http://www.w3.org/2000/svg'>]><svg xmlns='&ns;'><g id='%s'>" UNIT "</g></svg>";
    const file files[] = {
        text_file(form, "ISO-8859-1", "\xE9"), text_file(form, "windows-1252", "\xE9"),
        text_file(form, "UTF-8", "\xC3\xA9"), as_utf16(text_file(form, "UTF-16", "\xE9"))};
    for (size_t i = 0; i < COUNT(files); i++)
        ck_assert_str_eq(text_at(post_json(RENDER, files[i]), "curves/0/layer"), "\xC3\xA9");
}
END_TEST

TEST(what_only_looks_like_a_long_value_is_left_alone) {
    json_t *answer = post_json(
        RENDER, svg_file("<!-- a=\" --><path id=\"a name that is long enough to be lifted=\"%40s "
                         "d=\"M0 0 H10\n V10 H0 Z M 20 20 H 30 V 30 Z\"/>\n<text/>",
                         ""));
    ck_assert(length_at(answer, "curves") == 2 &&
              number_at(warning_of(answer, "skipped"), "line") == 4);
    ck_assert_str_eq(text_at(answer, "curves/1/id"), "a name that is long enough to be lifted=");
}
END_TEST

TEST(a_broken_document_gives_its_line) {
    post_refused("malformed_file", 3, "mismatched tag", RENDER, svg_file("<g>\n</h>"));
    post_refused("malformed_file", 4, "ends too early", RENDER,
                 text_file("\n\n<svg>\n<path d='M0"));
    post_refused("invalid_value", 3, "Line 3, \"far\"", RENDER,
                 svg_file("\n<circle id='far' r='9' transform='scale(1e30) scale(1e30)'/>"));
    post_refused(
        "malformed_file", 2, "another file", RENDER,
        text_file("<!DOCTYPE svg [<!ENTITY x SYSTEM 'api/examples/badge.svg'>]>\n<svg>&x;</svg>"));
}
END_TEST

/* The image of a circle under any map is the ellipse of the mapped axes. */
LOOP_TEST(conics_stay_exact_under_any_transform, 30) {
    seed(_i);
    point u = times(3, in_cube(2)), v = _i % 3 ? times(3, in_cube(2)) : POINT(u.x[1], -u.x[0]),
          c = times(50, in_cube(2));
    json_t *answer = post_json(
        "/conic/render?frame=file&tolerance=1e-3",
        svg_file("<circle r='2' transform='matrix(%.17g %.17g %.17g %.17g %.17g %.17g)'/>", u.x[0],
                 u.x[1], v.x[0], v.x[1], c.x[0], c.x[1]));
    conic truth = {ELLIPSE, c, times(2, u), times(2, v)};
    expect_polyline(at(answer, "curves/0"), dense_of(conic_at, &truth, 0, 2 * M_PI, 1e-6), 1e-3,
                    1e-6);
    ck_assert_str_eq(text_at(answer, "curves/0/conic/kind"), _i % 3 ? "ellipse" : "circle");
}
END_TEST
