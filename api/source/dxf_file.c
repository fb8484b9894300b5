#include "source/dxf_file.h"

#include <stdlib.h>

#include "color.h"

enum {
    FROZEN = 1,   /* of a layer */
    EXTERNAL = 4, /* of a block */
};

static bool in_section(dxf_reader *r) {
    if (r->code == DXF_END) {
        r->line -= 2;
        dxf_fail(r, "The file ends inside a section, so it is cut short. Send all of it.");
    }
    return job_ok(r->job) && !dxf_is(r, "ENDSEC") && !dxf_is(r, "EOF") && !dxf_is(r, "SECTION");
}

bool dxf_at_entity(dxf_reader *r) {
    bool likely =
        r->code == 0 && r->value.size > 0 && !strchr("BESbes", r->value.bytes[0]) && job_ok(r->job);
    return likely || (in_section(r) && !dxf_is(r, "ENDBLK") && !dxf_is(r, "BLOCK"));
}

/* Millimetres in each unit of $INSUNITS. */
static double unit_numbered(int number) {
    static const double units[] = {0,
                                   25.4,
                                   304.8,
                                   1609344,
                                   1,
                                   10,
                                   1e3,
                                   1e6,
                                   25.4e-6,
                                   0.0254,
                                   914.4,
                                   1e-7,
                                   1e-6,
                                   1e-3,
                                   100,
                                   1e4,
                                   1e5,
                                   1e12,
                                   1.495978707e14,
                                   9.4607304725808e18,
                                   3.0856775814913673e19,
                                   1.2e6 / 3937,
                                   1e5 / 3937,
                                   3.6e6 / 3937,
                                   6.336e9 / 3937};
    if (number <= 0 || number >= (int)(sizeof units / sizeof *units))
        return 0;
    return units[number];
}

static void read_header(dxf_file *f) {
    dxf_reader *r = &f->reader;
    for (slice variable = slice_of(""); dxf_next(r);)
        if (r->code == 9)
            variable = r->value;
        else if (r->code == 70 && slice_is_like(variable, "$INSUNITS"))
            f->unit = unit_numbered(dxf_integer(r));
}

dxf_layer *dxf_layer_named(dxf_file *f, slice name) {
    job *j = f->reader.job;
    name = name.size > 0 ? name : slice_of("0");
    dxf_layer *layer = name_find(j, &f->layers, name);
    if (!layer && (layer = job_alloc(j, 1, sizeof *layer))) {
        *layer = (dxf_layer){dxf_name(&f->reader, name), NO_COLOR, false, false};
        name_set(j, &f->layers, name, layer);
    }
    return layer;
}

static void read_layer(dxf_file *f) {
    dxf_reader *r = &f->reader;
    slice name = slice_of("");
    int index = 7, true_color = NO_COLOR, flags = 0;
    while (dxf_next(r))
        if (r->code == 2)
            name = r->value;
        else if (r->code == 62)
            index = dxf_integer(r) % BY_LAYER;
        else if (r->code == 420)
            true_color = dxf_integer(r) & 0xFFFFFF;
        else if (r->code == 70)
            flags = dxf_integer(r);
    dxf_layer *layer = name.size > 0 ? dxf_layer_named(f, name) : NULL;
    if (layer)
        *layer = (dxf_layer){layer->name,
                             true_color != NO_COLOR ? true_color : color_from_index(abs(index)),
                             index < 0, flags & FROZEN};
}

static void read_block(dxf_file *f) {
    dxf_reader *r = &f->reader;
    dxf_block *block = job_alloc(r->job, 1, sizeof *block);
    slice name = slice_of("");
    while (block && dxf_next(r)) {
        int code = r->code; /* a bad number ends the reader */
        if (code == 2)
            name = r->value;
        else if (code == 10 || code == 20 || code == 30)
            block->base.x[code / 10 - 1] = dxf_number(r);
        else if (code == 70)
            block->external = dxf_integer(r) & EXTERNAL;
    }
    if (block) {
        block->start = *r;
        name_set(r->job, &f->blocks, name, block);
    }
}

bool dxf_find_entities(dxf_file *f) {
    dxf_reader *r = &f->reader;
    while (r->code != DXF_END && !dxf_is(r, "EOF") && job_ok(r->job)) {
        if (!dxf_is(r, "SECTION") || !dxf_next(r)) {
            dxf_skip_object(r);
            continue;
        }
        slice section = r->value;
        if (slice_is_like(section, "OBJECTS") && f->has_entities)
            return false; /* often most of the file, and nothing in it is drawn */
        if (slice_is_like(section, "HEADER"))
            read_header(f);
        else
            dxf_skip_object(r);
        if (slice_is_like(section, "ENTITIES"))
            return f->has_entities = true;
        while (in_section(r))
            if (dxf_is(r, "LAYER") && slice_is_like(section, "TABLES"))
                read_layer(f);
            else if (dxf_is(r, "BLOCK"))
                read_block(f);
            else
                dxf_skip_object(r);
    }
    return false;
}
