/* Frontal Delaunay refinement, after Rebay.
 *
 * The rims are divided first. Then a front of good faces moves inwards: each new vertex is put
 * where it makes, with an edge of the front, a triangle of just the error allowed. Most come out
 * equilateral in the metric, which is the shape that covers most. The metric only proposes; every
 * face is judged by the sheet's own bound. */
#include "curve/chord.h"
#include "curve/forecast.h"
#include "curve/span_search.h"
#include "mesh/metric.h"

#define RULED_WIDTH 3.9 /* squared, in the metric: a little under the 4 that just holds */

/* The circumradius to aim for. A little slack lets the rows follow a curved surface. */
#define RADIUS 0.97

/* The nearest that a new vertex may come to another, and to a rim. */
#define ELBOW_ROOM 0.5
#define RIM_ROOM 0.25

/* A face's height over a rim edge, against that edge, in the parameter plane. */
#define PRESSED_FLAT 0.05

enum {
    LONGEST_WALK = 200,
    CREST_HALVINGS = 36
};

static double chord_error(const cn_triangulation *t, cn_poly rim, double from, double to) {
    double room[CN_POLY_ROOM];
    cn_poly part = cn_poly_copy(rim, room);
    cn_poly_clip(part, from, to);
    cn_chord chord =
        cn_chord_between(t->ctx, part.c, cn_poly_at(part, part.degree), 3, t->sheet->noise);
    cn_chord_measure(&chord, part);
    return chord.bound;
}

typedef struct {
    const cn_triangulation *t;
    size_t patch;
    cn_poly curve;
    cn_uv from, to;
} rim;

/* A rim's edges must follow it, and be no longer than the triangles that will stand on them: the
 * side of an equilateral one has 3/4 of its error. */
static double rim_gauge(const void *subject, double from, double to) {
    const rim *r = subject;
    const cn_triangulation *t = r->t;
    cn_sample middle =
        t->sheet->sample(t->sheet, r->patch, cn_uv_lerp(r->from, r->to, (from + to) / 2));
    bool ruled;
    cn_frame frame = cn_frame_of(cn_metric_at(&middle, t->limit, t->size, &ruled), r->from);
    double square =
        cn_uv_square(cn_into_frame(&frame, r->to), (cn_uv){0, 0}) * cn_square(to - from);
    t->ctx->work += t->sheet->cost;
    return cn_max(chord_error(t, r->curve, from, to),
                  t->limit * square / (ruled ? RULED_WIDTH : 3 * RADIUS * RADIUS));
}

/* Splits the rim edge from `node` at all but the last end, middles first, to keep the flips few. */
static void split_rim(cn_triangulation *t, cn_index node, const cn_span *spans, size_t count) {
    if (count < 2 || cn_failed(t->ctx))
        return;
    double from = t->nodes[node].along;
    cn_index middle =
        cn_split_edge(t, t->nodes[node].rim_edge,
                      (spans[count / 2 - 1].end - from) / (spans[count - 1].end - from));
    t->changed.count = 0;
    split_rim(t, node, spans, count / 2);
    split_rim(t, middle, spans + count / 2, count - count / 2);
}

static void divide_rims(cn_triangulation *t) {
    cn_spans spans = {0};
    for (size_t patch = 0, first = 0; patch < t->sheet->tile_count && !cn_failed(t->ctx); patch++) {
        const cn_tile *tile = &t->sheet->tiles[patch];
        size_t sides = (size_t)tile->sides;
        for (size_t i = 0; i < sides && !cn_failed(t->ctx); i++) {
            if (tile->twins[i] < 4 * patch + i)
                continue;
            rim r = {t, patch, tile->rims[i], t->nodes[first + i].uv,
                     t->nodes[first + (i + 1) % sides].uv};
            spans.count = 0;
            cn_find_spans(t->ctx, &(cn_error_gauge){.subject = &r, .error = rim_gauge, .order = 2},
                          0, 1, t->limit, &spans);
            split_rim(t, (cn_index)(first + i), spans.items, spans.count);
        }
        first += sides;
    }
}

/* No face can agree with the normals on both sides of a fold, however small it is, and beside
 * one, trying only breeds needles. The corners tell of a fold that the tile does not know. */
static bool is_near_fold(const cn_triangulation *t, size_t patch, const cn_site sites[3]) {
    for (int i = 0; i < 3 && t->sheet->may_fold; i++)
        if (cn_v3_dot(sites[i].normal, sites[(i + 1) % 3].normal) < CN_FACING_APART)
            return true;
    return t->sheet->tiles[patch].folds;
}

/* The distance from the surface or, if the face is turned away from it, more than the limit.
 * It must not depend on which corner comes first, or flips that lower it could go round for ever.
 */
