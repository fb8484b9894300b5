/* The SVG export: measured by its path data, and drawn by rsvg-convert. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/point.h"

enum {
    STEPS = 200,
    MOST_SAMPLES = 100 * STEPS
};

static point bezier_at(const point *p, int degree, double t) {
    return degree == 0 ? *p
                       : plus(times(1 - t, bezier_at(p, degree - 1, t)), t,
                              bezier_at(p + 1, degree - 1, t));
}

static point rotated(point p, double angle) {
    return POINT(p.x[0] * cos(angle) - p.x[1] * sin(angle),
                 p.x[0] * sin(angle) + p.x[1] * cos(angle));
}

/* The small arc with the seven numbers of an A command, found on the unit circle. */
static point arc_at(point from, const double *n, double t) {
    double tilt = n[2] * M_PI / 180, side = n[4] != 0 ? 1 : -1;
    point chord = rotated(minus(POINT(n[5], n[6]), from), -tilt);
    chord = POINT(chord.x[0] / n[0], chord.x[1] / n[1]);
    double half = asin(norm(chord) / 2);
    EXPECT(n[3] == 0 && half <= M_PI / 3 + 1e-9, "an arc is over 120 degrees");
    point p = times(2 * sin(half * t), rotated(unit(chord), side * half * (t - 1)));
    return plus(from, 1, rotated(POINT(p.x[0] * n[0], p.x[1] * n[1]), tilt));
}

static size_t sample_path(char *d, point *samples) {
    size_t count = 0;
    for (char command = 0; *d != '"' && *d != 'Z';) {
        command = *d == ' ' ? command : *d;
        int degree = command == 'C' ? 3 : command == 'Q' ? 2 : 1;
        double n[7] = {0};
        d++;
        for (int k = 0; k < (command == 'A' ? 7 : 2 * degree); k++)
            n[k] = strtod(d, &d);
        point p[] = {count ? samples[count - 1] : POINT(n[0], n[1]), POINT(n[0], n[1]),
                     POINT(n[2], n[3]), POINT(n[4], n[5])};
        EXPECT(count + STEPS <= MOST_SAMPLES, "the path is too long");
        for (int i = 1; i <= STEPS; i++)
            samples[count++] = command == 'A' ? arc_at(p[0], n, (double)i / STEPS)
                                              : bezier_at(p, degree, (double)i / STEPS);
    }
    return count;
}

/* How far the first polyline strays from the second. */
static double stray(const point *a, size_t m, const point *b, size_t n) {
    double worst = 0;
    for (size_t i = 0; i < m; i += 13) {
        double nearest = INFINITY;
        for (size_t k = 1; k < n; k++)
            nearest = fmin(nearest, distance_to_chord(a[i], b[k - 1], b[k]));
        worst = fmax(worst, nearest);
    }
    return worst;
}

static point circle(double t) {
    return rotated(POINT(2, 0), 2 * M_PI * t);
}
static point ellipse(double t) {
    return plus(POINT(5, -2), 1,
                rotated(POINT(3 * cos(1.5 * M_PI * t), -sin(1.5 * M_PI * t)), M_PI / 6));
}
static point wide_arc(double t) {
    return rotated(POINT(1, 0), 179 * M_PI / 180 * t);
}
static point parabola(double t) {
    return POINT(3 * t - 1, pow(3 * t - 1, 2) / 4);
}
static point hyperbola(double t) {
    return POINT(2 * cosh(2 * t - 1), sinh(2 * t - 1));
}
static point cubic(double t) {
    return POINT(3 * t, 3 * t * t * t);
}
static point quartic(double t) {
    return POINT(4 * t, pow(t, 4));
}

/* The tolerance is 0.01. An exact command is off only by the test's own chords. */
static const struct {
    const char *shape, *command;
    point (*at)(double t);
    double within;
} shapes[] = {
    {"'circle','radius':2", "A", circle, 1e-4},
    {"'ellipse','radii':[3,1],'center':[5,-2],'rotation_deg':30,'sweep_deg':-270", "A", ellipse,
     1e-4},
    {"'circle','radius':1,'sweep_deg':179", "A", wide_arc, 1e-4},
    {"'parabola','focal_length':1,'range':[-1,2]", "Q", parabola, 1e-4},
    {"'bezier','points':[[0,0],[1,0],[2,0],[3,3]]", "C", cubic, 1e-4},
    {"'hyperbola','radii':[2,1],'range':[-1,1]", "C", hyperbola, 0.01},
    {"'bezier','points':[[0,0],[1,0],[2,0],[3,0],[4,1]]", "C", quartic, 0.01},
};

static char *picture(int shape) {
    return ask_raw("/conic/render?format=svg", "{'shape':{'type':%s},'tolerance':0.01}",
                   shapes[shape].shape)
        .body;
}

LOOP_TEST(the_path_is_the_shape_inside_the_view_box, COUNT(shapes)) {
    static point drawn[MOST_SAMPLES], truth[1001];
    char *svg = picture(_i), *d = strstr(svg, " d=\""), *view = strstr(svg, "viewBox=\"");
    EXPECT(d && view && strstr(d, shapes[_i].command) && strstr(svg, "fill=\"none\""), "%s", svg);
    double box[4];
    view = strchr(view, '"');
    for (int k = 0; k < 4; k++)
        box[k] = strtod(view + 1, &view);
    for (int i = 0; i <= 1000; i++) {
        truth[i] = shapes[_i].at(i / 1000.0);
        for (int k = 0; k < 2; k++)
            EXPECT(truth[i].x[k] > box[k] && truth[i].x[k] < box[k] + box[k + 2], "%s is cut", svg);
    }
    size_t count = sample_path(d + 4, drawn);
    EXPECT_NEAR(stray(drawn, count, truth, COUNT(truth)), 0, shapes[_i].within);
    EXPECT_NEAR(stray(truth, COUNT(truth), drawn, count), 0, shapes[_i].within);
}
END_TEST

/* The size of the PNG that rsvg-convert draws. */
static long drawn_size(const char *svg) {
    FILE *png = tmpfile();
    ck_assert_ptr_nonnull(png);
    FILE *reader = popen(say("rsvg-convert >/dev/fd/%d", fileno(png)), "w");
    EXPECT(reader && fputs(svg, reader) >= 0 && pclose(reader) == 0, "rsvg-convert failed: %s",
           svg);
    fseek(png, 0, SEEK_END);
    long size = ftell(png);
    fclose(png);
    return size;
}

LOOP_TEST(rsvg_draws_something, COUNT(shapes) + 1) {
    const char *svg =
        (size_t)_i < COUNT(shapes)
            ? picture(_i)
            : ask_raw("/conic/render?format=svg", "{'shape':{'type':'svg','d':'M0 0H9'}}").body;
    const char *blank = say("%.*s</svg>", (int)(strstr(svg, "<path") - svg), svg);
    ck_assert_int_gt(drawn_size(svg), drawn_size(blank));
}
END_TEST

TEST(a_request_for_polylines_draws_them) {
    const char *svg = ask_raw("/conic/render?format=svg",
                              "{'shape':{'type':'circle','radius':1},'steps':4,'decimals':3}")
                          .body;
    EXPECT(strstr(svg, "d=\"M1 0L0 1 -1 0 0 -1Z\""), "%s", svg);
}
END_TEST
