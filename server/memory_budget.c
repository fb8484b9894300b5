#include "memory_budget.h"

#include <pthread.h>
#include <stdatomic.h>

/* A request this small is admitted even when large ones have taken all: the connections bound what
 * such requests add, and a crowd of large ones cannot starve them. */
#define SMALL_ACCOUNT ((size_t)128 << 10)

static size_t budget_limit;
static atomic_size_t total;

/* Requests that grow side by side run out together, and would all be refused. So one gives way at a
 * time: it holds this until its memory is back, and then the others look again. */
static pthread_mutex_t way = PTHREAD_MUTEX_INITIALIZER;

void budget_open(size_t limit) {
    budget_limit = limit;
}

size_t budget_total(void) {
    return atomic_load(&total);
}

static bool take(account *a, size_t bytes) {
    if (atomic_fetch_add(&total, bytes) + bytes > budget_limit && a->held + bytes > SMALL_ACCOUNT) {
        atomic_fetch_sub(&total, bytes);
        a->beyond_all = a->held + bytes > budget_limit;
        return false;
    }
    a->held += bytes;
    return true;
}

bool budget_admit(void *owner, size_t bytes) {
    account *a = owner;
    if (take(a, bytes))
        return true;
    if (!a->may_wait || a->giving_way)
        return false;
    pthread_mutex_lock(&way);
    a->giving_way = !take(a, bytes);
    if (!a->giving_way)
        pthread_mutex_unlock(&way);
    return !a->giving_way;
}

void budget_settle(account *a, size_t kept) {
    if (a->held > kept) {
        atomic_fetch_sub(&total, a->held - kept);
        a->held = kept;
    }
    if (a->giving_way)
        pthread_mutex_unlock(&way);
    a->giving_way = false;
}