static double triangle_error(const cn_triangulation *t, cn_index a, cn_index b, cn_index c) {
    const cn_index nodes[3] = {a, b, c};
    cn_site sites[3];
    for (int i = 0; i < 3; i++) {
        const cn_mesh_node *node = &t->nodes[nodes[i]];
        sites[i] =
            (cn_site){node->uv, t->vertices[node->vertex].point, t->vertices[node->vertex].normal};
    }
    cn_v3 ab = cn_v3_sub(sites[1].point, sites[0].point),
          ac = cn_v3_sub(sites[2].point, sites[0].point);
    cn_v3 area = cn_v3_cross(ab, ac), normal = cn_v3_unit(area);
    cn_v3 bc = cn_v3_sub(ac, ab);
    double size = sqrt(cn_max(cn_max(cn_v3_dot(ab, ab), cn_v3_dot(ac, ac)), cn_v3_dot(bc, bc)));
    double facing = 1;
    double error = t->sheet->error(t->sheet, t->nodes[a].patch, sites);
    if (!t->sheet->may_fold)
        error = cn_min(error, cn_max(2 * size, size < t->limit / 16 ? 0 : 4 * t->limit));
    t->ctx->work += t->sheet->cost;
    for (int i = 0; i < 3; i++)
        facing = cn_min(facing, cn_v3_dot(normal, sites[i].normal));
    /* At a sharp brim every face is nearly edge-on to the normals, so ask only for a tilt that
     * rounding cannot undo. */
    double least = cn_min(1e-5, t->sheet->noise * size / cn_v3_norm(area));
    /* Where the surface has no normal, no size would mend that: give up at a small one. */
    double smallest =
        t->sheet->regular ? 1e3 * t->sheet->noise : cn_min(t->limit, 1e-3 * t->size) / 8;
    /* A face on a side that is a single point will be welded away. */
    bool collapsed =
        cn_min(cn_min(cn_v3_norm(ab), cn_v3_norm(ac)), cn_v3_norm(bc)) <= t->sheet->noise;
    if (facing < least && size > smallest && !(collapsed && t->sheet->may_fold) &&
        !is_near_fold(t, t->nodes[a].patch, sites))
        error = cn_max(error, t->limit * (2 - facing));
    return error;
}

static double rim_error(cn_triangulation *t, cn_index index) {
    cn_mesh_node *node = &t->nodes[index];
    if (node->rim_error < 0)
        node->rim_error = chord_error(t, t->sheet->tiles[node->patch].rims[node->side], node->along,
                                      cn_rim_end(t, index));
    return node->rim_error;
}

static bool is_good(cn_triangulation *t, cn_index f) {
    cn_face *face = &t->faces[f];
    if (face->error < 0) {
        face->error = triangle_error(t, face->nodes[0], face->nodes[1], face->nodes[2]);
        for (int i = 0; i < 3; i++)
            if (face->twins[i] & CN_RIM)
                face->error = cn_max(face->error, rim_error(t, face->nodes[i]));
    }
    return face->error <= t->limit;
}

/* Flips an edge of a bad face, if both new faces are then better than the worse of the old. */
static bool improve(cn_triangulation *t, cn_index f) {
    for (cn_index edge = 3 * f; edge < 3 * f + 3; edge++) {
        if (!cn_can_flip(t, edge))
            continue;
        cn_index a = cn_edge_node(t, edge, 0), b = cn_edge_node(t, edge, 1);
        cn_index c = cn_edge_node(t, edge, 2), d = cn_edge_node(t, cn_twin(t, edge), 2);
        double worse = (1 - 1e-6) * cn_max(triangle_error(t, a, b, c), triangle_error(t, b, a, d));
        if (triangle_error(t, c, a, d) < worse && triangle_error(t, c, d, b) < worse) {
            cn_flip(t, edge);
            return true;
        }
    }
    return false;
}

/* Walks from a face to the one that holds `uv`, and splits that. False if there is no room. */
static bool insert(cn_triangulation *t, cn_index f, const cn_frame *frame, cn_uv target) {
    for (int step = 0; step < LONGEST_WALK; step++) {
        const cn_face *face = &t->faces[f];
        cn_uv p[3];
        cn_index nearest = 0;
        double least = INFINITY;
        bool crowded = false;
        for (int i = 0; i < 3; i++)
            p[i] = cn_into_frame(frame, t->nodes[face->nodes[i]].uv);
        for (cn_index i = 0; i < 3; i++) {
            double height =
                cn_uv_area(p[i], p[(i + 1) % 3], target) / sqrt(cn_uv_square(p[i], p[(i + 1) % 3]));
            crowded |= cn_uv_square(p[i], target) < ELBOW_ROOM * ELBOW_ROOM ||
                       (face->twins[i] & CN_RIM && height < RIM_ROOM);
            if (height < least) {
                least = height;
                nearest = i;
            }
        }
        if (crowded)
            return false;
        if (least < -1e-6) {
            f = face->twins[nearest] / 3;
            continue;
        }
        if (least > 1e-6)
            cn_split_face(t, f, cn_out_of_frame(frame, target));
        else
            cn_split_edge(t, 3 * f + nearest,
                          sqrt(cn_uv_square(p[nearest], target) /
                               cn_uv_square(p[nearest], p[(nearest + 1) % 3])));
        return true;
    }
    return false;
}

