/* What each machine does to make the cuts, one action at a time and in no dialect. */
#pragma once

#include "result/result.h"

typedef enum {
    ACT_LAYER,    /* `text` names that of the cuts which follow */
    ACT_TRAVEL,   /* to the start of `path` */
    ACT_LIFT,     /* to the height `value`, at travel speed */
    ACT_PLUNGE,   /* to the height `value`, up or down, at `feed` */
    ACT_CUT,      /* along `path`, at `feed` */
    ACT_BEAM,     /* on, with the power `value` */
    ACT_SPINDLE,  /* on, at the speed `value` */
    ACT_STOP,     /* of the beam or the spindle */
    ACT_DWELL,    /* for `value` seconds */
    ACT_COMMANDS, /* the pen's own, in `text` */
} action_kind;

typedef struct {
    action_kind kind;
    double value, feed;
    const cn_arcs *path;
    const char *text;
} action;

typedef void action_taker(void *owner, const action *a);

/* Hands over all the actions of a toolpath that has a machine. */
void run_machine(const result *r, action_taker *take, void *owner);

/* The time of all moves that have a feed. */
double machining_seconds(const result *r);
