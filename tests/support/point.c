#include "support/point.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

double distance_to_chord(point p, point from, point to) {
    point chord = minus(to, from), offset = minus(p, from);
    double square = dot(chord, chord), share = square > 0 ? dot(offset, chord) / square : 0;
    return norm(plus(offset, share < 0 ? 0 : share > 1 ? -1 : -share, chord));
}

point point_of(const json_t *array) {
    point p = POINT(0);
    EXPECT(json_array_size(array) >= 2 && json_array_size(array) <= DIMS, "%.80s is no point",
           dump(array));
    for (size_t k = 0; k < json_array_size(array); k++) {
        EXPECT(json_is_number(json_array_get(array, k)), "%.80s is no point", dump(array));
        p.x[k] = json_number_value(json_array_get(array, k));
    }
    return p;
}

point *points_of(const json_t *array, size_t *count) {
    *count = json_array_size(array);
    point *points = keep(calloc(*count + 1, sizeof *points));
    for (size_t i = 0; i < *count; i++)
        points[i] = point_of(json_array_get(array, i));
    return points;
}

static char *print_numbers(char *out, const double *numbers, size_t count) {
    *out++ = '[';
    for (size_t i = 0; i < count; i++)
        out += snprintf(out, 28, "%s%.17g", i > 0 ? "," : "", numbers[i]);
    *out++ = ']';
    return out;
}

char *show_numbers(const double *numbers, size_t count) {
    char *text = keep(calloc(count + 1, 28));
    print_numbers(text, numbers, count);
    return text;
}

char *show(point p, int dim) {
    return show_numbers(p.x, (size_t)dim);
}

char *show_points(const point *points, size_t count, int dim) {
    char *text = keep(calloc(count + 1, 28 * (size_t)dim + 4)), *out = text;
    for (size_t i = 0; i < count; i++) {
        *out++ = i > 0 ? ',' : '[';
        out = print_numbers(out, points[i].x, (size_t)dim);
    }
    *out = ']';
    return text;
}

static uint64_t state;

void seed(int number) {
    state = (uint64_t)number * 0xD1342543DE82EF95U + 1;
}

/* SplitMix64 */
double uniform(double low, double high) {
    uint64_t z = state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return low + (high - low) * (double)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

int pick(int count) {
    return (int)uniform(0, count);
}

point in_cube(int dim) {
    point p = POINT(0);
    for (int k = 0; k < dim; k++)
        p.x[k] = uniform(-1, 1);
    return p;
}

point on_sphere(int dim) {
    point p = POINT(0);
    for (int k = 0; k < dim; k++) {
        double radius = sqrt(-2 * log(1 - uniform(0, 1)));
        p.x[k] = radius * cos(uniform(0, 2 * M_PI));
    }
    return unit(p);
}

similarity random_similarity(int dim) {
    similarity s = {.scale = pow(1e6, pick(3) - 1)};
    s.shift = times(100 * s.scale, in_cube(dim));
    for (int i = 0; i < dim; i++) {
        point axis = on_sphere(dim);
        for (int k = 0; k < 2 * i; k++)
            axis = unit(plus(axis, -dot(axis, s.axes[k % i]), s.axes[k % i]));
        s.axes[i] = axis;
    }
    return s;
}

point turned(const similarity *s, point direction) {
    point image = POINT(0);
    for (int k = 0; k < DIMS; k++)
        image = plus(image, direction.x[k], s->axes[k]);
    return image;
}

point moved(const similarity *s, point p) {
    return plus(s->shift, s->scale, turned(s, p));
}