/* Builds on a front edge. False if the metric sees nothing wrong with the face, or no room. */
static bool advance(cn_triangulation *t, cn_index edge) {
    cn_index n[3] = {cn_edge_node(t, edge, 0), cn_edge_node(t, edge, 1), cn_edge_node(t, edge, 2)};
    cn_frame frame = cn_mean_frame(t, n, 2);
    cn_uv a = {0, 0}, b = cn_into_frame(&frame, t->nodes[n[1]].uv),
          c = cn_into_frame(&frame, t->nodes[n[2]].uv);
    cn_uv middle = cn_uv_lerp(a, b, 0.5);
    double half = sqrt(cn_uv_square(a, middle));
    double center = (cn_uv_square(c, middle) - half * half) * half / cn_uv_area(a, b, c);
    double radius = cn_max(RADIUS, half);
    double height = cn_min(center, radius + sqrt(radius * radius - half * half));
    return height > 0 && insert(t, edge / 3, &frame,
                                (cn_uv){middle.s - height * middle.t / half,
                                        middle.t + height * middle.s / half});
}

/* A face that lies flat against a rim is the rim's fault: no vertex beside it would mend it. */
static bool is_pressed(const cn_triangulation *t, cn_index edge) {
    cn_uv p[3];
    for (cn_index i = 0; i < 3; i++)
        p[i] = t->nodes[cn_edge_node(t, edge, i)].uv;
    return cn_uv_area(p[0], p[1], p[2]) < PRESSED_FLAT * cn_uv_square(p[0], p[1]);
}

/* Halves a rim edge that strays or is pressed; else the edge that is longest in the metric, if the
 * metric sees that it is long; else the longest in space. */
static void bisect(cn_triangulation *t, cn_index f) {
    const cn_face *face = &t->faces[f];
    cn_frame frame = cn_mean_frame(t, face->nodes, 3);
    cn_index longest = 0;
    double most = -1;
    for (cn_index i = 0; i < 3; i++) {
        const cn_mesh_node *a = &t->nodes[face->nodes[i]], *b = &t->nodes[face->nodes[(i + 1) % 3]];
        double score = cn_uv_square(cn_into_frame(&frame, a->uv), cn_into_frame(&frame, b->uv));
        if (face->twins[i] & CN_RIM &&
            (rim_error(t, face->nodes[i]) > t->limit || is_pressed(t, 3 * f + i)))
            score = INFINITY;
        else if (score < 2)
            score =
                cn_v3_norm(cn_v3_sub(t->vertices[a->vertex].point, t->vertices[b->vertex].point)) /
                t->size;
        if (score > most) {
            most = score;
            longest = i;
        }
    }
    cn_split_edge(t, 3 * f + longest, 0.5);
}

static cn_v3 normal_at(const cn_triangulation *t, cn_index edge, cn_index ahead) {
    return t->vertices[t->nodes[cn_edge_node(t, edge, ahead)].vertex].normal;
}

/* The share of an edge at which the normal has made half its turn. */
static double crest_of(const cn_triangulation *t, cn_index edge) {
    const cn_mesh_node *a = &t->nodes[cn_edge_node(t, edge, 0)],
                       *b = &t->nodes[cn_edge_node(t, edge, 1)];
    cn_v3 turn = cn_v3_sub(normal_at(t, edge, 1), normal_at(t, edge, 0));
    double low = 0, high = 1;
    for (int i = 0; i < CREST_HALVINGS; i++) {
        double middle = (low + high) / 2;
        cn_sample sample = t->sheet->sample(t->sheet, a->patch, cn_uv_lerp(a->uv, b->uv, middle));
        *(cn_v3_dot(sample.normal, turn) < 0 ? &low : &high) = middle;
    }
    t->ctx->work += CREST_HALVINGS * t->sheet->cost;
    return (low + high) / 2;
}

/* A sharp brim passes between the metric's samples, and halving would only close in on it. So an
 * edge whose ends face apart is cut right on it: a rim's first, or the cuts would creep up to it.
 * On a fold the normal jumps, so the same cut would be made for ever. */
static bool cut_at_brim(cn_triangulation *t, cn_index f) {
    if (t->sheet->may_fold)
        return false;
    cn_index chosen = CN_OPEN;
    for (cn_index edge = 3 * f; edge < 3 * f + 3; edge++)
        if (cn_v3_dot(normal_at(t, edge, 0), normal_at(t, edge, 1)) < CN_FACING_APART &&
            (chosen == CN_OPEN || cn_twin(t, edge) & CN_RIM))
            chosen = edge;
    if (chosen != CN_OPEN)
        cn_split_edge(t, chosen, crest_of(t, chosen));
    return chosen != CN_OPEN;
}

