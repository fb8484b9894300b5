#include "toolpath/tour.h"

enum {
    NEIGHBOURS = 10, /* a move must join a path to one of so many near it */
    LONGEST_RUN = 3, /* of visits that Or-opt moves */
    ROUNDS = 12,
    /* The search ends after so many steps, each a move tried or a visit shifted. */
    STEPS_A_PATH = 1500,
    STEPS_AT_LEAST = 2000000,
};

#define WORTHWHILE 1e-3 /* of the travel: a round that saves less is the last */

typedef struct {
    cn_tour *tour;
    cn_visit *visits;
    size_t last;    /* the place of the last visit */
    size_t *places; /* of each path */
    size_t (*neighbours)[NEIGHBOURS];
    bool *settled; /* for each path: no move was found since its legs changed */
    double steps, noise;
} search;

/* From a point to the visit at a place. After the last, the tool stays where it is. */
static double leg_to(const search *s, cn_xy from, size_t place) {
    return place > s->last ? 0 : xy_distance(from, s->visits[place].in);
}

static double leg_after(const search *s, size_t place) {
    return leg_to(s, s->visits[place].out, place + 1);
}

static void unsettle(const search *s, size_t leg) {
    for (size_t place = leg > 0 ? leg : 1; place <= leg + 1 && place <= s->last; place++)
        s->settled[s->visits[place].path] = false;
}

/* Whether one of the visits from `first` to `last` must come before one from `low` to `high`. */
static bool must_precede(search *s, size_t first, size_t last, size_t low, size_t high) {
    const cn_tour *t = s->tour;
    for (size_t place = first; place <= last; place++, s->steps--)
        for (size_t path = s->visits[place].path, k = t->firsts[path]; k < t->firsts[path + 1]; k++)
            if (s->places[t->outers[k]] >= low && s->places[t->outers[k]] <= high)
                return true;
    return false;
}

static void reverse(search *s, size_t first, size_t last) {
    for (; first <= last; first++, last--, s->steps--) {
        cn_visit a = s->visits[first], b = s->visits[last];
        s->visits[first] = (cn_visit){b.path, b.out, b.in};
        s->visits[last] = (cn_visit){a.path, a.out, a.in};
        s->places[b.path] = first;
        s->places[a.path] = last;
    }
}

static bool try_reversal(search *s, size_t first, size_t last) {
    s->steps--;
    if (first < 1 || first > last)
        return false;
    double saved = leg_after(s, first - 1) + leg_after(s, last) -
                   xy_distance(s->visits[first - 1].out, s->visits[last].out) -
                   leg_to(s, s->visits[first].in, last + 1);
    if (saved <= s->noise || must_precede(s, first, last, first, last))
        return false;
    reverse(s, first, last);
    unsettle(s, first - 1);
    unsettle(s, last);
    return true;
}

/* Moves the visits from `first` to `last`, either way round, into the leg after `leg`. Taking them
 * out saves `freed`. */
static bool try_shift(search *s, size_t first, size_t last, double freed, size_t leg) {
    s->steps--;
    if (leg + 1 >= first && leg <= last)
        return false;
    cn_xy from = s->visits[leg].out, in = s->visits[first].in, out = s->visits[last].out;
    double forwards = xy_distance(from, in) + leg_to(s, out, leg + 1),
           backwards = xy_distance(from, out) + leg_to(s, in, leg + 1);
    bool turn = backwards < forwards && !must_precede(s, first, last, first, last),
         later = leg > last;
    if (freed + leg_after(s, leg) - (turn ? backwards : forwards) <= s->noise ||
        (later ? must_precede(s, first, last, last + 1, leg)
               : must_precede(s, leg + 1, first - 1, first, last)))
        return false;
    unsettle(s, first - 1);
    unsettle(s, last);
    unsettle(s, leg);
    if (!turn)
        reverse(s, first, last);
    reverse(s, later ? last + 1 : leg + 1, later ? leg : first - 1);
    reverse(s, later ? first : leg + 1, later ? leg : last);
    return true;
}

static bool improve_at(search *s, size_t path) {
    size_t here = s->places[path];
    const size_t *near = s->neighbours[path];
    if (try_reversal(s, 1, here) || try_reversal(s, here, s->last) || try_reversal(s, here, here))
        return true;
    for (int k = 0; k < NEIGHBOURS; k++) {
        size_t there = s->places[near[k]], low = here < there ? here : there,
               high = here + there - low;
        if (try_reversal(s, low + 1, high) || try_reversal(s, low, high - 1))
            return true;
    }
    for (size_t length = 1; length <= LONGEST_RUN; length++)
        for (size_t back = 0; back < length && back<here; back += length> 1 ? length - 1 : 1) {
            size_t first = here - back, last = first + length - 1;
            if (last > s->last)
                continue;
            double freed = leg_after(s, first - 1) + leg_after(s, last) -
                           leg_to(s, s->visits[first - 1].out, last + 1);
            for (int k = 0; k < 2 * NEIGHBOURS && freed > s->noise; k++)
                if (try_shift(s, first, last, freed, s->places[near[k / 2]] - (size_t)(k % 2)))
                    return true;
        }
    return false;
}

/* The paths that are nearest to one, in order. Until it is full, it ends with that path itself. */
typedef struct {
    size_t own, *paths;
    double distances[NEIGHBOURS];
} shortlist;

/* Returns how near the next must be to get in. An `end` is 2i for the way into visit i + 1, and 2i
 * + 1 for the way out. */
