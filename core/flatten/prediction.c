/* Equal steps of the predicted sum give equal errors, except across a line or an inflection. A
 * chord over a line may reach half a step into each side, and one over an inflection about a whole
 * step. So those chords are placed first, and the runs between them filled. What then fails is
 * spread anew by its measured errors. */
#include "flatten/prediction.h"

#include "base/lanes.h"
#include "flatten/one_circle.h"
#include "flatten/stand_in.h"

#define FLAT 0.2         /* a piece of fewer chords counts as a line, */
#define SHORT_LINE 0.1   /* unless its square is below this share of its neighbours' chords' */
#define SMOOTH_REACH 0.9 /* into each side of an inflection; 0.93 would just hold on a cubic */
#define MARGIN 1.002     /* on the measured sum */
#define MOST_WASTE 0.04  /* of the chords, beside one: beyond it the search takes over */
#define MOST_GROWTH 1.05 /* of the chords, by mending */
#define FEW_CHORDS 12    /* below this, one chord too many is a tenth */
#define MANY_CHORDS 50   /* and from here on under 2% */
#define SHORT_LOBE 4     /* chords from one inflection to the next, with which that is made good */
#define LONG_PIECE 0.25  /* the same share for a curved piece */
#define LEAST_USED 0.88
#define SLACK_TELLS 30 /* chords: with fewer, it is mostly that of rounding up */
#define CHORD_WORK 15

enum {
    ROUNDS = 6,
    OVAL_PIECES = 4,
    AT_ONCE =
        16 /* vertices are written, used or not: few runs have more, so the branch is foreseen */
};

void cn_predictor_start(cn_context *ctx, cn_predictor *p) {
    p->pieces = (cn_flat_pieces){.ctx = ctx, .room = CN_FEW_PIECES, .items = p->first_room.pieces};
    p->runs = p->first_room.runs;
    p->run_room = CN_FEW_PIECES;
    p->lists = p->first_room.lists;
    p->vertex_room = CN_FEW_VERTICES;
}

/* The square of the length of one of its chords. */
static double step_of(const cn_flat_piece *p) {
    return p->square / (p->chords * p->chords);
}

/* As good as a line: it takes next to no chords, though it is about as long as one of a
 * neighbour's. */
static bool is_flat(const cn_flat_pieces *all, const cn_flat_piece *p) {
    if (p->side == 0 || p->kind == CN_FLAT_CIRCLE || p->chords >= FLAT)
        return p->side == 0;
    return (p > all->items && p->square > LONG_PIECE * step_of(p - 1)) ||
           (p + 1 < all->items + all->count && p->square > LONG_PIECE * step_of(p + 1));
}

/* The sum of the pieces from `p` on that turn as it does, as far as `enough`. The stretch's end
 * counts for one more. */
static double lobe_from(const cn_flat_pieces *all, const cn_flat_piece *p, double enough) {
    const cn_flat_piece *q = p, *end = all->items + all->count;
    while (q < end && q->side == p->side && !is_flat(all, q) && q->before - p->before < enough)
        q++;
    return q->before - p->before + (q == end);
}

/* About the length of the first chord, from a piece on, forwards or backwards. */
static double first_step(const cn_flat_pieces *all, const cn_flat_piece *p, int way) {
    const cn_flat_piece *last = way > 0 ? all->items + all->count - 1 : all->items;
    double length = 0, chords = 0;
    for (; chords + p->chords < 1 && p != last && p[way].side == p->side; p += way) {
        length += sqrt(p->square);
        chords += p->chords;
    }
    return length + (1 - chords) * sqrt(p->square) / cn_max(p->chords, 1 - chords);
}

/* Ends the last run at `to`, and starts one at `from`. */
static bool divide(cn_predictor *p, double to, double back, double from, double ahead, bool fixed) {
    if (p->run_count == p->run_room && !CN_GROW(p->pieces.ctx, p->runs, p->run_count, p->run_room))
        return false;
    cn_run *next = &p->runs[p->run_count++];
    next[-1].to = to;
    next[-1].reaches[1] = back;
    next[-1].fixed[1] = fixed;
    *next = (cn_run){.from = from, .reaches = {ahead}, .fixed = {fixed}};
    return true;
}

