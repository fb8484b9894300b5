#include "source/svg_path.h"

#include <ctype.h>
#include <stdio.h>

static void skip_spaces(svg_path *p) {
    while (is_space(*p->at) && *p->at != '\v')
        p->at++;
}

static void skip_separator(svg_path *p) {
    skip_spaces(p);
    if (*p->at == ',' && !p->first_argument) {
        p->at++;
        skip_spaces(p);
    }
    p->first_argument = false;
}

static double number(svg_path *p) {
    double value = 0;
    if (p->wanted)
        return 0;
    skip_separator(p);
    const char *end = read_decimal(p->at, p->end, &value);
    if (end && fabs(value) <= CN_MAX_COORDINATE)
        p->at = end;
    else
        p->wanted = end ? "a number within 1e50" : "a number";
    return value;
}

static bool flag(svg_path *p) {
    if (!p->wanted)
        skip_separator(p);
    if (!p->wanted && *p->at != '0' && *p->at != '1')
        p->wanted = "a flag, 0 or 1,";
    return !p->wanted && *p->at++ == '1';
}

static cn_vec point(svg_path *p) {
    double x = number(p), y = number(p);
    return p->relative ? cn_vec2(p->point.x[0] + x, p->point.x[1] + y) : cn_vec2(x, y);
}

static void line_to(svg_path *p, cn_curve *curve, cn_vec to) {
    if (!p->wanted)
        cn_curve_add_line(p->ctx, curve, p->point, to);
    p->point = to;
}

static void axis_line(svg_path *p, cn_curve *curve, int k) {
    cn_vec to = p->point;
    to.x[k] = number(p) + (p->relative ? to.x[k] : 0);
    line_to(p, curve, to);
}

/* A smooth command mirrors the last control point if it follows one of `family`. */
static void bezier(svg_path *p, cn_curve *curve, size_t degree, const char *family) {
    cn_vec points[4];
    points[0] = points[1] = p->point;
    if (family && strchr(family, p->previous))
        points[1] = cn_add(p->point, cn_sub(p->point, p->control));
    for (size_t i = family ? 2 : 1; i <= degree; i++)
        points[i] = point(p);
    if (!p->wanted)
        cn_curve_add_bezier(p->ctx, curve, degree + 1, points, NULL);
    p->control = points[degree - 1];
    p->point = points[degree];
}

static void arc(svg_path *p, cn_curve *curve) {
    cn_endpoint_arc given = {.from = p->point};
    given.rx = number(p);
    given.ry = number(p);
    given.rotation_deg = number(p);
    given.large = flag(p);
    given.counterclockwise = flag(p);
    p->point = given.to = point(p);
    if (!p->wanted)
        cn_curve_add_endpoint_arc(p->ctx, curve, given);
}

static void draw(svg_path *p, cn_curve *curve) {
    switch (p->command) {
    case 'M':
        p->start = p->point = point(p);
        break;
    case 'Z':
        cn_curve_add_closing_line(p->ctx, curve);
        p->point = p->start;
        break;
    case 'L':
        line_to(p, curve, point(p));
        break;
    case 'H':
    case 'V':
        axis_line(p, curve, p->command == 'V');
        break;
    case 'C':
    case 'S':
        bezier(p, curve, 3, p->command == 'S' ? "CS" : NULL);
        break;
    case 'Q':
    case 'T':
        bezier(p, curve, 2, p->command == 'T' ? "QT" : NULL);
        break;
    default:
        arc(p, curve);
    }
    p->previous = p->command;
}

static bool starts_number(const char *at) {
    at += *at == '+' || *at == '-';
    return is_digit(at[*at == '.']);
}

/* More numbers repeat the command; after a move, as lines. */
static bool read_command(svg_path *p) {
    skip_spaces(p);
    if (p->lenient && *p->at == ',' && p->previous)
        skip_separator(p);
    if (p->previous && p->previous != 'Z' && (*p->at == ',' || starts_number(p->at))) {
        p->command = (char)(p->previous == 'M' ? 'L' : p->previous);
        return true;
    }
    if (!*p->at)
        return false;
    p->command = (char)(is_letter(*p->at) ? *p->at & ~' ' : '?');
    if (!strchr(p->previous ? "MZLHVCSQTA" : "M", p->command)) {
        p->wanted = p->previous ? "a command, one of M Z L H V C S Q T A," : "the command M";
        return false;
    }
    p->relative = *p->at++ != p->command;
    p->first_argument = p->command != 'Z';
    return true;
}

svg_path svg_path_start(cn_context *ctx, slice text, bool lenient) {
    return (svg_path){ctx, text.bytes, text.bytes, slice_end(text), lenient, .wanted = NULL};
}

bool svg_path_next(svg_path *p, cn_curve *curve) {
    const cn_error *error = cn_context_error(p->ctx);
    *curve = cn_curve_new(2);
    while (!p->wanted && error->status == CN_OK && read_command(p)) {
        draw(p, curve);
        if (curve->count > 0 && (p->command == 'M' || p->command == 'Z'))
            break;
    }
    return curve->count > 0 && error->status == CN_OK;
}

void svg_path_describe(const svg_path *p, char *sentence, size_t room) {
    char found[24] = "the data ends";
    if (*p->at)
        snprintf(found, sizeof found,
                 isgraph((unsigned char)*p->at) ? "it has \"%c\"" : "it has another sign", *p->at);
    snprintf(sentence, room, "The path data needs %s at offset %td (from 0), but %s.", p->wanted,
             p->at - p->text, found);
}
