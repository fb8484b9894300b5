/* Binary glTF 2.0: a mesh, polylines, or a track that turns and moves a small pointer. */
#include <float.h>
#include <stdlib.h>

#include "read/field.h"
#include "write/formats.h"
#include "write/json_text.h"

/* glTF's numbers for these things. */
enum {
    UINT = 5125,
    FLOAT = 5126,
    FOR_VERTICES = 34962,
    FOR_INDICES = 34963,
    LINE_STRIP = 3
};

/* The binary chunk, and the lists that describe it. Accessor i reads buffer view i. */
typedef struct {
    text data, views, accessors;
    size_t count;
} buffer;

/* Describes what was added to the data since `start`, and leaves its accessor open. */
static void describe(buffer *b, size_t start, size_t count, int width, int component, int target) {
    static const char *const types[] = {"", "SCALAR", "VEC2", "VEC3", "VEC4"};
    js_open(&b->views, NULL, "{\"buffer\":0");
    js_number(&b->views, "byteOffset", (double)start);
    js_number(&b->views, "byteLength", (double)(b->data.size - start));
    if (target)
        js_number(&b->views, "target", target);
    put(&b->views, "}");
    js_open(&b->accessors, NULL, "{");
    js_number(&b->accessors, "bufferView", (double)b->count++);
    js_number(&b->accessors, "componentType", component);
    js_number(&b->accessors, "count", (double)count);
    js_string(&b->accessors, "type", types[width]);
}

/* Adds points of `dim` numbers, padded to `width`, with their bounds as floats have them. */
static void add_floats(buffer *b, const double *numbers, size_t count, int dim, int width,
                       int target) {
    size_t start = b->data.size;
    cn_box box = cn_box_at(cn_load(numbers, dim));
    for (size_t i = 0; i < count; i++) {
        cn_vec point = cn_load(numbers + i * (size_t)dim, dim);
        cn_box_include(&box, point);
        put_floats(&b->data, point.x, (size_t)width, 4);
    }
    cn_round((cn_rounding){CN_ALL_DECIMALS, true}, box.min.x, CN_MAX_DIM);
    cn_round((cn_rounding){CN_ALL_DECIMALS, true}, box.max.x, CN_MAX_DIM);
    describe(b, start, count, width, FLOAT, target);
    js_point(&b->accessors, "min", box.min, width);
    js_point(&b->accessors, "max", box.max, width);
    put(&b->accessors, "}");
}

static void add_triangles(buffer *b, const unsigned *indices, size_t count) {
    size_t start = b->data.size;
    for (size_t i = 0; i < 3 * count; i++)
        put_u32(&b->data, indices[i]);
    describe(b, start, 3 * count, 1, UINT, FOR_INDICES);
    put(&b->accessors, "}");
}

static void put_material(text *json, bool double_sided) {
    js_open(json, "materials",
            "[{\"pbrMetallicRoughness\":{\"metallicFactor\":0,\"roughnessFactor\":0.6}");
    js_flag(json, "doubleSided", double_sided);
    put(json, "}]");
}

static void put_surface(const result *r, buffer *b, text *json) {
    const cn_mesh *mesh = &r->surface.mesh;
    add_floats(b, mesh->vertices, mesh->vertex_count, 3, 3, FOR_VERTICES);
    add_floats(b, mesh->normals, mesh->vertex_count, 3, 3, FOR_VERTICES);
    add_triangles(b, mesh->triangles, mesh->triangle_count);
    js_open(json, "meshes",
            "[{\"primitives\":[{\"attributes\":{\"POSITION\":0,\"NORMAL\":1},\"indices\":2,"
            "\"material\":0}]}]");
    put_material(json, true);
}

static void put_polylines(const result *r, buffer *b, text *json) {
    for (const result_curve *c = r->curves.items; c < r->curves.items + r->curves.count; c++) {
        if (c->polyline.count < 2)
            continue;
        if (b->count == 0)
            js_open(json, "meshes", "[{\"primitives\":[");
        js_open(json, NULL, "{\"attributes\":{");
        js_number(json, "POSITION", (double)b->count);
        put(json, "}");
        js_number(json, "mode", LINE_STRIP);
        put(json, "}");
        add_floats(b, c->polyline.points, c->polyline.count, r->dim, 3, FOR_VERTICES);
    }
    put(json, b->count > 0 ? "]}]" : "");
}

static void refuse_times(const result *r, size_t index) {
    field request = field_root(r->job), at = member(request, "at"), rate = member(request, "rate");
    field_fail(
        present(at)     ? item(at, index)
        : present(rate) ? rate
                        : member(request, "samples"),
        "invalid_value",
        "glTF needs times that rise as 32-bit floats, and those about sample %zu do not. Put "
        "them in order, take fewer, or use seconds.",
        index);
}

/* Adds the times, from 0, the rotations and any positions. A sample that only repeats the last is
 * left out. */
