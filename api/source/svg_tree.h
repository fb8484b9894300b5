/* An SVG document's elements, with the attributes that bear on its curves. */
#pragma once

#include "name_index.h"

enum {
    DEEPEST_ELEMENT = 1024
};

/* In the order of their names in svg_tree.c. */
typedef enum {
    TAG_PATH,
    TAG_RECT,
    TAG_CIRCLE,
    TAG_ELLIPSE,
    TAG_LINE,
    TAG_POLYLINE,
    TAG_POLYGON,
    TAG_G,
    TAG_A,
    TAG_SWITCH,
    TAG_SVG,
    TAG_SYMBOL,
    TAG_USE,
    TAG_TEXT,
    TAG_FLOW_ROOT,
    TAG_IMAGE,
    TAG_FOREIGN_OBJECT,
    TAG_STYLE,
    TAG_OTHER, /* never drawn by itself */
} svg_tag;

/* The properties come first: style sheets can set those too. */
typedef enum {
    KEY_FILL,
    KEY_STROKE,
    KEY_TRANSFORM,
    KEY_DISPLAY,
    KEY_VISIBILITY,
    KEY_COLOR,
    KEY_FONT_SIZE,
    KEY_CLIP_PATH,
    KEY_MASK,
    KEY_MARKER,
    KEY_MARKER_START,
    KEY_MARKER_MID,
    KEY_MARKER_END,
    KEY_TRANSFORM_ORIGIN,
    KEY_TRANSFORM_BOX,
    KEY_OVERFLOW,
    KEY_OPACITY,
    KEY_FILL_OPACITY,
    PROPERTY_COUNT,
    KEY_D = PROPERTY_COUNT,
    KEY_ID,
    KEY_STYLE,
    KEY_CLASS,
    KEY_X,
    KEY_Y,
    KEY_WIDTH,
    KEY_HEIGHT,
    KEY_CX,
    KEY_CY,
    KEY_R,
    KEY_RX,
    KEY_RY,
    KEY_X1,
    KEY_Y1,
    KEY_X2,
    KEY_Y2,
    KEY_POINTS,
    KEY_HREF,
    KEY_VIEW_BOX,
    KEY_ASPECT,
    KEY_EXTENSIONS,
    KEY_LANGUAGE,
    KEY_MEDIA,
    KEY_OWN_ORIGIN,
    KEY_SHARED_ID,
    KEY_LABEL,
    KEY_GROUP_MODE, /* Inkscape's */
} svg_key;

typedef struct {
    svg_key key;
    slice value; /* with a NUL after it */
} svg_attribute;

typedef struct svg_element {
    svg_tag tag;
    const char *name;
    long line;
    struct svg_element *parent, *first_child, *next;
    /* What the reader notes as it goes. */
    double cost; /* in control points, once it is counted */
    int height;  /* of the references below it */
    bool counting, counted, recursive, warned;
    size_t count;
    svg_attribute attributes[];
} svg_element;

typedef struct {
    svg_element *root; /* NULL after a problem */
    size_t use_count;
    name_index ids; /* filled only if it has a `use` */
    char *sheets;   /* the text of its style elements, one after another */
    size_t sheets_size, sheets_room;
    long sheets_line;
} svg_tree;

svg_tree svg_parse(job *j, slice text);

/* −1 for any other name. */
int svg_key_named(slice name);

/* Its bytes are NULL if the element does not have it. */
static inline slice svg_attribute_of(const svg_element *e, svg_key key) {
    for (size_t i = 0; i < e->count; i++)
        if (e->attributes[i].key == key)
            return e->attributes[i].value;
    return (slice){NULL, 0};
}
