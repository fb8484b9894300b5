/* Threads for long requests, so that these never hold up a thread that serves. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The geometry keeps its scratch space on the stack, and recurses. */
#define THREAD_STACK ((size_t)8 << 20)

typedef struct task {
    void (*run)(struct task *self);
    void (*finish)(struct task *self); /* once its place is free for the next one */
    struct task *next;
} task;

bool workers_start(size_t count, size_t queue);

/* Takes a place for one task, unless the queue is full or closed. workers_submit must follow. */
bool workers_reserve(void);
void workers_submit(task *t);

/* The tasks that run or wait. */
size_t workers_load(void);

/* Closes the queue. If no task is left, it ends the threads and returns true. */
bool workers_stop(void);
