#include "result/machining.h"

#define SPIN_UP 3    /* seconds */
#define ARC_WORK 200 /* to print one */

typedef struct {
    job *job;
    const machine *machine;
    action_taker *take;
    void *owner;
} machinist;

static void act(const machinist *o, action a) {
    if (cn_spend(o->job->ctx, ARC_WORK * (a.kind == ACT_CUT ? (double)a.path->count : 1)))
        o->take(o->owner, &a);
}

static void move_pen(const machinist *o, const pen_move *move, action_kind kind, double feed) {
    act(o, (action){move->commands ? ACT_COMMANDS : kind, move->z, feed, .text = move->commands});
    if (move->delay > 0)
        act(o, (action){.kind = ACT_DWELL, .value = move->delay});
}

/* After this the tool cannot cut, and may travel. */
static void disengage(const machinist *o) {
    const machine *m = o->machine;
    if (m->kind == MACHINE_PLOTTER)
        move_pen(o, &m->pen_up, ACT_LIFT, 0);
    else
        act(o, (action){.kind = m->kind == MACHINE_MILL ? ACT_LIFT : ACT_STOP, .value = m->safe_z});
}

/* A laser or a pen stays on through the passes of a closed curve, and is off across a tab. */
static void trace(const machinist *o, const cut *c, bool closed) {
    const cut_setting *s = c->setting;
    for (size_t pass = 1; pass <= s->passes && job_ok(o->job); pass++)
        for (size_t k = 0; k < c->stretch_count; k += 2) {
            if (k > 0 || pass == 1 || !closed) {
                act(o, (action){.kind = ACT_TRAVEL, .path = &c->stretches[k]});
                if (o->machine->kind == MACHINE_LASER)
                    act(o, (action){.kind = ACT_BEAM, .value = s->power});
                else
                    move_pen(o, &o->machine->pen_down, ACT_PLUNGE, s->feed);
            }
            act(o, (action){.kind = ACT_CUT, .feed = s->feed, .path = &c->stretches[k]});
            if (k + 1 < c->stretch_count || pass == s->passes || !closed)
                disengage(o);
        }
}

static void mill(const machinist *o, const cut *c, bool closed) {
    const machine *m = o->machine;
    const cut_setting *s = c->setting;
    double step_down = m->step_down > 0 ? m->step_down : s->depth,
           plunge_feed = m->plunge_feed > 0 ? m->plunge_feed : s->feed / 3;
    /* A depth that is a multiple of the step, but for rounding, takes no further pass. */
    size_t passes = (size_t)fmax(1, ceil(s->depth / step_down - 1e-6));
    for (size_t pass = 1; pass <= passes && job_ok(o->job); pass++) {
        double depth = pass == passes ? s->depth : (double)pass * step_down, z = NAN;
        if (pass == 1 || !closed)
            act(o, (action){.kind = ACT_TRAVEL, .path = c->stretches});
        for (size_t k = 0; k < c->stretch_count; k++) {
            double wanted = -(k % 2 ? fmin(depth, s->depth - m->tabs.height) : depth);
            if (wanted != z)
                act(o, (action){.kind = ACT_PLUNGE, .value = z = wanted, .feed = plunge_feed});
            act(o, (action){.kind = ACT_CUT, .feed = s->feed, .path = &c->stretches[k]});
        }
        if (pass == passes || !closed)
            disengage(o);
    }
}

void run_machine(const result *r, action_taker *take, void *owner) {
    const toolpath *t = r->curves.toolpath;
    const machinist o = {r->job, &t->machine, take, owner};
    bool milling = t->machine.kind == MACHINE_MILL;
    disengage(&o);
    if (milling) {
        act(&o, (action){.kind = ACT_SPINDLE, .value = t->machine.spindle});
        act(&o, (action){.kind = ACT_DWELL, .value = SPIN_UP});
    }
    const char *layer = "";
    for (size_t i = 0; i < r->curves.count && job_ok(r->job); i++) {
        const result_curve *c = &r->curves.items[i];
        if (c->label.layer && strcmp(layer, c->label.layer) != 0)
            act(&o, (action){.kind = ACT_LAYER, .text = layer = c->label.layer});
        (milling ? mill : trace)(&o, &t->cuts[i], c->curve.closed);
    }
    if (milling)
        act(&o, (action){.kind = ACT_STOP});
}

typedef struct {
    double z, minutes;
} stopwatch;

static void time_action(void *owner, const action *a) {
    stopwatch *w = owner;
    if (a->kind == ACT_CUT || a->kind == ACT_PLUNGE)
        w->minutes += (a->kind == ACT_CUT ? path_length(a->path) : fabs(a->value - w->z)) / a->feed;
    if (a->kind == ACT_LIFT || a->kind == ACT_PLUNGE)
        w->z = a->value;
}

double machining_seconds(const result *r) {
    stopwatch w = {0};
    run_machine(r, time_action, &w);
    return 60 * w.minutes;
}
