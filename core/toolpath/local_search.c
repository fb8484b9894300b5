#include "toolpath/local_search.h"

#include <stdint.h>

#include "toolpath/entries.h"
#include "toolpath/neighbours.h"

enum {
    LONGEST_RUN = 3,  /* of visits that Or-opt moves */
    NEAR_PLACES = 12, /* a kick of neighbours spans about so many */
    LONG_OF = 6,      /* a kick cuts the longest of up to so many legs */
    ROUNDS = 4,       /* of kicks; the neighbours and entries are chosen anew between them */
    JOURNAL = 512,    /* changes that a kick may lead to */
};

/* A step is a distance measured or a visit moved, and takes about this much work. */
#define STEP_WORK 4
#define STEPS_A_PATH 4000 /* to reach the first optimum */

/* Kicks take a tenth off the travel of real drawings, and ten times as many would gain 1% more. */
#define KICKING_A_PAIR 2000
#define MOST_KICKING 4e6

/* A reversal or, if `last` is 0, a new entry. */
typedef struct {
    size_t first, last;
    cn_xy entry;
} change;

typedef struct {
    cn_tour *tour;
    cn_visit *visits;
    size_t *places; /* of each path */
    const cn_neighbours *neighbours;
    const cn_entries *entries;
    size_t *stack, height; /* of the paths whose legs have changed since no move was found */
    bool *stacked;
    change *journal; /* since the last kick */
    size_t changes;
    double saved; /* since then */
    double steps, noise;
    uint64_t dice;
} search;

static double leg(const search *s, size_t index) {
    return cn_leg_length(s->tour, index);
}

static void unsettle(search *s, size_t index) {
    for (size_t place = index > 0 ? index : 1; place <= index + 1 && place <= s->tour->count;
         place++) {
        size_t path = s->visits[place].path;
        if (!s->stacked[path])
            s->stacked[s->stack[s->height++] = path] = true;
    }
}

/* Whether one of the visits from `first` to `last` must come before one of those up to `end`, from
 * `begin`. */
static bool must_precede(search *s, size_t first, size_t last, size_t begin, size_t end) {
    const cn_tour *t = s->tour;
    for (size_t place = first; place <= last; place++, s->steps -= 0.5)
        for (size_t path = s->visits[place].path, k = t->firsts[path]; k < t->firsts[path + 1]; k++)
            if (s->places[t->outers[k]] >= begin && s->places[t->outers[k]] <= end)
                return true;
    return false;
}

/* Returns what undoes it. */
static change apply(search *s, change c) {
    if (c.last == 0) {
        cn_xy old = s->visits[c.first].in;
        s->visits[c.first].in = s->visits[c.first].out = c.entry;
        c.entry = old;
    }
    for (size_t first = c.first, last = c.last; first <= last; first++, last--, s->steps--) {
        cn_visit a = s->visits[first], b = s->visits[last];
        s->visits[first] = (cn_visit){b.path, b.out, b.in};
        s->visits[last] = (cn_visit){a.path, a.out, a.in};
        s->places[b.path] = first;
        s->places[a.path] = last;
    }
    return c;
}

static void make(search *s, change c) {
    s->journal[s->changes++ % JOURNAL] = apply(s, c);
}

static void reverse(search *s, size_t first, size_t last) {
    make(s, (change){.first = first, .last = last});
}

/* 2-opt: turns round what lies between two legs. */
static bool try_reversal(search *s, size_t a, size_t b) {
    size_t low = a < b ? a : b, high = a + b - low;
    double saved = leg(s, low) + leg(s, high) -
                   xy_distance(s->visits[low].out, s->visits[high].out) -
                   (low < high ? cn_way_to(s->tour, s->visits[low + 1].in, high + 1) : INFINITY);
    s->steps -= 4;
    if (saved <= s->noise || must_precede(s, low + 1, high, low + 1, high))
        return false;
    reverse(s, low + 1, high);
    unsettle(s, low);
    unsettle(s, high);
    s->saved += saved;
    return true;
}

