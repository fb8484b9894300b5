#include "ledger.h"

#include <stdatomic.h>

/* A request this small is admitted even when large ones have taken all: the connections bound what
 * such requests add, and a crowd of large ones cannot starve them. */
#define SMALL_ACCOUNT ((size_t)128 << 10)

static size_t ledger_limit;
static atomic_size_t total;

void ledger_open(size_t limit) {
    ledger_limit = limit;
}

size_t ledger_total(void) {
    return atomic_load(&total);
}

bool ledger_admit(void *owner, size_t bytes) {
    account *a = owner;
    if (atomic_fetch_add(&total, bytes) + bytes > ledger_limit && a->held + bytes > SMALL_ACCOUNT) {
        atomic_fetch_sub(&total, bytes);
        return false;
    }
    a->held += bytes;
    return true;
}

void ledger_settle(account *a, size_t kept) {
    if (a->held > kept) {
        atomic_fetch_sub(&total, a->held - kept);
        a->held = kept;
    }
}