/* Between two arcs, the chord errs alike on both sides if it reaches (1 + σ)/2 into each, where σ²
 * is twice that side's share of the steps' squares. */
static double reach_across(double own, double other) {
    return SMOOTH_REACH * (1 + sqrt(2 * own * own / (own * own + other * other))) / 2;
}

/* From the end of a line, which is on it, a chord reaches farther the shorter the line is. */
static double reach_beyond(double square, double step, bool from_end) {
    return from_end ? 0.49 + 0.5 / (1 + 3 * sqrt(square / step)) : 0.499;
}

/* Returns about how many chords the search would save. */
static double find_runs(cn_predictor *p) {
    const cn_flat_piece *first = p->pieces.items, *end = first + p->pieces.count, *bend = NULL;
    double waste = 0, line = 0, flat = 0; /* since the last bend: the squares, and the chords */
    p->run_count = 1;
    *p->runs = (cn_run){0};
    for (const cn_flat_piece *q = first; q <= end; q++) {
        if (q < end && is_flat(&p->pieces, q)) {
            line += q->square;
            flat += q->chords;
            continue;
        }
        const cn_run *run = &p->runs[p->run_count - 1];
        double to = q->before - flat, length = to - run->from;
        if (line > 0 && (bend || q < end) &&
            line > SHORT_LINE *
                       cn_min(bend ? step_of(bend) : INFINITY, q < end ? step_of(q) : INFINITY)) {
            waste += flat > 1 ? flat : bend && run->reaches[0] > 0 && length < FLAT ? 0.5 : 0;
            double room = 1 - cn_min(flat * flat, 0.9);
            double back = bend ? room * reach_beyond(line, step_of(bend), q == end) : 0,
                   ahead = q < end ? room * reach_beyond(line, step_of(q), !bend) : 0;
            if (!divide(p, bend ? to : 0, back, q->before, ahead, false))
                return INFINITY;
        } else if (bend && q < end && q->side != bend->side) {
            double steps[2] = {first_step(&p->pieces, bend, -1), first_step(&p->pieces, q, 1)};
            double back = reach_across(steps[0], steps[1]),
                   ahead = reach_across(steps[1], steps[0]),
                   lobe = lobe_from(&p->pieces, q, ahead + 1.3);
            if (length < back + cn_max(run->reaches[0], 0.3) || lobe < ahead + 1.3)
                waste += cn_min(0.9, 2 * cn_min(length, lobe));
            else if (!divide(p, to, back, q->before, ahead, true))
                return INFINITY;
        } else {
            waste += flat;
        }
        bend = q;
        line = flat = 0;
    }
    p->runs[p->run_count - 1].to = end->before;
    return waste;
}

/* The lists of the vertices, and one for their next places. They keep nothing. */
static double *make_room(cn_predictor *p, double count, cn_vertices *v) {
    cn_context *ctx = p->pieces.ctx;
    size_t needed =
        cn_points_fit(ctx, count / 2, cn_at("tolerance")) ? (size_t)count + (size_t)2 * AT_ONCE : 0;
    if (needed > p->vertex_room) {
        p->vertex_room = needed > 2 * p->vertex_room ? needed : 2 * p->vertex_room;
        p->lists = cn_alloc(ctx, p->vertex_room, CN_VERTEX_LISTS * sizeof *p->lists);
    }
    size_t room = p->vertex_room;
    *v = (cn_vertices){
        0, p->lists, p->lists + room, p->lists + 2 * room, p->lists + 3 * room, p->lists + 4 * room,
        0};
    return cn_failed(ctx) ? NULL : p->lists + 5 * room;
}

/* Rounded up, without the library. */
static size_t whole(double chords) {
    size_t count = chords > 0 ? (size_t)(int64_t)chords : 0;
    return count + ((double)(int64_t)count < chords);
}

