#include "support/mesh.h"

#include <stdlib.h>
#include <string.h>

enum {
    HIGHEST_DEGREE = 64,
    SEED_STEPS = 7,
    MOST_MEASURED = 3000
};

patch *patches_of(const json_t *answer, size_t *count) {
    *count = length_at(answer, "patches");
    patch *patches = keep(calloc(*count + 1, sizeof *patches));
    for (size_t i = 0; i < *count; i++) {
        const json_t *given = at(answer, "patches/%zu", i), *list = at(given, "weights");
        patch *p = &patches[i];
        p->tensor = strcmp(text_at(given, "type"), "tensor") == 0;
        for (int k = 0; k < 2; k++)
            p->degree[k] =
                (int)(p->tensor ? number_at(given, "degree/%d", k) : number_at(given, "degree"));
        p->points = points_of(at(given, "points"), &p->count);
        int m = p->degree[0], n = p->degree[1];
        EXPECT((int)p->count == (p->tensor ? (m + 1) * (n + 1) : (n + 1) * (n + 2) / 2) &&
                   json_array_size(list) == p->count,
               "patch %zu has the wrong number of points or weights", i);
        double *weights = keep(calloc(p->count, sizeof *weights));
        for (size_t k = 0; k < p->count; k++) {
            weights[k] = json_number_value(json_array_get(list, k));
            EXPECT(weights[k] > 0, "patch %zu has the weight %g", i, weights[k]);
        }
        p->weights = weights;
    }
    return patches;
}

/* xᵏ/k! at k + 1, so that its derivative stands just before it. */
static void divided_powers(double x, int degree, double *table) {
    table[0] = 0;
    table[1] = 1;
    for (int k = 1; k <= degree; k++)
        table[k + 1] = table[k] * x / k;
}

patch_point patch_at(const patch *p, double s, double t) {
    int m = p->degree[0], n = p->degree[1];
    double a[HIGHEST_DEGREE + 2], b[HIGHEST_DEGREE + 2], c[HIGHEST_DEGREE + 2],
        d[HIGHEST_DEGREE + 2], sums[3][4] = {{0}};
    divided_powers(p->tensor ? 1 - s : 1 - s - t, m, a);
    divided_powers(s, m, b);
    divided_powers(t, n, c);
    divided_powers(1 - t, n, d);
    for (int row = 0, index = 0; row <= m; row++)
        for (int k = 0; k <= (p->tensor ? n : row); k++, index++) {
            int i = m - row, j = p->tensor ? row : row - k;
            double rest = p->tensor ? d[n - k + 1] : 1, ab = a[i + 1] * b[j + 1];
            double fading = p->tensor ? ab * d[n - k] : a[i] * b[j + 1];
            double basis[3] = {ab * c[k + 1] * rest,
                               (a[i + 1] * b[j] - a[i] * b[j + 1]) * c[k + 1] * rest,
                               ab * c[k] * rest - fading * c[k + 1]};
            for (int e = 0; e < 3; e++)
                for (int x = 0; x < 4; x++)
                    sums[e][x] += basis[e] * p->weights[index] *
                                  (x < 3 ? p->points[index].x[x] - p->points[0].x[x] : 1);
        }
    point v[3];
    for (int e = 0; e < 3; e++)
        v[e] = times(1 / sums[0][3], POINT(sums[e][0], sums[e][1], sums[e][2]));
    return (patch_point){plus(v[0], 1, p->points[0]), plus(v[1], -sums[1][3] / sums[0][3], v[0]),
                         plus(v[2], -sums[2][3] / sums[0][3], v[0])};
}

typedef struct {
    double s, t, distance;
} foot;

static double share_along(point offset, point way) {
    return fmax(0, fmin(1, dot(offset, way) / dot(way, way)));
}

/* The nearest s·u + t·v to `offset`, in the triangle or the parallelogram that the two span. */
static foot nearest_flat(point offset, point u, point v, bool square) {
    point normal = cross(u, v);
    double area = dot(normal, normal), across = share_along(minus(offset, u), minus(v, u));
    double tries[5][2] = {
        {dot(cross(offset, v), normal) / area, dot(cross(u, offset), normal) / area},
        {share_along(offset, u), 0},
        {0, share_along(offset, v)},
        {square ? 1 : 1 - across, square ? share_along(minus(offset, u), v) : across},
        {square ? share_along(minus(offset, v), u) : 0, 1}};
    foot best = {0, 0, INFINITY};
    for (int i = 0; i < 5; i++) {
        double s = tries[i][0], t = tries[i][1], gap = norm(plus(plus(offset, -s, u), -t, v));
        if (s >= 0 && t >= 0 && (square ? fmax(s, t) <= 1 : i > 0 || s + t <= 1) &&
            gap < best.distance)
            best = (foot){s, t, gap};
    }
    return best;
}

typedef struct {
    const patch *p;
    double s, t;
    point at;
} place;