/* 3-opt: the two stretches between three legs change places, if that saves more than `least`. */
static bool try_exchange(search *s, size_t x, size_t y, size_t z, double least) {
    size_t a = x < y ? x : y, c = x + y - a, b = z < a ? a : z > c ? c : z;
    a = z < a ? z : a;
    c = z > c ? z : c;
    if (a == b || b == c)
        return false;
    const cn_tour *t = s->tour;
    double saved = leg(s, a) + leg(s, b) + leg(s, c) - cn_way_to(t, s->visits[a].out, b + 1) -
                   cn_way_to(t, s->visits[c].out, a + 1) - cn_way_to(t, s->visits[b].out, c + 1);
    s->steps -= 6;
    if (saved <= least || must_precede(s, a + 1, b, b + 1, c))
        return false;
    unsettle(s, a);
    unsettle(s, b);
    unsettle(s, c);
    reverse(s, a + 1, b);
    reverse(s, b + 1, c);
    reverse(s, a + 1, c);
    s->saved += saved;
    return true;
}

/* Moves that put a shorter leg in the place of one of the path's two. */
static bool try_new_legs(search *s, size_t here) {
    const cn_visit *v = &s->visits[here];
    const size_t *near = s->neighbours[v->path].paths;
    double before = leg(s, here - 1), after = leg(s, here);
    if (try_reversal(s, 0, here) || try_reversal(s, here - 1, s->tour->count) ||
        try_reversal(s, here - 1, here))
        return true;
    for (int k = 0; k < CN_NEIGHBOURS; k++, s->steps -= 3) {
        size_t there = s->places[near[k]];
        if ((xy_distance(v->out, s->visits[there].out) < after && try_reversal(s, here, there)) ||
            (xy_distance(v->in, s->visits[there].in) < before &&
             try_reversal(s, here - 1, there - 1)))
            return true;
        if (xy_distance(v->out, s->visits[there].in) >= after)
            continue;
        if (try_exchange(s, here, there - 1, s->tour->count, s->noise))
            return true;
        for (int i = 0; i < CN_NEIGHBOURS && there > 1; i++)
            if (try_exchange(s, here, there - 1,
                             s->places[s->neighbours[s->visits[there - 1].path].paths[i]] - 1,
                             s->noise))
                return true;
    }
    return false;
}

static double distance_to(const cn_rect *box, cn_xy point) {
    return xy_distance(point, (cn_xy){cn_clamp(point.x, box->min[0], box->max[0]),
                                      cn_clamp(point.y, box->min[1], box->max[1])});
}

/* The shortest way from place `from` through a closed path to place `to`, if it is under `most`. */
static double way_through(search *s, size_t from, size_t to, cn_visit *v, double most) {
    const cn_rect *box = &s->tour->contours[v->path].box;
    cn_xy start = s->visits[from].out;
    s->steps -= 4;
    if (distance_to(box, start) + (to > s->tour->count ? 0 : distance_to(box, s->visits[to].in)) >=
        most)
        return most;
    const cn_entries *e = &s->entries[v->path];
    double least = xy_distance(start, v->in) + cn_way_to(s->tour, v->in, to);
    for (size_t k = 0; k < e->count; k++, s->steps -= 2) {
        double way = xy_distance(start, e->points[k]) + cn_way_to(s->tour, e->points[k], to);
        if (way < least) {
            least = way;
            v->in = v->out = e->points[k];
        }
    }
    return least;
}

static bool try_new_entry(search *s, size_t here) {
    cn_visit v = s->visits[here];
    double now = leg(s, here - 1) + leg(s, here),
           saved = now - way_through(s, here - 1, here + 1, &v, now);
    if (saved <= s->noise)
        return false;
    make(s, (change){.first = here, .entry = v.in});
    unsettle(s, here - 1);
    unsettle(s, here);
    s->saved += saved;
    return true;
}

/* Or-opt: moves a run of visits into a leg, turned round or, if it is one closed path, entered
 * anew. Taking it out saves `freed`. */
static bool try_shift(search *s, size_t first, size_t last, double freed, size_t into) {
    if (into + 1 >= first && into <= last)
        return false;
    cn_visit run = {s->visits[first].path, s->visits[first].in, s->visits[last].out};
    bool loose = first == last && s->entries[run.path].count > 0, later = into > last;
    double most = freed + leg(s, into), way = loose ? way_through(s, into, into + 1, &run, most)
                                                    : xy_distance(s->visits[into].out, run.out) +
                                                          cn_way_to(s->tour, run.in, into + 1);
    s->steps -= 3;
    if (most - way <= s->noise || must_precede(s, first, last, first, later ? into : last) ||
        (!later && must_precede(s, into + 1, first - 1, first, last)))
        return false;
    unsettle(s, first - 1);
    unsettle(s, last);
    unsettle(s, into);
    if (loose)
        make(s, (change){.first = first, .entry = run.in});
    reverse(s, later ? last + 1 : into + 1, later ? into : first - 1);
    reverse(s, later ? first : into + 1, later ? into : last);
    s->saved += most - way;
    return true;
}