static void spread_evenly(cn_run *run, cn_vertices *v) {
    double from = run->from + (run->fixed[0] ? run->reaches[0] : 0),
           length = run->to - from - (run->fixed[1] ? run->reaches[1] : 0);
    double lead = run->fixed[0] ? 0 : run->reaches[0],
           ends = lead + (run->fixed[1] ? 0 : run->reaches[1]);
    size_t chords = whole(length - ends);
    double steps = (double)(int64_t)chords + ends, step = steps > 0 ? length / steps : 0,
           place = from + lead * step;
    run->first = v->count;
    run->last = run->first + chords;
    cn_lanes places = place + (cn_lanes){0, 1, 2, 3} * step;
    for (double *at = v->places + run->first, *last = at + chords; at <= last;
         at += AT_ONCE, places += AT_ONCE * step)
#pragma GCC unroll 4
        for (int k = 0; k < AT_ONCE; k += CN_LANES)
            CN_LANES_AT(at + k) = places + k * step;
    v->count = run->last + 1;
}

/* How many predicted chords the one from a vertex is worth; one that fails, `penalty` times that.
 */
static double worth_of(const cn_vertices *v, size_t vertex, double limit, double penalty) {
    double length = v->places[vertex + 1] - v->places[vertex],
           worth = sqrt(sqrt(v->errors[vertex]) / limit);
    return isinf(worth) ? 2 : worth > 1 ? penalty * worth : cn_max(worth, 0.3 * cn_min(length, 1));
}

/* Adds the run's new places to a list. False if they would be more than `most`. */
static bool spread_by_errors(const cn_run *run, const cn_vertices *v, double limit, double penalty,
                             double *places, size_t *count, double most) {
    double from = v->places[run->first], to = v->places[run->last], head = 0, tail = 0, sum = 0,
           square = limit * limit;
    if (run->first > 0 && v->errors[run->first - 1] > square)
        head = cn_max(from - run->from, 0) * (1 - 1 / worth_of(v, run->first - 1, limit, penalty));
    if (run->last + 1 < v->count && v->errors[run->last] > square)
        tail = cn_max(run->to - to, 0) * (1 - 1 / worth_of(v, run->last, limit, penalty));
    bool holds = head + tail == 0;
    for (size_t k = run->first; k < run->last; k++)
        holds &= v->errors[k] <= square;
    for (size_t k = run->first; k < run->last && !holds; k++)
        sum += worth_of(v, k, limit, penalty);
    double chords = holds ? (double)(run->last - run->first) : ceil(MARGIN * (head + sum + tail)),
           step = (head + sum + tail) / chords;
    if (!((double)*count + chords + 1 <= most))
        return false;
    double done = 0, worth = 0;
    for (size_t i = 0, k = run->first; i <= (size_t)chords; i++) {
        double wanted = (double)i * step - head;
        for (; !holds && k < run->last && done + (worth = worth_of(v, k, limit, penalty)) <= wanted;
             k++)
            done += worth;
        places[(*count)++] =
            holds ? v->places[run->first + i]
            : wanted < 0 || k == run->last
                ? v->places[k] + wanted - done
                : v->places[k] + (wanted - done) / worth * (v->places[k + 1] - v->places[k]);
    }
    return true;
}

static void measure(cn_predictor *p, cn_vertices *v) {
    double total = p->pieces.items[p->pieces.count].before;
    if (v->count == 1)
        v->places[v->count++] = total;
    size_t count = v->count;
    cn_measure_vertices(&p->pieces, v);
    v->places[count - 1] = total;
    v->worst = v->count == count ? v->worst : NAN;
    p->pieces.ctx->work += CHORD_WORK * (double)(count + 4 * p->pieces.count);
}

static bool mend(cn_predictor *p, cn_vertices *v, double *spare, double limit, double most) {
    double penalty = cn_square(MARGIN);
    for (int round = 1; round < ROUNDS && v->worst > limit * limit;
         round++, penalty = 3 * penalty - 2) {
        size_t count = 0;
        for (cn_run *run = p->runs; run < p->runs + p->run_count; run++) {
            size_t first = count;
            if (!spread_by_errors(run, v, limit, penalty, spare, &count, most))
                return false;
            run->first = first;
            run->last = count - 1;
        }
        double *old = v->places;
        v->places = spare;
        v->count = count;
        spare = old;
        measure(p, v);
    }
    return v->worst <= limit * limit;
}