/* Gauss–Newton within the patch. It stops once in reach, which a point of the patch then proves. */
static bool descend(place *from, point target, double reach) {
    patch_point here = patch_at(from->p, from->s, from->t);
    for (int round = 0; round < 40 && distance(here.at, target) > reach; round++) {
        point offset = plus(plus(minus(target, here.at), from->s, here.ds), from->t, here.dt);
        foot aim = nearest_flat(offset, here.ds, here.dt, from->p->tensor);
        int halvings = 0;
        for (; halvings < 12; halvings++) {
            double s = from->s + ldexp(aim.s - from->s, -halvings);
            double t = from->t + ldexp(aim.t - from->t, -halvings);
            patch_point next = patch_at(from->p, s, t);
            if (distance(next.at, target) < (1 - 1e-9) * distance(here.at, target)) {
                *from = (place){from->p, s, t, next.at};
                here = next;
                break;
            }
        }
        if (halvings == 12)
            break;
    }
    return distance(here.at, target) <= reach;
}

typedef struct {
    size_t count;
    place *places, last;
} grid;

static grid grid_of(const json_t *answer, int steps) {
    size_t count;
    const patch *patches = patches_of(answer, &count);
    grid g = {.places =
                  keep(calloc(count * (size_t)((steps + 1) * (steps + 1)) + 1, sizeof(place)))};
    for (const patch *p = patches; p < patches + count; p++)
        for (int i = 0; i <= steps; i++)
            for (int j = 0; j <= (p->tensor ? steps : steps - i); j++) {
                double s = (double)i / steps, t = (double)j / steps;
                g.places[g.count++] = (place){p, s, t, patch_at(p, s, t).at};
            }
    return g;
}

/* Starts from the last place found, then from the nearest seed, then from every one. */
static bool reaches(grid *seeds, point target, double reach) {
    if (seeds->last.p && descend(&seeds->last, target, reach))
        return true;
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < seeds->count; i++) {
        const double *x = seeds->places[i].at.x, *y = target.x;
        double square = pow(x[0] - y[0], 2) + pow(x[1] - y[1], 2) + pow(x[2] - y[2], 2);
        if (square < least) {
            least = square;
            nearest = i;
        }
    }
    /* A stride that is prime visits them all, and soon comes to each patch. */
    for (size_t i = 0; i < seeds->count; i++) {
        seeds->last = seeds->places[(nearest + i * 1000003) % seeds->count];
        if (descend(&seeds->last, target, reach))
            return true;
    }
    return false;
}

bool patches_reach(const json_t *answer, point target, double reach) {
    grid seeds = grid_of(answer, SEED_STEPS);
    return reaches(&seeds, target, reach);
}

mesh mesh_of(const json_t *answer) {
    mesh m;
    size_t normal_count;
    m.vertices = points_of(at(answer, "mesh/vertices"), &m.vertex_count);
    m.normals = points_of(at(answer, "mesh/normals"), &normal_count);
    const point *indices = points_of(at(answer, "mesh/triangles"), &m.count);
    EXPECT(normal_count == m.vertex_count && m.count > 0, "the mesh lacks normals or triangles");
    m.triangles = keep(calloc(m.count + 1, sizeof *m.triangles));
    for (size_t i = 0; i < 3 * m.count; i++) {
        double index = indices[i / 3].x[i % 3];
        EXPECT(index >= 0 && index < (double)m.vertex_count, "there is no vertex %g", index);
        m.triangles[i / 3][i % 3] = (size_t)index;
    }
    return m;
}