static void enqueue(cn_triangulation *t, cn_indices *queue, cn_index f) {
    if (!t->faces[f].waiting && !is_good(t, f)) {
        t->faces[f].waiting = true;
        cn_indices_add(t->ctx, queue, f);
    }
}

static bool is_front(cn_triangulation *t, cn_index edge) {
    return cn_twin(t, edge) & CN_RIM || is_good(t, cn_twin(t, edge) / 3);
}

/* Queues the bad faces that a change has brought to the front. */
static void review(cn_triangulation *t, cn_indices *queue, cn_index f) {
    bool good = is_good(t, f);
    for (cn_index edge = 3 * f; edge < 3 * f + 3; edge++)
        if (good ? !(cn_twin(t, edge) & CN_RIM) : is_front(t, edge))
            enqueue(t, queue, good ? cn_twin(t, edge) / 3 : f);
}

static void mend(cn_triangulation *t, cn_index f) {
    bool at_front = false;
    for (cn_index edge = 3 * f; edge < 3 * f + 3; edge++) {
        if (!is_front(t, edge))
            continue;
        at_front = true;
        if (advance(t, edge))
            return;
    }
    if (at_front && !improve(t, f) && !cut_at_brim(t, f))
        bisect(t, f);
}

/* Between the rims of a ruled patch, the right edges alone may do: look for them first. On
 * other patches the flips can grow with the square of the faces, so they have an allowance. */
static void follow_rulings(cn_triangulation *t) {
    double enough = t->ctx->work + 2e8 + 10 * t->sheet->cost * (double)t->face_count;
    for (size_t f = 0; f < t->face_count; f++)
        cn_indices_add(t->ctx, &t->changed, f);
    while (t->changed.count > 0 && t->ctx->work < enough && cn_spend(t->ctx, 0)) {
        cn_index f = t->changed.items[--t->changed.count];
        if (!is_good(t, f))
            improve(t, f);
    }
}

/* On a spike or a sliver the estimate can be far too low, and then the pace tells nothing. So a
 * mesh gets some times the work that its estimate calls for, and a tenth of the job's limit. */
static double work_allowed(const cn_triangulation *t, double expected) {
    double vertices = cn_max(expected, (double)t->vertex_count) + 30 * (double)t->sheet->tile_count;
    return t->ctx->limits.work / 10 + 30 * (100 + t->sheet->cost) * vertices;
}

static void refuse_as_too_thin(cn_context *ctx) {
    cn_restate(ctx, CN_TOO_MANY_POINTS, cn_at("tolerance"),
               "The surface is too thin or too sharp to mesh so finely. Use a larger tolerance.");
}

static void refine(cn_triangulation *t, double expected) {
    cn_indices queue = {0};
    divide_rims(t);
    if (!cn_failed(t->ctx))
        follow_rulings(t);
    for (size_t f = 0; f < t->face_count && !cn_failed(t->ctx); f++)
        review(t, &queue, (cn_index)f);
    size_t counted = t->vertex_count;
    double work = t->ctx->work, most = work + work_allowed(t, expected);
    t->ctx->forecast = (cn_forecast){.effort = expected - (double)counted};
    for (size_t head = 0; head < queue.count && cn_spend(t->ctx, 100); head++) {
        if (t->ctx->work > most)
            refuse_as_too_thin(t->ctx);
        if (t->vertex_count > counted) {
            cn_forecast_advance(t->ctx, (double)(t->vertex_count - counted), 0,
                                t->ctx->work - work);
            counted = t->vertex_count;
            work = t->ctx->work;
        }
        cn_index f = queue.items[head];
        t->faces[f].waiting = false;
        if (is_good(t, f))
            continue;
        t->changed.count = 0;
        mend(t, f);
        for (size_t i = 0; i <= t->changed.count && !cn_failed(t->ctx); i++)
            review(t, &queue, i < t->changed.count ? t->changed.items[i] : f);
    }
}

/* Nothing foretells the work on a spike, so it gets no more than can be refused in good time. */
void cn_refine(cn_triangulation *t, double expected) {
    cn_context *ctx = t->ctx;
    double limit = ctx->limits.work;
    if (t->sheet->spiked)
        ctx->limits.work = cn_min(limit, ctx->work + work_allowed(t, 0));
    refine(t, expected);
    if (cn_state(ctx) == CN_TOO_MANY_POINTS && ctx->work > ctx->limits.work && t->sheet->spiked)
        refuse_as_too_thin(ctx);
    ctx->limits.work = limit;
}