static bool try_shifts(search *s, size_t first) {
    const size_t *near = s->neighbours[s->visits[first].path].paths;
    for (size_t last = first; last < first + LONGEST_RUN && last <= s->tour->count; last++) {
        double freed = leg(s, first - 1) + leg(s, last) -
                       cn_way_to(s->tour, s->visits[first - 1].out, last + 1);
        for (int k = 0; k < CN_NEIGHBOURS && freed > s->noise; k++)
            if (try_shift(s, first, last, freed, s->places[near[k]]) ||
                (last == first && try_shift(s, first, last, freed, s->places[near[k]] - 1)))
                return true;
    }
    return false;
}

/* Until no move is found, or the journal has no room for one more. */
static void settle(search *s, size_t room) {
    while (s->height > 0) {
        size_t path = s->stack[--s->height], here = s->places[path];
        s->stacked[path] = false;
        if (s->steps > 0 && s->changes + 3 <= room &&
            ((s->entries[path].count > 0 && try_new_entry(s, here)) || try_new_legs(s, here) ||
             try_shifts(s, here)))
            unsettle(s, s->places[path]);
    }
}

static void settle_all(search *s) {
    cn_choose_entries(s->tour, s->entries);
    for (size_t place = s->tour->count; place > 0; place--)
        unsettle(s, place);
    settle(s, SIZE_MAX);
}

/* Below `bound`, and the same on every run. */
static size_t roll(search *s, size_t bound) {
    s->dice = s->dice * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(s->dice >> 33) % bound;
}

/* The longest of a few. */
static size_t long_leg(search *s, int tries) {
    size_t best = roll(s, s->tour->count + 1);
    for (; tries > 1; tries--, s->steps -= 4) {
        size_t other = roll(s, s->tour->count);
        best = leg(s, other) > leg(s, best) ? other : best;
    }
    return best;
}

static size_t leg_near(search *s, size_t index) {
    size_t low = index > NEAR_PLACES ? index - NEAR_PLACES : 0,
           high = index + NEAR_PLACES < s->tour->count ? index + NEAR_PLACES : s->tour->count;
    return low + roll(s, high - low + 1);
}

/* Exchanges two stretches, short ones or those between long legs, and settles. It is undone if the
 * tour got longer. */
static void kick(search *s) {
    int tries = 1 + (int)roll(s, LONG_OF);
    size_t first = long_leg(s, tries), legs[2];
    bool far = roll(s, 2) == 1;
    for (int k = 0; k < 2; k++)
        legs[k] = far ? long_leg(s, tries) : leg_near(s, first);
    s->changes = 0;
    s->saved = 0;
    s->steps -= 10;
    try_exchange(s, first, legs[0], legs[1], -INFINITY);
    settle(s, JOURNAL);
    while (s->saved < 0 && s->changes > 0)
        apply(s, s->journal[--s->changes]);
}

void cn_improve_tour(cn_tour *tour) {
    cn_context *ctx = tour->ctx;
    size_t count = tour->count;
    double kicking = cn_min(KICKING_A_PAIR * cn_square((double)count), MOST_KICKING);
    search s = {.tour = tour,
                .visits = tour->visits,
                .places = cn_alloc(ctx, count, sizeof *s.places),
                .neighbours = cn_find_neighbours(tour),
                .entries = cn_spread_entries(tour),
                .stack = cn_alloc(ctx, count, sizeof *s.stack),
                .stacked = cn_alloc_zeroed(ctx, count, sizeof *s.stacked),
                .journal = cn_alloc(ctx, JOURNAL, sizeof *s.journal),
                .steps = STEPS_A_PATH * (double)count};
    if (count == 0 || !cn_spend(ctx, STEP_WORK * (s.steps + 2 * kicking)))
        return;
    double travel = 0;
    for (size_t place = 1; place <= count; place++) {
        s.places[s.visits[place].path] = place;
        travel += leg(&s, place - 1);
    }
    s.noise = CN_TIE * travel;
    settle_all(&s);
    for (int round = 0; round < ROUNDS && count > 1; round++) {
        s.neighbours = cn_find_neighbours(tour);
        if (!s.neighbours)
            return;
        for (s.steps = kicking / ROUNDS; s.steps > 0;)
            kick(&s);
        s.steps = kicking / ROUNDS;
        settle_all(&s);
    }
    cn_slide_entries(tour);
}