static double offer(const search *s, shortlist *list, size_t end, cn_xy from) {
    const cn_visit *v = &s->visits[end / 2 + 1];
    double distance = xy_distance(from, end % 2 ? v->out : v->in);
    int k = 0;
    while (k < NEIGHBOURS - 1 && list->paths[k] != v->path)
        k++;
    if (v->path != list->own && distance < list->distances[k]) {
        for (; k > 0 && list->distances[k - 1] > distance; k--) {
            list->paths[k] = list->paths[k - 1];
            list->distances[k] = list->distances[k - 1];
        }
        list->paths[k] = v->path;
        list->distances[k] = distance;
    }
    return list->distances[NEIGHBOURS - 1];
}

static void list_neighbours(const search *s, const cn_box_tree *ends, size_t leaf) {
    const cn_visit *v = &s->visits[ends->items[leaf] / 2 + 1];
    shortlist list = {.own = v->path, .paths = s->neighbours[v->path]};
    for (int k = 0; k < NEIGHBOURS; k++) {
        list.paths[k] = v->path;
        list.distances[k] = INFINITY;
    }
    /* The leaves beside its own are near it, and give the searches a small reach to start with. */
    double reach = INFINITY;
    for (size_t span = (size_t)2 * NEIGHBOURS, i = leaf > span ? leaf - span : 0;
         i <= leaf + span && i < ends->count; i++)
        reach = offer(s, &list, ends->items[i], v->in);
    for (int side = 0; side < (s->tour->contours[v->path].closed ? 1 : 2); side++) {
        cn_xy from = side ? v->out : v->in;
        cn_box_search near = {ends, xy_rect(from), reach, 0};
        for (size_t end; reach > 0 && cn_box_search_next(&near, &end);)
            reach = near.reach = offer(s, &list, end, from);
    }
}

/* By the points at which the paths are now entered and left. */
static void find_neighbours(const search *s, cn_rect *points) {
    for (size_t place = 1; place <= s->last; place++) {
        points[2 * place - 2] = xy_rect(s->visits[place].in);
        points[2 * place - 1] = xy_rect(s->visits[place].out);
    }
    cn_box_tree ends = cn_box_tree_of(s->tour->ctx, points, 2 * s->last);
    for (size_t leaf = 0; leaf < ends.count; leaf++)
        if (ends.items[leaf] % 2 == 0)
            list_neighbours(s, &ends, leaf);
}

static double detour(const search *s, size_t place, cn_xy point) {
    return xy_distance(s->visits[place - 1].out, point) + leg_to(s, point, place + 1);
}

/* Weiszfeld's steps, each of which shortens the two legs: to the point that is nearest to the mean
 * of their far ends, weighted by nearness. */
static cn_xy descend(const search *s, size_t place, cn_xy point) {
    const cn_contour *c = &s->tour->contours[s->visits[place].path];
    cn_xy from = s->visits[place - 1].out, to = place < s->last ? s->visits[place + 1].in : from;
    for (int step = 0; step < 2; step++) {
        double back = xy_distance(from, point), both = back + xy_distance(point, to);
        point = cn_contour_nearest(c, xy_lerp(from, to, both > 0 ? back / both : 0)).point;
    }
    return point;
}

static void enter_anew(search *s, size_t place) {
    cn_visit *v = &s->visits[place];
    const cn_xy starts[] = {v->in, s->visits[place - 1].out,
                            s->visits[place + (place < s->last)].in};
    double before = detour(s, place, v->in), least = before;
    for (int k = 0; k < 3; k++) {
        cn_xy point = descend(s, place, starts[k]);
        if (detour(s, place, point) < least) {
            least = detour(s, place, point);
            v->in = v->out = point;
        }
    }
    s->steps -= 100;
    if (least < (1 - WORTHWHILE) * before) {
        unsettle(s, place - 1);
        unsettle(s, place);
    }
}

static double travel(const search *s) {
    double sum = 0;
    for (size_t place = 0; place < s->last; place++)
        sum += leg_after(s, place);
    return sum;
}

static void settle_all(search *s) {
    for (bool again = true; again;) {
        again = false;
        for (size_t path = 0; path < s->last && s->steps > 0; path++)
            while (!s->settled[path] && s->steps > 0) {
                s->settled[path] = true;
                again |= improve_at(s, path);
            }
    }
}

void cn_improve_tour(cn_tour *tour) {
    cn_context *ctx = tour->ctx;
    size_t count = tour->count;
    search s = {tour,
                tour->visits,
                count,
                cn_alloc(ctx, count, sizeof *s.places),
                cn_alloc(ctx, count, sizeof *s.neighbours),
                cn_alloc_zeroed(ctx, count, sizeof *s.settled),
                cn_max(STEPS_AT_LEAST, STEPS_A_PATH * (double)count),
                0};
    cn_rect *ends = cn_alloc(ctx, 2 * count, sizeof *ends);
    if (!cn_spend(ctx, 4 * s.steps))
        return;
    for (size_t place = 1; place <= count; place++)
        s.places[s.visits[place].path] = place;
    double before = INFINITY, now = travel(&s);
    s.noise = CN_ROUNDOFF * now;
    for (int round = 0; round < ROUNDS && s.steps > 0 && now < (1 - WORTHWHILE) * before; round++) {
        find_neighbours(&s, ends);
        if (cn_failed(ctx))
            return;
        settle_all(&s);
        for (size_t place = 1; place <= count; place++)
            if (tour->contours[s.visits[place].path].closed)
                enter_anew(&s, place);
        before = now;
        now = travel(&s);
    }
}