/* Vertices on a stand-in go to the segment that it stands for. */
static void move_to_segments(const cn_flat_pieces *pieces, const cn_vertices *v) {
    for (size_t i = 0; i < pieces->count; i++) {
        const cn_flat_piece *p = &pieces->items[i];
        const double *range = p->other.range;
        for (size_t k = p->first; k < p[1].first && p->kind == CN_FLAT_CURVE && p->other.segment;
             k++) {
            cn_xy point =
                cn_segment_xy(p->other.segment, pieces->origin,
                              range[0] + (v->parameters[k] - (double)i) * (range[1] - range[0]));
            v->x[k] = point.x;
            v->y[k] = point.y;
        }
    }
}

static void hand_over(cn_trace *trace, cn_xy origin, cn_vertices v) {
    double *points = cn_trace_extend(trace, (double)(int64_t)(v.count - 2));
    for (size_t k = 1; points && k + 1 < v.count; k++) {
        *points++ = origin.x + v.x[k];
        *points++ = origin.y + v.y[k];
    }
}

/* Beside the search's, the prediction may have a chord too many, and one more at each inflection.
 * Lines, arcs and ovals are predicted best; a free curve with few chords is worth searching. */
static bool is_too_rough(const cn_predictor *p, double total, double waste) {
    double doubt = 1 + waste;
    for (size_t i = 0; i < p->run_count; i++)
        doubt += p->runs[i].fixed[0];
    bool regular = p->pieces.circular || (doubt == 1 && p->pieces.count >= OVAL_PIECES);
    for (size_t i = 0; i < p->pieces.count; i++)
        regular |= p->pieces.items[i].kind == CN_FLAT_LINE;
    bool exact = p->pieces.circular && !p->pieces.coarse && doubt == 1;
    double least = FEW_CHORDS * sqrt(doubt);
    return !exact &&
           total < (regular ? least : cn_max(MANY_CHORDS, least + SHORT_LOBE * (doubt - 1)));
}

/* Inflections and short lines can leave so much of the chords unused that the search is worth its
 * time. */
static bool is_slack(const cn_predictor *p, const cn_vertices *v, double limit, double waste) {
    bool inflects = waste > 0.5;
    for (size_t i = 0; i < p->run_count; i++)
        inflects |= p->runs[i].fixed[0];
    if (!inflects || v->count < SLACK_TELLS)
        return false;
    double used = 0;
    for (size_t k = 0; k + 1 < v->count; k++)
        used += sqrt(sqrt(v->errors[k]) / limit);
    return used < LEAST_USED * (double)(v->count - 1);
}

/* Adds all vertices but the last, and gives their error. */
static bool trace_runs(cn_trace *trace, cn_predictor *p, double limit, bool alone, double *error) {
    const cn_flat_pieces *pieces = &p->pieces;
    double total = pieces->items[pieces->count].before, waste = find_runs(p);
    if (waste > 1 + MOST_WASTE * total)
        return false;
    if ((alone || pieces->misfit > 0) && is_too_rough(p, total, waste))
        return false;
    double most = MOST_GROWTH * total + 2 * (double)p->run_count + 2;
    cn_vertices v;
    double *spare = make_room(p, most, &v);
    if (!spare)
        return false;
    for (cn_run *run = p->runs; run < p->runs + p->run_count; run++)
        spread_evenly(run, &v);
    measure(p, &v);
    if (!mend(p, &v, spare, limit - 2 * pieces->misfit, most) || is_slack(p, &v, limit, waste))
        return false;
    if (pieces->misfit > 0)
        move_to_segments(pieces, &v);
    hand_over(trace, pieces->origin, v);
    *error = sqrt(v.worst) + 2 * pieces->misfit;
    return true;
}

bool cn_predict_stretch(cn_trace *trace, cn_predictor *p, const cn_segment *segments, size_t count,
                        double limit, bool alone) {
    double error;
    if (!cn_flat_pieces_of(segments, count, limit, &p->pieces) ||
        !(cn_trace_one_circle(trace, &p->pieces, limit, &error) ||
          trace_runs(trace, p, limit, alone, &error)))
        return false;
    const cn_segment *last = &segments[count - 1];
    cn_trace_add_point(trace, last->points + (size_t)2 * (size_t)last->degree);
    trace->line.max_error = cn_max(trace->line.max_error, error + trace->limit - limit);
    return true;
}
