/* A DXF file's model space, with its blocks expanded, at its real size. */
#include "color.h"
#include "source/dxf_file.h"

/* A drawing is plane if its z varies by less than this share of its size. */
#define FLATNESS 1e-6

static const skipped_kind skipped_blocks = {"inserts of blocks that are not in this file",
                                            "Bind the external references, and save it again."};

/* What an insert hands down. */
typedef struct {
    cn_affine map;
    const dxf_layer *layer; /* that layer 0 stands for; NULL in model space */
    int color;              /* that BY_BLOCK stands for */
    const char *id;
} placement;

typedef struct {
    drawing *drawing;
    job *job;
    dxf_file file;
} expansion;

/* The library's complaint about an entity is one about the file. */
static void blame_entity(job *j, const dxf_part *part) {
    cn_error error = *cn_context_error(j->ctx);
    if (error.status != CN_OK && error.status != CN_TOO_MANY_POINTS &&
        error.status != CN_OUT_OF_MEMORY) {
        cn_context_recover(j->ctx);
        j->origin.id = part->entity.handle.size > 0 ? job_copy(j, part->entity.handle) : NULL;
        job_fail(j, "malformed_file", "This entity is broken. %s", error.message);
    }
}

static dxf_part read_part(expansion *x, dxf_reader *r) {
    dxf_part part = {.entity = dxf_read_entity(r, &x->file.scratch)};
    blame_entity(x->job, &part);
    x->drawing->hidden += part.entity.hidden;
    if (part.entity.hidden ||
        (part.entity.curve.count == 0 && !part.entity.insert && !part.entity.skipped))
        return part;
    part.layer = dxf_layer_named(&x->file, part.entity.layer);
    part.id = x->job->origin.id =
        part.entity.handle.size > 0 ? dxf_name(r, part.entity.handle) : NULL;
    return part;
}

static double cost_of(const dxf_part *part) {
    const dxf_entity *e = &part->entity;
    double cost = part->block
                      ? (1 + part->block->cost) * e->insert->counts[0] * e->insert->counts[1]
                      : e->curve.count == 0;
    for (size_t i = 0; i < e->curve.count; i++)
        cost += e->curve.segments[i].degree + 1;
    return cost;
}

static void open_block(expansion *x, dxf_block *block, int depth);

/* Finds the block that a part inserts, and reads it if it is new. */
static void link_part(expansion *x, dxf_part *part, int depth) {
    dxf_block *block =
        part->entity.insert ? name_find(x->job, &x->file.blocks, part->entity.insert->block) : NULL;
    if (part->entity.insert && (!block || block->external)) {
        part->entity.skipped = &skipped_blocks;
    } else if (block && block->opened && !block->closed) {
        job_warn(
            x->job, "recursive",
            "The block \"%.*s\" contains itself, and this insert of it was skipped. Remove it.",
            SHOWN(part->entity.insert->block));
    } else if (block) {
        if (!block->opened && depth < DEEPEST_REFERENCE)
            open_block(x, block, depth + 1);
        if (depth + 1 + block->height > DEEPEST_REFERENCE)
            job_fail(x->job, "malformed_file",
                     "Blocks are nested more than %d deep. Explode some of them.",
                     DEEPEST_REFERENCE);
        part->block = block;
    }
}

static void open_block(expansion *x, dxf_block *block, int depth) {
    block->opened = true;
    for (dxf_reader r = block->start; dxf_at_entity(&r);) {
        dxf_part part = read_part(x, &r);
        if (!part.layer)
            continue;
        link_part(x, &part, depth);
        block->cost += cost_of(&part);
        if (part.block && part.block->height >= block->height)
            block->height = part.block->height + 1;
        if (JOB_GROW(x->job, block->parts, block->count, block->room))
            block->parts[block->count++] = part;
    }
    block->closed = true;
}

static int color_of(const dxf_entity *e, const dxf_layer *layer, const placement *p) {
    if (e->true_color != NO_COLOR)
        return e->true_color;
    return e->color_index == BY_BLOCK                        ? p->color
           : e->color_index > 0 && e->color_index < BY_LAYER ? color_from_index(e->color_index)
                                                             : layer->color;
}

static void draw_part(expansion *x, const dxf_part *part, const placement *p);

static void draw_copies(expansion *x, const dxf_part *part, const cn_affine *outer,
                        placement inner) {
    const dxf_insert *insert = part->entity.insert;
    cn_affine placed = cn_affine_product(*outer, insert->placement);
    cn_affine from_base = cn_affine_scaling(cn_vec3(1, 1, 1), cn_scale(-1, part->block->base));
    for (int row = 0; row < insert->counts[1]; row++)
        for (int column = 0; column < insert->counts[0] && job_ok(x->job); column++) {
            cn_affine in_array = cn_affine_scaling(
                insert->scale, cn_vec2(column * insert->spacing[0], row * insert->spacing[1]));
            inner.map = cn_affine_product(placed, cn_affine_product(in_array, from_base));
            for (size_t i = 0; i < part->block->count; i++)
                draw_part(x, &part->block->parts[i], &inner);
        }
}

