#include "fuzz/mutate.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    MOST_SLOTS = 8192
};

/* A place in a tree: a member if it has a key, else an item. */
typedef struct {
    json_t *parent, *value;
    const char *key;
    size_t index;
} slot;

typedef struct {
    size_t count;
    slot items[MOST_SLOTS];
} slots;

static uint64_t state;

static size_t below(size_t count) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(state >> 33) % count;
}

static double near(double old) {
    static const double hard[] = {0,      1,      2,      3,     0.5,   64,     90,     180,
                                  360,    1e-6,   1e-9,   1e-15, 1e9,   1e17,   1e38,   1e100,
                                  1e-100, 1e-160, 1e-300, 1e154, 1e308, 5e-324, DBL_MAX};
    double sign = below(4) ? 1 : -1;
    switch (below(8)) {
    case 0:
    case 1:
        return sign * hard[below(sizeof hard / sizeof *hard)];
    case 2:
        return nextafter(old, below(2) ? INFINITY : -INFINITY);
    case 3:
        return old + sign * pow(10, -(double)below(17));
    case 4:
        return old * pow(10, (double)below(41) - 20);
    case 5:
        return -old;
    case 6:
        return (double)below(11) - 5;
    default:
        return old + (double)below(2001) / 500 - 2;
    }
}

double mutate_number(double old, unsigned seed) {
    state = seed;
    return near(old);
}

static void gather(json_t *parent, slots *all) {
    void *at = json_object_iter(parent);
    for (size_t i = 0; (at || i < json_array_size(parent)) && all->count < MOST_SLOTS; i++) {
        json_t *value = at ? json_object_iter_value(at) : json_array_get(parent, i);
        all->items[all->count++] = (slot){parent, value, at ? json_object_iter_key(at) : NULL, i};
        gather(value, all);
        at = at ? json_object_iter_next(parent, at) : NULL;
    }
}

/* A slot at random; by preference, one with this key, or else with a value of this one's type. */
static slot any_slot(const json_t *tree, const char *key, const json_t *like) {
    static slots all;
    all.count = 0;
    gather((json_t *)tree, &all);
    slot s = {0};
    for (int tries = 0; tries < 200 && all.count > 0; tries++) {
        s = all.items[below(all.count)];
        if (key ? s.key && strcmp(s.key, key) == 0
                : !like || json_typeof(like) == json_typeof(s.value))
            break;
    }
    return s;
}

static void replace(slot s, json_t *value) {
    if (value && s.key)
        json_object_set_new(s.parent, s.key, value);
    else if (value)
        json_array_set_new(s.parent, s.index, value);
}

/* Scales and moves all the numbers in arrays, which keeps points on their surface. */
static void transform(json_t *value, double scale, double shift) {
    const char *key;
    json_t *child;
    if (json_is_real(value))
        json_real_set(value, json_real_value(value) * scale + shift);
    for (size_t i = 0; i < json_array_size(value); i++)
        transform(json_array_get(value, i), scale, shift);
    json_object_foreach(value, key, child) {
        bool length = strcmp(key, "radius") == 0 || strcmp(key, "tolerance") == 0;
        if ((length || !json_is_real(child)) && strcmp(key, "triangles") != 0)
            transform(child, scale, length || strcmp(key, "radii") == 0 ? 0 : shift);
    }
}

static void change(json_t *request, const json_t *donors) {
    slot s = any_slot(request, NULL, NULL);
    if (!s.value)
        return;
    size_t way = below(16);
    if (way < 8 && json_is_number(s.value)) {
        replace(s, json_real(near(json_number_value(s.value))));
    } else if (way < 10) {
        slot from = below(2) ? any_slot(donors, s.key, s.value) : any_slot(request, NULL, s.value);
        replace(s, json_deep_copy(from.value));
    } else if (way == 10) {
        s.key ? json_object_del(s.parent, s.key) : json_array_remove(s.parent, s.index);
    } else if (way < 13 && !s.key) {
        json_t *copy = json_deep_copy(s.value);
        transform(copy, below(2) ? 1 : near(1), below(2) ? 0 : near(0));
        json_array_insert_new(s.parent, below(json_array_size(s.parent) + 1), copy);
    } else if (way < 14 && s.key) {
        json_t *other = json_deep_copy(any_slot(donors, s.key, NULL).parent);
        slot from = any_slot(other, NULL, NULL);
        if (from.parent == other && from.key)
            json_object_set(s.parent, from.key, from.value);
        json_decref(other);
    } else if (way == 14) {
        transform(below(2) ? request : s.value, near(1), below(3) ? 0 : near(0));
    } else {
        replace(s, json_is_boolean(s.value) ? json_boolean(json_is_false(s.value)) : json_null());
    }
}

void mutate_request(json_t *request, const json_t *donors, unsigned seed) {
    state = seed;
    do
        change(request, donors);
    while (below(4) == 0);
}
