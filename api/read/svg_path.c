/* SVG path data, by the grammar of SVG 1.1. An error refuses the whole path, and gives its offset.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "read/geometry.h"

typedef struct {
    field d;
    const char *text, *at;
    curve_list *list;
    cn_curve curve;
    cn_vec start, point;
    cn_vec control; /* the last control point, for a smooth command to mirror */
    char previous;  /* the last command, in upper case */
    bool relative, first_argument;
} parser;

static void fail(const parser *p, const char *wanted) {
    long offset = p->at - p->text;
    char found[24] = "the data ends";
    if (*p->at)
        snprintf(found, sizeof found,
                 isgraph((unsigned char)*p->at) ? "it has \"%c\"" : "it has another sign", *p->at);
    note *problem =
        field_fail(p->d, "invalid_value", "The path data needs %s at offset %ld (from 0), but %s.",
                   wanted, offset, found);
    if (problem)
        problem->figures[0] = (problem_figure){"offset", offset};
}

static void skip_spaces(parser *p) {
    p->at += strspn(p->at, " \t\r\n\f");
}

static void skip_separator(parser *p) {
    skip_spaces(p);
    if (*p->at == ',' && !p->first_argument) {
        p->at++;
        skip_spaces(p);
    }
    p->first_argument = false;
}

static size_t count_digits(const char *text) {
    return strspn(text, "0123456789");
}

/* The length of the number that `text` starts with, or 0. */
static size_t number_length(const char *text) {
    size_t length = *text == '+' || *text == '-', digits = count_digits(text + length);
    length += digits;
    if (text[length] == '.') {
        size_t decimals = count_digits(text + length + 1);
        digits += decimals;
        length += 1 + decimals;
    }
    if (digits > 0 && (text[length] == 'e' || text[length] == 'E')) {
        size_t sign = text[length + 1] == '+' || text[length + 1] == '-';
        size_t exponent = count_digits(text + length + 1 + sign);
        length += exponent > 0 ? 1 + sign + exponent : 0;
    }
    return digits > 0 ? length : 0;
}

static double number(parser *p) {
    skip_separator(p);
    size_t length = number_length(p->at);
    char *end;
    /* strtod reads further only in "0x…", which is the number 0 and then an error. */
    double value = length > 0 ? strtod(p->at, &end) : 0;
    if (length == 0)
        fail(p, "a number");
    else if (end != p->at + length)
        value = 0;
    else if (!(fabs(value) <= CN_MAX_COORDINATE))
        fail(p, "a number within 1e50");
    p->at += length;
    return all_ok(p->d) ? value : 0;
}

static bool flag(parser *p) {
    skip_separator(p);
    if (*p->at != '0' && *p->at != '1') {
        fail(p, "a flag, 0 or 1,");
        return false;
    }
    return *p->at++ == '1';
}

static cn_vec point(parser *p) {
    double x = number(p), y = number(p);
    return p->relative ? cn_vec2(p->point.x[0] + x, p->point.x[1] + y) : cn_vec2(x, y);
}

static void end_subpath(parser *p) {
    if (p->curve.count > 0)
        curve_list_add(p->list, p->d, p->curve);
    p->curve = cn_curve_new(2);
}

static void line_to(parser *p, cn_vec to) {
    cn_curve_add_line(p->d.job->ctx, &p->curve, p->point, to);
    p->point = to;
}

static void axis_line(parser *p, int k) {
    cn_vec to = p->point;
    to.x[k] = number(p) + (p->relative ? to.x[k] : 0);
    line_to(p, to);
}

/* A smooth command mirrors the last control point if it follows one of `family`. */
static void bezier(parser *p, size_t degree, const char *family) {
    cn_vec points[4] = {p->point, p->point};
    if (family && strchr(family, p->previous))
        points[1] = cn_add(p->point, cn_sub(p->point, p->control));
    for (size_t i = family ? 2 : 1; i <= degree; i++)
        points[i] = point(p);
    cn_curve_add_bezier(p->d.job->ctx, &p->curve, degree + 1, points, NULL);
    p->control = points[degree - 1];
    p->point = points[degree];
}

static void arc(parser *p) {
    cn_endpoint_arc given = {.from = p->point};
    given.rx = number(p);
    given.ry = number(p);
    given.rotation_deg = number(p);
    given.large = flag(p);
    given.counterclockwise = flag(p);
    p->point = given.to = point(p);
    cn_curve_add_endpoint_arc(p->d.job->ctx, &p->curve, given);
}

static void draw(parser *p, char command) {
    switch (command) {
    case 'M':
        end_subpath(p);
        p->start = p->point = point(p);
        break;
    case 'Z':
        cn_curve_add_closing_line(p->d.job->ctx, &p->curve);
        end_subpath(p);
        p->point = p->start;
        break;
    case 'L':
        line_to(p, point(p));
        break;
    case 'H':
    case 'V':
        axis_line(p, command == 'V');
        break;
    case 'C':
    case 'S':
        bezier(p, 3, command == 'S' ? "CS" : NULL);
        break;
    case 'Q':
    case 'T':
        bezier(p, 2, command == 'T' ? "QT" : NULL);
        break;
    default:
        arc(p);
    }
    p->previous = command;
    skip_spaces(p);
}

void read_path_data(field d, curve_list *list) {
    parser p = {.d = d, .text = read_text(d), .list = list, .curve = cn_curve_new(2)};
    size_t before = list->curves.count;
    p.at = p.text;
    skip_spaces(&p);
    while (*p.at && all_ok(d)) {
        char command = (char)toupper((unsigned char)*p.at);
        if (!strchr(p.previous ? "MZLHVCSQTA" : "M", command)) {
            fail(&p, p.previous ? "a command, one of M Z L H V C S Q T A," : "the command M");
            break;
        }
        p.relative = *p.at++ != command;
        p.first_argument = true;
        draw(&p, command);
        /* More numbers repeat the command; after a move, as lines. */
        while (command != 'Z' && all_ok(d) && (*p.at == ',' || number_length(p.at) > 0))
            draw(&p, (char)(command == 'M' ? 'L' : command));
    }
    end_subpath(&p);
    if (settle(d) && list->curves.count == before)
        field_warn(d, "empty", "The path data draws nothing, so it gives no curve.");
}