/* An insert on a layer that is frozen shows nothing. On one that is off, it still shows what its
 * block has on other layers. */
static void draw_part(expansion *x, const dxf_part *part, const placement *p) {
    const dxf_entity *e = &part->entity;
    const dxf_layer *layer =
        p->layer && strcmp(part->layer->name, "0") == 0 ? p->layer : part->layer;
    bool hidden = layer->frozen || (layer->off && !part->block);
    x->drawing->hidden += hidden;
    if (hidden || !job_ok(x->job))
        return;
    int color = color_of(e, layer, p);
    x->job->origin = (curve_label){layer->name, p->id ? p->id : part->id, "", e->line, 0};
    color_print(color, x->job->origin.color);
    if (part->block) {
        draw_copies(x, part, &p->map,
                    (placement){.layer = layer, .color = color, .id = x->job->origin.id});
    } else if (e->skipped) {
        drawing_skip(x->drawing, e->skipped);
    } else if (e->curve.count > 0 && drawing_wants(x->drawing)) {
        cn_curve curve = e->curve;
        if (p->layer) {
            cn_curve_copy(x->job->ctx, &e->curve, &curve);
            drawing_add(x->drawing, &curve, &p->map, 3);
        } else {
            curve_list_add(x->job, &x->drawing->curves, &curve);
        }
    }
}

/* From the first insert on, the parts wait until all are counted. Blocks may follow them, too. */
static void draw_model_space(expansion *x) {
    const placement top = {cn_affine_scaling(cn_vec3(1, 1, 1), cn_zero()), NULL,
                           color_from_index(7), NULL};
    dxf_block waiting = {.count = 0};
    while (dxf_find_entities(&x->file))
        while (dxf_at_entity(&x->file.reader)) {
            dxf_part part = read_part(x, &x->file.reader);
            if (part.layer && !part.entity.insert && waiting.count == 0)
                draw_part(x, &part, &top);
            else if (part.layer && JOB_GROW(x->job, waiting.parts, waiting.count, waiting.room))
                waiting.parts[waiting.count++] = part;
        }
    for (dxf_part *part = waiting.parts;
         waiting.count > 0 && part < waiting.parts + waiting.count && job_ok(x->job); part++) {
        const curve_label origin = x->job->origin =
            (curve_label){.id = part->id, .line = part->entity.line};
        if (!part->layer->frozen)
            link_part(x, part, 0);
        x->job->origin = job_ok(x->job) ? origin : x->job->origin;
        drawing_fits(x->drawing, waiting.cost += cost_of(part));
    }
    for (size_t i = 0; i < waiting.count; i++)
        draw_part(x, &waiting.parts[i], &top);
}

static bool is_plane(const curve_list *curves) {
    cn_box whole = cn_box_at(cn_curve_start(curves->items));
    for (size_t i = 0; i < curves->count; i++) {
        cn_box box = cn_curve_hull_box(&curves->items[i]);
        cn_box_include(&whole, box.min);
        cn_box_include(&whole, box.max);
    }
    return whole.max.x[2] - whole.min.x[2] <= FLATNESS * cn_box_size(whole);
}

void dxf_read(drawing *d, slice text) {
    job *j = d->job;
    expansion x = {d, j, {dxf_open(j, text), .layers.any_case = true, .blocks.any_case = true}};
    draw_model_space(&x);
    if (!job_ok(j) || d->curves.count == 0)
        return;
    double unit = d->file_unit > 0 ? d->file_unit : x.file.unit;
    d->frame.y_up = true;
    d->frame.unscaled = d->file_frame || unit == 0;
    j->origin = (curve_label){0};
    if (unit == 0 && !d->file_frame)
        job_warn(j, "no_units",
                 "The file does not say its units, so its numbers stand as they are. Give "
                 "\"file_units\": mm, cm, m, inch or ft.");
    double factor = d->frame.unscaled ? 1 : unit / millimetres_in(j->units);
    cn_affine scaling = cn_affine_scaling(cn_vec3(factor, factor, factor), cn_zero());
    int dim = j->dim != 3 && (d->flat || is_plane(&d->curves)) ? 2 : 3;
    if (d->flat)
        scaling.rows[2][2] = 0;
    for (size_t i = 0; i < d->curves.count && job_ok(j); i++) {
        j->origin = d->curves.labels[i];
        cn_curve_map(j->ctx, &d->curves.items[i], &scaling, dim);
    }
}
