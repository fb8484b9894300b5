/* DXF R2000, with the tables, blocks and objects that AutoCAD insists on. */
#include "write/dxf_file.h"

#include <stdio.h>

#include "color.h"
#include "encoding.h"

enum {
    FIRST_HANDLE = 0x100, /* above all those below */
    LONGEST_TEXT = 230,   /* of 255 bytes, less room for an escape and a number */
};

/* clang-format off */
#define TABLE(name, handle, count) \
    "0 TABLE 2 " name " 5 " handle " 330 0 100 AcDbSymbolTable 70 " count " "
#define RECORD(table, owner, handle, class, name) \
    "0 " table " " handle " 330 " owner " 100 AcDbSymbolTableRecord " \
    "100 AcDb" class "TableRecord 2 " name " "
#define LINE_TYPE(handle, name) \
    RECORD("LTYPE", "2", "5 " handle, "Linetype", name) "70 0 3 Solid 72 65 73 0 40 0 "
#define BLOCK(name, owner, begin, end, space) \
    "0 BLOCK 5 " begin " 330 " owner " 100 AcDbEntity " space "8 0 " \
    "100 AcDbBlockBegin 2 " name " 70 0 10 0 20 0 30 0 3 " name " 1  " \
    "0 ENDBLK 5 " end " 330 " owner " 100 AcDbEntity " space "8 0 100 AcDbBlockEnd "

/* The seed of new handles need only be above all that are in use. */
static const char header[] =
    "0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $DWGCODEPAGE 3 ANSI_1252 9 $HANDSEED 5 40000000 ";

static const char before_layers[] =
    "0 ENDSEC 0 SECTION 2 CLASSES 0 ENDSEC 0 SECTION 2 TABLES "
    TABLE("VPORT", "1", "0") "0 ENDTAB "
    TABLE("LTYPE", "2", "3")
        LINE_TYPE("10", "ByBlock") LINE_TYPE("11", "ByLayer") LINE_TYPE("12", "Continuous")
        "0 ENDTAB "
    "0 TABLE 2 LAYER 5 3 330 0 100 AcDbSymbolTable ";

static const char first_layer[] =
    RECORD("LAYER", "3", "5 13", "Layer", "0") "70 0 62 7 6 Continuous 370 -3 390 F ";

static const char before_applications[] =
    "0 ENDTAB "
    TABLE("STYLE", "4", "1")
        RECORD("STYLE", "4", "5 14", "TextStyle", "Standard")
        "70 0 40 0 41 1 50 0 71 0 42 2.5 3 txt 4  0 ENDTAB "
    TABLE("VIEW", "5", "0") "0 ENDTAB "
    TABLE("UCS", "6", "0") "0 ENDTAB "
    "0 TABLE 2 APPID 5 7 330 0 100 AcDbSymbolTable ";

static const char usual_application[] = RECORD("APPID", "7", "5 15", "RegApp", "ACAD") "70 0 ";
static const char own_application[] = RECORD("APPID", "7", "5 1D", "RegApp", "CONICA") "70 0 ";

static const char before_entities[] =
    "0 ENDTAB "
    TABLE("DIMSTYLE", "8", "1") "100 AcDbDimStyleTable "
        RECORD("DIMSTYLE", "8", "105 16", "DimStyle", "Standard") "70 0 340 14 0 ENDTAB "
    TABLE("BLOCK_RECORD", "9", "2")
        RECORD("BLOCK_RECORD", "9", "5 17", "Block", "*Model_Space")
        RECORD("BLOCK_RECORD", "9", "5 18", "Block", "*Paper_Space") "0 ENDTAB "
    "0 ENDSEC 0 SECTION 2 BLOCKS "
    BLOCK("*Model_Space", "17", "19", "1A", "")
    BLOCK("*Paper_Space", "18", "1B", "1C", "67 1 ")
    "0 ENDSEC 0 SECTION 2 ENTITIES ";

static const char after_entities[] =
    "0 ENDSEC 0 SECTION 2 OBJECTS "
    "0 DICTIONARY 5 C 330 0 100 AcDbDictionary 281 1 3 ACAD_GROUP 350 D 3 ACAD_PLOTSTYLENAME 350 E "
    "0 DICTIONARY 5 D 330 C 100 AcDbDictionary 281 1 "
    "0 ACDBDICTIONARYWDFLT 5 E 330 C 100 AcDbDictionary 281 1 3 Normal 350 F "
        "100 AcDbDictionaryWithDefault 340 F "
    "0 ACDBPLACEHOLDER 5 F 330 E "
    "0 ENDSEC 0 EOF ";
/* clang-format on */

void put_groups(const dxf_writer *d, const char *groups) {
    size_t size = strlen(groups);
    char *out = text_room(d->out, size);
    for (size_t i = 0; out && i < size; i++)
        out[i] = (char)(groups[i] == ' ' ? '\n' : groups[i]);
    d->out->size += out ? size : 0;
}

void put_group(const dxf_writer *d, int code, double value) {
    put_numbers(d->out, (double[]){code, value}, 2, '\n');
    put(d->out, "\n");
}

void put_coordinates(const dxf_writer *d, cn_vec point, int dim) {
    for (int k = 0; k < dim; k++)
        put_group(d, 10 * (k + 1), point.x[k]);
}

static void put_text(const dxf_writer *d, const char *code, const char *value) {
    put_groups(d, code);
    put(d->out, value);
    put(d->out, "\n");
}

