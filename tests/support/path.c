/* A second reader of SVG path data, with arcs by the centre as the standard's appendix has them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/dense_curve.h"

static void add_arc(dense_curve *t, point a, point b, const double *n, double fineness) {
    double rx = fabs(n[0]), ry = fabs(n[1]), c = cos(n[2] * M_PI / 180), s = sin(n[2] * M_PI / 180);
    if (rx == 0 || ry == 0 || distance(a, b) == 0) {
        dense_add(t, b);
        return;
    }
    point half = times(0.5, minus(a, b));
    double x = (c * half.x[0] + s * half.x[1]) / rx, y = (c * half.x[1] - s * half.x[0]) / ry;
    double grow = fmax(1, hypot(x, y)), side = n[3] != n[4] ? 1 : -1;
    x /= grow;
    y /= grow;
    double offset = side * sqrt(fmax(0, 1 / (x * x + y * y) - 1));
    conic e = {ELLIPSE, .u = POINT(c * rx * grow, s * rx * grow),
               .v = POINT(-s * ry * grow, c * ry * grow)};
    e.center = plus(plus(minus(a, half), offset * y, e.u), -offset * x, e.v);
    double from = atan2(y + offset * x, x - offset * y),
           to = atan2(offset * x - y, -x - offset * y);
    to += n[4] != 0 ? 2 * M_PI * (to < from) : -2 * M_PI * (to > from);
    dense_follow(t, conic_at, &e, from, to, fineness);
}

static const char *read_arguments(const char *d, char command, double *numbers) {
    static const char counts[] = "M2L2H1V1C6S4Q4T2A7Z0";
    for (int i = 0; i < strchr(counts, command)[1] - '0'; i++) {
        char *end;
        d += strspn(d, " ,\t\r\n");
        bool flag = command == 'A' && (i == 3 || i == 4);
        numbers[i] = flag ? *d - '0' : strtod(d, &end);
        d = flag ? d + 1 : end;
    }
    return d + strspn(d, " ,\t\r\n");
}

static bool draws(dense_curve t) {
    for (size_t i = 1; i < t.count; i++)
        if (distance(t.points[i], t.points[0]) > 0)
            return true;
    return false;
}

dense_curve *dense_of_path(const char *d, double fineness, size_t *count) {
    dense_curve *all = keep(calloc(strlen(d) + 1, sizeof *all)), *t = all;
    point here = POINT(0), start = here, control = here;
    char letter = 'M', before = 'M';
    for (d += strspn(d, " \t\r\n"); *d; before = (char)toupper(letter)) {
        letter = (char)(isalpha(*d) ? *d++ : letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter);
        char command = (char)toupper(letter);
        double n[7] = {0};
        d = read_arguments(d, command, n);
        point base = islower(letter) ? here : POINT(0), p[4] = {here, here};
        size_t degree = strchr("CS", command) ? 3 : strchr("QT", command) ? 2 : 1, first = 1;
        if (strchr("ST", command) && first++ && strchr(command == 'S' ? "CS" : "QT", before))
            p[1] = plus(times(2, here), -1, control);
        for (size_t i = first, k = command == 'A' ? 5 : 0; i <= degree; i++, k += 2)
            p[i] = plus(base, 1, POINT(n[k], n[k + 1]));
        if (strchr("HVZ", command))
            p[1] = command == 'Z'   ? start
                   : command == 'H' ? POINT(p[1].x[0], here.x[1])
                                    : POINT(here.x[0], base.x[1] + n[0]);
        if (command == 'A')
            add_arc(t, here, p[1], n, fineness);
        else if (degree > 1)
            dense_follow(t, bezier_at, &(bezier){degree + 1, p, NULL}, 0, 1, fineness);
        else if (command != 'M')
            dense_add(t, p[1]);
        control = p[degree - 1];
        here = p[degree];
        if (strchr("MZ", command)) {
            t += draws(*t);
            t->count = 0;
            dense_add(t, start = here);
        }
    }
    *count = (size_t)(t - all) + draws(*t);
    return all;
}
