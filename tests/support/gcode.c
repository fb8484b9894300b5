#include "support/gcode.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *line, *at;
    size_t decimals;
    double millimetres, fineness;
} reader;

static bool take(reader *r, const char *text) {
    bool there = strncmp(r->at, text, strlen(text)) == 0;
    r->at += there ? strlen(text) : 0;
    return there;
}

static double word(reader *r, const char *address) {
    static const char digits[] = "0123456789";
    EXPECT(take(r, address), "\"%s\" is missing in %.80s", address, r->line);
    bool negative = take(r, "-");
    size_t whole = strspn(r->at, digits);
    EXPECT(whole > 0 && r->at[whole] == '.' && strspn(r->at + whole + 1, digits) == r->decimals,
           "a number lacks its decimals in %.80s", r->line);
    double size = strtod(r->at, NULL);
    EXPECT(size > 0 || !negative, "there is a -0 in %.80s", r->line);
    r->at += whole + 1 + r->decimals;
    return negative ? -size : size;
}

static void end_line(reader *r) {
    EXPECT(take(r, "\n") && r->at - r->line < 80, "too much is in %.80s", r->line);
    r->line = r->at;
}

/* As LinuxCNC does, it blends the first radius into the second. */
static void follow_arc(reader *r, dense_curve *path, point to, double sense) {
    point from = path->points[path->count - 1];
    double i = word(r, " I"), j = word(r, " J");
    point a = POINT(-i, -j), b = plus(minus(to, from), 1, a);
    double first = norm(a), second = norm(b), sweep = atan2(sense * cross(a, b).x[2], dot(a, b));
    EXPECT(fabs(first - second) * r->millimetres < 0.001, "the radii differ in %.80s", r->line);
    EXPECT(fmin(first, second) * r->millimetres > 0.00127 &&
               fmax(first, second) * r->millimetres <= 1e4,
           "the radius is out of range in %.80s", r->line);
    /* grbl makes a full circle of less than 5e-7. */
    EXPECT(fabs(sweep) == M_PI || sweep > 5e-7, "over half a turn is cut by %.80s", r->line);
    int count = (int)ceil(fabs(sweep) * sqrt(first / (8 * r->fineness)));
    for (int k = 1; k < count; k++) {
        double share = (double)k / count, angle = atan2(-j, -i) + sense * fabs(sweep) * share;
        point spoke = times(first + share * (second - first), POINT(cos(angle), sin(angle)));
        dense_add(path, plus(from, 1, minus(spoke, a)));
    }
}

static void read_move(reader *r, toolpaths *all) {
    bool rapid = take(r, "G0"), straight = !rapid && take(r, "G1");
    double sense = rapid || straight ? 0 : take(r, "G2") ? -1 : take(r, "G3");
    EXPECT(rapid || (all->count > 0 && (straight || sense != 0)), "a stray line: %.80s", r->line);
    point to = POINT(word(r, " X"));
    to.x[1] = word(r, " Y");
    to.x[2] = sense == 0 && r->at[0] == ' ' ? word(r, " Z") : 0;
    all->count += rapid;
    dense_curve *path = &all->paths[all->count - 1];
    EXPECT(rapid || distance(path->points[path->count - 1], to) > 0, "the ends meet in %.80s",
           r->line);
    if (sense != 0)
        follow_arc(r, path, to, sense);
    dense_add(path, to);
    all->lines += straight;
    all->arcs += sense != 0;
    end_line(r);
}

toolpaths read_gcode(const char *text, double fineness) {
    reader r = {text, text, 4, 1, fineness};
    toolpaths all = {.inches = take(&r, "G20\n")};
    EXPECT((all.inches || take(&r, "G21\n")) && take(&r, "G90 G17 G94\n"), "no preamble: %.400s",
           text);
    r.decimals += all.inches;
    r.millimetres = all.inches ? 25.4 : 1;
    all.feed = word(&r, "F");
    EXPECT(all.feed > 0, "the feed is not positive");
    end_line(&r);
    size_t rapids = 0;
    for (const char *c = text; *c; c++)
        rapids += c[0] == 'G' && c[1] == '0';
    all.paths = keep(calloc(rapids + 1, sizeof *all.paths));
    while (strcmp(r.at, "M2\n") != 0)
        read_move(&r, &all);
    return all;
}

double max_error_of(api_response response) {
    EXPECT(response.status == 200, "the export was refused: %s", response.body);
    double error = NAN;
    for (size_t i = 0; i < (size_t)response.header_count; i++)
        if (strcmp(response.headers[i].name, "Conica-Max-Error") == 0)
            error = strtod(response.headers[i].value, NULL);
    EXPECT(error >= 0, "Conica-Max-Error is missing");
    return error;
}
