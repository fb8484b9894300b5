#include "metrics.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "deadlines.h"
#include "memory_budget.h"
#include "workers.h"

static const int statuses[] = {200, 204, 400, 401, 404, 405, 406, 413, 422, 503};
static const double bounds[] = {0.0001, 0.001, 0.01, 0.1, 1, 10};

enum {
    ROUTES = API_ROUTE_COUNT + 1, /* and all other paths */
    STATUSES = sizeof statuses / sizeof *statuses,
    BOUNDS = sizeof bounds / sizeof *bounds
};

static struct { atomic_ullong answers[STATUSES], buckets[BOUNDS + 1], nanoseconds; } counts[ROUTES];

void metrics_count(int route, int status, double seconds) {
    int kind = 0, bucket = 0;
    route = route < 0 ? ROUTES - 1 : route;
    while (kind + 1 < STATUSES && statuses[kind] != status)
        kind++;
    while (bucket < BOUNDS && seconds > bounds[bucket])
        bucket++;
    atomic_fetch_add_explicit(&counts[route].answers[kind], 1, memory_order_relaxed);
    atomic_fetch_add_explicit(&counts[route].buckets[bucket], 1, memory_order_relaxed);
    atomic_fetch_add_explicit(&counts[route].nanoseconds, (unsigned long long)(seconds * 1e9),
                              memory_order_relaxed);
}

static const char *label_of(int route) {
    return api_route_path(route) ? api_route_path(route) : "other";
}

static void introduce(FILE *out, const char *name, const char *type, const char *help) {
    fprintf(out, "# HELP conica_%s %s\n# TYPE conica_%s %s\n", name, help, name, type);
}

static void print_gauge(FILE *out, const char *name, const char *help, size_t value) {
    introduce(out, name, "gauge", help);
    fprintf(out, "conica_%s %zu\n", name, value);
}

static void print_durations(FILE *out, int route) {
    static const char name[] = "conica_request_duration_seconds";
    unsigned long long sum = 0;
    for (int i = 0; i <= BOUNDS; i++) {
        char bound[16] = "+Inf";
        if (i < BOUNDS)
            snprintf(bound, sizeof bound, "%g", bounds[i]);
        sum += atomic_load(&counts[route].buckets[i]);
        fprintf(out, "%s_bucket{route=\"%s\",le=\"%s\"} %llu\n", name, label_of(route), bound, sum);
    }
    fprintf(out, "%s_sum{route=\"%s\"} %.9f\n", name, label_of(route),
            (double)atomic_load(&counts[route].nanoseconds) * 1e-9);
    fprintf(out, "%s_count{route=\"%s\"} %llu\n", name, label_of(route), sum);
}

api_response metrics_page(void) {
    api_response page = {.status = 200, .media_type = "text/plain; version=0.0.4; charset=utf-8"};
    FILE *out = open_memstream(&page.body, &page.size);
    if (!out)
        return api_problem("overloaded", "There is no memory for this page. Try again later.");
    introduce(out, "requests_total", "counter", "Requests that were answered.");
    for (int i = 0; i < ROUTES * STATUSES; i++)
        fprintf(out, "conica_requests_total{route=\"%s\",status=\"%d\"} %llu\n",
                label_of(i / STATUSES), statuses[i % STATUSES],
                atomic_load(&counts[i / STATUSES].answers[i % STATUSES]));
    introduce(out, "request_duration_seconds", "histogram",
              "Time from a request's first line until its answer is ready.");
    for (int route = 0; route < ROUTES; route++)
        print_durations(out, route);
    print_gauge(out, "connections", "Open connections.", clients_count());
    print_gauge(out, "long_requests", "Requests that run on a worker or wait for one.",
                workers_load());
    print_gauge(out, "request_memory_bytes", "Memory that requests hold.", budget_total());
    fclose(out);
    return page;
}
