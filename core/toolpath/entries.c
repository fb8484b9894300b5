#include "toolpath/entries.h"

enum {
    CHOICES = CN_MOST_ENTRIES + 1,
    SLIDES = 6
};

/* A contour of few arcs gets all its joints, as a corner is often best. */
static void spread(const cn_contour *c, cn_entries *e) {
    size_t joints = c->count <= CN_MOST_ENTRIES / 2 ? c->count : 0;
    for (; e->count < joints; e->count++)
        e->points[e->count] = c->arcs[e->count].start;
    double pitch = c->length / (double)(CN_MOST_ENTRIES - joints), ahead = pitch / 2;
    for (const cn_arc2 *a = c->arcs; a < c->arcs + c->count; ahead -= 2 * a++->half)
        while (ahead < 2 * a->half && e->count < CN_MOST_ENTRIES) {
            e->points[e->count++] = cn_arc2_point(a, ahead - a->half);
            ahead += pitch;
        }
}

const cn_entries *cn_spread_entries(const cn_tour *t) {
    cn_entries *entries = cn_alloc_zeroed(t->ctx, t->count, sizeof *entries);
    for (size_t i = 0; entries && i < t->count; i++)
        if (t->contours[i].closed)
            spread(&t->contours[i], &entries[i]);
    return entries;
}

static size_t choices_at(const cn_tour *t, const cn_entries *entries, size_t place) {
    return place == 0 ? 1 : 1 + entries[t->visits[place].path].count;
}

/* Choice 0 is the visit as it stands. */
static cn_visit choice_at(const cn_tour *t, const cn_entries *entries, size_t place,
                          size_t choice) {
    cn_visit v = t->visits[place];
    if (choice > 0)
        v.in = v.out = entries[v.path].points[choice - 1];
    return v;
}

/* Viterbi's algorithm. */
void cn_choose_entries(cn_tour *t, const cn_entries *entries) {
    unsigned char(*before)[CHOICES] = cn_alloc_zeroed(t->ctx, t->count + 1, sizeof *before);
    if (!cn_spend(t->ctx, 3.0 * CHOICES * CHOICES * (double)t->count))
        return;
    double travel[2][CHOICES] = {{0}};
    for (size_t place = 1; place <= t->count; place++)
        for (size_t k = 0; k < choices_at(t, entries, place); k++) {
            cn_xy in = choice_at(t, entries, place, k).in;
            double least = INFINITY;
            for (size_t i = 0; i < choices_at(t, entries, place - 1); i++) {
                double sum = travel[(place - 1) % 2][i] +
                             xy_distance(choice_at(t, entries, place - 1, i).out, in);
                before[place][k] = sum < least ? (unsigned char)i : before[place][k];
                least = cn_min(least, sum);
            }
            travel[place % 2][k] = least;
        }
    size_t best = 0;
    for (size_t k = 1; k < choices_at(t, entries, t->count); k++)
        best = travel[t->count % 2][k] < travel[t->count % 2][best] ? k : best;
    for (size_t place = t->count; place > 0; best = before[place--][best])
        t->visits[place] = choice_at(t, entries, place, best);
}

/* Weiszfeld's step, which never lengthens the two legs: to the point that is nearest to the mean of
 * their far ends, weighted by nearness. */
static void slide(cn_tour *t, size_t place) {
    cn_visit *v = &t->visits[place];
    cn_xy from = v[-1].out, to = place < t->count ? v[1].in : from;
    double back = xy_distance(from, v->in), both = back + xy_distance(v->in, to);
    if (both > 0)
        v->in = v->out =
            cn_contour_nearest(&t->contours[v->path], xy_lerp(from, to, back / both)).point;
}

void cn_slide_entries(cn_tour *t) {
    for (int round = 0; round < SLIDES; round++)
        for (size_t place = 1; place <= t->count && !cn_failed(t->ctx); place++)
            if (t->contours[t->visits[place].path].closed)
                slide(t, place);
}
