/* The memory that all requests together may hold: their bodies, their work and their answers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* One request's share. Only one thread uses it at a time. */
typedef struct {
    size_t held;
    bool beyond_all; /* it asked for more than there would be with no other request */
    bool may_wait, giving_way;
} account;

void budget_open(size_t limit);
size_t budget_total(void);

/* Takes more for an account, if there is that much. It has the form of cn_limits.admit.
 * An account that may wait and is refused must be settled soon, by the same thread. */
bool budget_admit(void *owner, size_t bytes);

/* Gives back all that the account holds beyond `kept`. */
void budget_settle(account *a, size_t kept);