/* ASCII stands as it is, but for the `forbidden` characters; all else is \U+XXXX. */
static void encode(const char *name, const char *forbidden, char out[256]) {
    int used = 0;
    for (slice rest = slice_trimmed(slice_of(name)); rest.size > 0 && used < LONGEST_TEXT;) {
        uint32_t point;
        size_t length = take_utf8(rest, &point);
        rest = slice_from(rest, length > 0 ? length : 1);
        if (length == 1)
            out[used++] =
                (char)(point < ' ' || point == 0x7F || strchr(forbidden, (int)point) ? '_' : point);
        else if (point > 0xFFFF && length > 0)
            used += sprintf(out + used, "\\U+%04X\\U+%04X", 0xD7C0 + (point >> 10),
                            0xDC00 + (point & 0x3FF));
        else
            used += sprintf(out + used, "\\U+%04X", length > 0 ? point : 0xFFFD);
    }
    out[used] = '\0';
}

/* An index, and the true colour too where that index is not it. */
static void put_color(dxf_writer *d, const char *name) {
    int color = color_from_css(slice_of(name));
    if (color != d->color)
        d->color_index = color_to_index(d->color = color);
    put_group(d, 62, d->color_index);
    if (color_from_index(d->color_index) != color)
        put_group(d, 420, color);
}

/* Gives each layer a name that AutoCAD takes, and that no other has in any letter case. Returns the
 * first curve of each but layer 0. */
static const result_curve **name_layers(dxf_writer *d, size_t *count) {
    job *j = d->result->job;
    name_index taken = {.any_case = true};
    const result_curve **firsts =
        (const result_curve **)job_alloc(j, d->result->curves.count, sizeof(void *));
    for (size_t i = 0; i < d->result->curves.count && job_ok(j); i++) {
        const result_curve *c = &d->result->curves.items[i];
        char name[256];
        if (!c->label.layer || !*c->label.layer || strcmp(c->label.layer, "0") == 0 ||
            name_find(j, &d->layers, slice_of(c->label.layer)))
            continue;
        encode(c->label.layer, "<>/\\\":;?*|,=`^", name);
        size_t length = strlen(name);
        for (size_t n = *count + 2;
             !*name || strcmp(name, "0") == 0 || name_find(j, &taken, slice_of(name)); n++)
            snprintf(name + length, sizeof name - length, "_%zu", n);
        char *kept = (char *)job_copy(j, slice_of(name));
        name_set(j, &taken, slice_of(kept), kept);
        name_set(j, &d->layers, slice_of(c->label.layer), kept);
        firsts[(*count)++] = c;
    }
    return firsts;
}

static const char *layer_of(const dxf_writer *d, const curve_label *label) {
    const char *name =
        label->layer ? name_find(d->result->job, &d->layers, slice_of(label->layer)) : NULL;
    return name ? name : "0";
}

/* A layer has the colour of its first curve. */
static void put_layers(dxf_writer *d) {
    size_t count = 0;
    const result_curve **firsts = name_layers(d, &count);
    put_group(d, 70, (double)count + 1);
    put_groups(d, first_layer);
    for (size_t i = 0; i < count; i++) {
        char groups[128];
        snprintf(groups, sizeof groups,
                 "0 LAYER 5 %zX 330 3 100 AcDbSymbolTableRecord 100 AcDbLayerTableRecord 2 ",
                 d->next_handle++);
        put_text(d, groups, layer_of(d, &firsts[i]->label));
        put_groups(d, "70 0 ");
        put_color(d, *firsts[i]->label.color ? firsts[i]->label.color : "#000000");
        put_groups(d, "6 Continuous 370 -3 390 F ");
    }
}

static void put_header(const dxf_writer *d) {
    static const int unit_codes[] = {[UNITS_NOT_GIVEN] = 0, [UNITS_MM] = 4, [UNITS_INCH] = 1};
    const job *j = d->result->job;
    cn_box box = curves_box(d->result);
    put_groups(d, header);
    put_groups(d, "9 $INSUNITS ");
    put_group(
        d, 70,
        unit_codes[!j->units && j->drawing.read && !j->drawing.unscaled ? UNITS_MM : j->units]);
    put_groups(d, "9 $EXTMIN ");
    put_coordinates(d, box.min, 3);
    put_groups(d, "9 $EXTMAX ");
    put_coordinates(d, box.max, 3);
}

dxf_writer dxf_begin_file(result *r, text *out) {
    dxf_writer d = {r, out, FIRST_HANDLE, .color = NO_COLOR};
    bool has_ids = false;
    for (size_t i = 0; i < r->curves.count; i++)
        has_ids |= r->curves.items[i].label.id != NULL;
    put_header(&d);
    put_groups(&d, before_layers);
    put_layers(&d);
    put_groups(&d, before_applications);
    put_group(&d, 70, 1 + has_ids);
    put_groups(&d, usual_application);
    put_groups(&d, has_ids ? own_application : "");
    put_groups(&d, before_entities);
    return d;
}

void dxf_end_file(const dxf_writer *d) {
    put_groups(d, after_entities);
}

size_t begin_entity(dxf_writer *d, const char *type, size_t owner) {
    char groups[128];
    snprintf(groups, sizeof groups, "0 %s 5 %zX 330 %zX 100 AcDbEntity 8 ", type, d->next_handle,
             owner);
    put_text(d, groups, layer_of(d, d->label));
    if (*d->label->color && owner == MODEL_SPACE)
        put_color(d, d->label->color);
    return d->next_handle++;
}

void end_entity(const dxf_writer *d) {
    char id[256];
    if (!d->label->id)
        return;
    encode(d->label->id, "\\^", id);
    put_text(d, "1001 CONICA 1000 ", id);
}