static void add_keyframes(const result *r, buffer *b) {
    const cn_track *track = &r->track.poses.track;
    double *times = job_alloc(r->job, track->count, 8 * sizeof *times);
    size_t count = 0;
    for (size_t i = 0; times && i < track->count; i++) {
        double time = track->elapsed[i] - track->elapsed[0], *rotations = times + track->count;
        double *places = times + 5 * track->count;
        cn_vec rotation = cn_unit(cn_load(track->quaternions + 4 * i, 4));
        cn_vec place = r->track.moves ? cn_load(r->track.poses.positions + 3 * i, 3) : cn_zero();
        if (fabs(time) < FLT_MAX && (count == 0 || (float)time > (float)times[count - 1])) {
            cn_store(rotations + 4 * count, 4, rotation);
            cn_store(places + 3 * count, 3, place);
            times[count++] = time;
        } else if (time != times[count - 1] ||
                   !cn_equal(rotation, cn_load(rotations + 4 * (count - 1), 4))) {
            refuse_times(r, i);
            return;
        }
    }
    if (count == 0) {
        refuse_times(r, 0);
        return;
    }
    add_floats(b, times, count, 1, 1, 0);
    add_floats(b, times + track->count, count, 4, 4, 0);
    if (r->track.moves)
        add_floats(b, times + 5 * track->count, count, 3, 3, 0);
}

#define SAMPLER(output) "{\"input\":3,\"output\":" #output ",\"interpolation\":\"LINEAR\"}"
#define CHANNEL(sampler, path) \
    "{\"sampler\":" #sampler ",\"target\":{\"node\":0,\"path\":\"" #path "\"}}"

/* The pointer has a red, a green and a blue tip, along x, y and z. */
static void put_track(const result *r, buffer *b, text *json) {
    static const double corners[] = {1, 0, 0, 0, 0.6, 0, 0, 0, 0.4, -0.15, -0.15, -0.15};
    static const double colors[] = {1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1};
    static const unsigned faces[] = {0, 1, 2, 3, 1, 0, 3, 2, 1, 3, 0, 2};
    add_floats(b, corners, 4, 3, 3, FOR_VERTICES);
    add_floats(b, colors, 4, 3, 3, FOR_VERTICES);
    add_triangles(b, faces, 4);
    add_keyframes(r, b);
    js_open(json, "meshes",
            "[{\"primitives\":[{\"attributes\":{\"POSITION\":0,\"COLOR_0\":1},\"indices\":2,"
            "\"material\":0}]}]");
    js_open(json, "animations", "[{\"name\":\"rotation\",\"samplers\":[" SAMPLER(4));
    put(json, r->track.moves ? "," SAMPLER(5) : "");
    put(json, "],\"channels\":[" CHANNEL(0, rotation));
    put(json, r->track.moves ? "," CHANNEL(1, translation) "]}]" : "]}]");
    put_material(json, false);
}

/* glTF has y up, and is in metres. A track moves the node itself, so there the turn and the scale
 * go on a parent. */
static void put_scene(const result *r, bool has_mesh, text *json) {
    bool z_up = r->query.up && strcmp(r->query.up, "z") == 0,
         parent = r->kind == &kind_track && (z_up || r->job->units);
    double scale = millimetres_in(r->job->units) / 1000;
    js_number(json, "scene", 0);
    js_open(json, "scenes", parent ? "[{\"nodes\":[1]}]" : "[{\"nodes\":[0]}]");
    js_open(json, "nodes", "[{\"name\":\"conica\"");
    put(json, has_mesh ? ",\"mesh\":0" : "");
    put(json, parent ? "},{\"name\":\"frame\",\"children\":[0]" : "");
    if (z_up)
        js_numbers(json, "rotation", (double[]){-sqrt(0.5), 0, 0, sqrt(0.5)}, 4);
    if (r->job->units)
        js_numbers(json, "scale", (double[]){scale, scale, scale}, 3);
    put(json, "}]");
}

/* Moves one text to the end of another. */
static void put_text(text *out, text *part) {
    if (part->size > 0)
        put_bytes(out, part->bytes, part->size);
    if (part->fault)
        text_fail(out, part->fault);
    free(part->bytes);
}

static void put_chunk(text *out, const char *type, text *chunk) {
    if (chunk->size > 0) {
        put_u32(out, chunk->size);
        put_bytes(out, type, 4);
    }
    put_text(out, chunk);
}

void write_glb(result *r, text *out) {
    text json = {.limits = out->limits};
    buffer b = {json, json, json, 0};
    put(&json, "{\"asset\":{\"version\":\"2.0\",\"generator\":\"Conica\"}");
    (r->kind == &kind_surface ? put_surface
     : r->kind == &kind_track ? put_track
                              : put_polylines)(r, &b, &json);
    put_scene(r, b.count > 0, &json);
    if (b.count > 0) {
        put(&json, ",\"buffers\":[{");
        js_number(&json, "byteLength", (double)b.data.size);
        put(&json, "}],\"bufferViews\":[");
        put_text(&json, &b.views);
        put(&json, "],\"accessors\":[");
        put_text(&json, &b.accessors);
        put(&json, "]");
    }
    put(&json, "}");
    put_bytes(&json, "   ", (4 - json.size % 4) % 4);

    put(out, "glTF");
    put_u32(out, 2);
    put_u32(out, 20 + json.size + (b.data.size > 0 ? 8 + b.data.size : 0));
    put_chunk(out, "JSON", &json);
    put_chunk(out, "BIN", &b.data);
}
