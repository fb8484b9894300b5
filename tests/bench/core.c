/* The library beside its peers, on one thread. */
#include "bench/core.h"

#include <stdio.h>

double distance_to_edge(cn_vec point, cn_vec from, cn_vec to) {
    cn_vec edge = cn_sub(to, from);
    double along = cn_dot(cn_sub(point, from), edge), whole = cn_dot(edge, edge);
    return cn_distance(point, cn_lerp(from, to, along <= 0 ? 0 : fmin(along / whole, 1)));
}

static void print_time(double nanoseconds) {
    static const char *const units[] = {"ns", "µs", "ms"};
    size_t unit = 0;
    for (; nanoseconds >= 999.5 && unit + 1 < COUNT(units); unit++)
        nanoseconds /= 1000;
    printf(" %.3g %s |", nanoseconds, units[unit]);
}

void print_comparison(comparison row) {
    static bool started;
    if (!started)
        puts("| row | time for | peer | Conica | peer's time | speed | target | size: Conica, peer "
             "| real error: Conica, peer |\n|---|---|---|--:|--:|--:|--:|--:|--:|");
    started = true;

    double speed = row.theirs.nanoseconds / row.ours.nanoseconds;
    printf("| `%s` | %s | %s |", row.name, row.unit, row.peer);
    print_time(row.ours.nanoseconds);
    print_time(row.theirs.nanoseconds);
    printf(" %.2f× |", speed);
    if (row.target > 0)
        printf(" %g×%s", row.target, speed < row.target ? ", missed" : "");
    if (row.ours.size > 0)
        printf(" | %zu, %zu%s | %.3g, %.3g |\n", row.ours.size, row.theirs.size,
               row.ours.size > row.theirs.size ? ", missed" : "", row.ours.error, row.theirs.error);
    else
        puts(" | | |");
    fflush(stdout);
}

int main(void) {
    compare_conics();
    compare_uniform();
    compare_rotations();
    compare_icons();
    compare_meshes();
    print_vertex_times();
    putchar('\n');
    return 0;
}