static int by_value(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static int by_position(const void *left, const void *right) {
    const point *a = left, *b = right;
    int k = a->x[0] != b->x[0] ? 0 : a->x[1] != b->x[1] ? 1 : 2;
    return (a->x[k] > b->x[k]) - (a->x[k] < b->x[k]);
}

static const char *vertex_fault(const mesh *m) {
    point *sorted = keep(calloc(m->vertex_count + 1, sizeof *sorted));
    memcpy(sorted, m->vertices, m->vertex_count * sizeof *sorted);
    qsort(sorted, m->vertex_count, sizeof *sorted, by_position);
    for (size_t i = 0; i < m->vertex_count; i++) {
        if (i > 0 && by_position(&sorted[i - 1], &sorted[i]) == 0)
            return say("the vertex %s is not welded", show(sorted[i], 3));
        if (!(fabs(norm(m->normals[i]) - 1) < 1e-12))
            return say("normal %zu has the length %g", i, norm(m->normals[i]));
    }
    return NULL;
}

static const char *face_fault(const mesh *m) {
    for (size_t f = 0; f < m->count; f++) {
        const size_t *v = m->triangles[f];
        point a = minus(m->vertices[v[1]], m->vertices[v[0]]);
        point b = minus(m->vertices[v[2]], m->vertices[v[0]]), normal = cross(a, b);
        if (!(norm(normal) > 1e-10 * fmax(dot(a, a), dot(b, b))))
            return say("triangle %zu has no area", f);
        for (int i = 0; i < 3; i++)
            if (!(dot(normal, m->normals[v[i]]) > 0))
                return say("triangle %zu of %zu is flipped", f, m->count);
    }
    return NULL;
}

/* A crack inside changes V − E + F. One that starts at the border pinches it at a vertex. */
static const char *edge_fault(const mesh *m, int euler) {
    size_t count = 3 * m->count, n = m->vertex_count, open = 0;
    size_t *edges = keep(calloc(count + 1, sizeof *edges));
    bool *on_border = keep(calloc(n + 1, sizeof *on_border));
    for (size_t i = 0; i < count; i++)
        edges[i] = m->triangles[i / 3][i % 3] * n + m->triangles[i / 3][(i + 1) % 3];
    qsort(edges, count, sizeof *edges, by_value);
    for (size_t i = 0; i < count && n > 0; i++) {
        size_t from = edges[i] / n, back = edges[i] % n * n + from;
        if (i > 0 && edges[i] == edges[i - 1])
            return say("two triangles run the same way along an edge from vertex %zu", from);
        if (bsearch(&back, edges, count, sizeof *edges, by_value))
            continue;
        if (on_border[from] || euler == 2)
            return say("there is a crack at vertex %zu", from);
        on_border[from] = true;
        open++;
    }
    long found = (long)(n + m->count) - (long)((count + open) / 2);
    return found == euler ? NULL : say("V - E + F is %ld", found);
}

const char *mesh_topology_fault(const json_t *answer, int euler) {
    mesh m = mesh_of(answer);
    const char *fault = vertex_fault(&m);
    fault = fault ? fault : face_fault(&m);
    return fault ? fault : edge_fault(&m, euler);
}

static bool face_reaches(const mesh *m, size_t f, const point *target, double reach) {
    const size_t *v = m->triangles[f];
    const point *a = &m->vertices[v[0]], *b = &m->vertices[v[1]], *c = &m->vertices[v[2]];
    for (int k = 0; k < 3; k++) {
        double low = target->x[k] - reach, high = target->x[k] + reach;
        if ((a->x[k] < low && b->x[k] < low && c->x[k] < low) ||
            (a->x[k] > high && b->x[k] > high && c->x[k] > high))
            return false;
    }
    return nearest_flat(minus(*target, *a), minus(*b, *a), minus(*c, *a), false).distance <= reach;
}

static const char *uncovered_fault(const grid *samples, const mesh *m, double reach) {
    for (size_t i = 0, last = 0; i < samples->count; i++) {
        size_t tried = 0;
        for (; tried < m->count && !face_reaches(m, last, &samples->places[i].at, reach); tried++)
            last = last + 1 < m->count ? last + 1 : 0;
        if (tried == m->count)
            return say("the mesh is over %g from %s", reach, show(samples->places[i].at, 3));
    }
    return NULL;
}

/* A triangle strays most at the middle of a side, at its own, or at its circle's centre. */
static const char *stray_fault(grid *seeds, const mesh *m, double reach) {
    for (size_t f = 0; f < m->count; f += 1 + m->count / MOST_MEASURED) {
        point a = m->vertices[m->triangles[f][0]], u = minus(m->vertices[m->triangles[f][1]], a);
        point v = minus(m->vertices[m->triangles[f][2]], a), normal = cross(u, v);
        point center = cross(plus(times(dot(u, u), v), -dot(v, v), u), normal);
        foot inner = nearest_flat(times(0.5 / dot(normal, normal), center), u, v, false);
        const double shares[][2] = {
            {1.0 / 3, 1.0 / 3}, {inner.s, inner.t}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}};
        for (size_t i = 0; i < COUNT(shares); i++) {
            point p = plus(plus(a, shares[i][0], u), shares[i][1], v);
            if (!reaches(seeds, p, reach))
                return say("the patches are over %g from %s", reach, show(p, 3));
        }
    }
    return NULL;
}

static double diagonal_of(const grid *samples) {
    point low = samples->places[0].at, high = low;
    for (size_t i = 0; i < samples->count; i++)
        for (int k = 0; k < 3; k++) {
            low.x[k] = fmin(low.x[k], samples->places[i].at.x[k]);
            high.x[k] = fmax(high.x[k], samples->places[i].at.x[k]);
        }
    return distance(low, high);
}

const char *mesh_distance_fault(const json_t *answer, double tolerance) {
    mesh m = mesh_of(answer);
    grid seeds = grid_of(answer, SEED_STEPS);
    grid samples = grid_of(answer, length_at(answer, "patches") > 20 ? 12 : 24);
    double claimed = number_at(answer, "max_error");
    /* The samples' box falls a little short of the surface's. */
    if (claimed > (tolerance > 0 ? tolerance : 1.01e-3 * diagonal_of(&samples)))
        return say("max_error is %g, which is over the tolerance", claimed);
    const char *fault = uncovered_fault(&samples, &m, claimed);
    /* On a cylinder the claim is reached, and the descent is only so exact. */
    return fault ? fault : stray_fault(&seeds, &m, claimed * (1 + 1e-7));
}
