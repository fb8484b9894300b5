/* XML, with expat. It opens nothing by itself, and external entities are refused. */
#include "source/svg_tree.h"

#define XML_DTD /* declares the guard against entities that multiply */
#include <expat.h>
#include <stdalign.h>
#include <stdlib.h>

#include "encoding.h"
#include "names.h"
#include "source/xml_values.h"

#define SVG_SPACE "http://www.w3.org/2000/svg "
#define XLINK_SPACE "http://www.w3.org/1999/xlink "
#define INKSCAPE_SPACE "http://www.inkscape.org/namespaces/inkscape "
#define WORK_OF_AN_ELEMENT 300

enum {
    ENTITY_ALLOWANCE = 1 << 20, /* bytes that entities may add, beside the file's own size */
};

#define NAME(text) \
    { text, sizeof(text) - 1 }

static const slice tag_names[TAG_OTHER] = {
    NAME("path"),     NAME("rect"),          NAME("circle"), NAME("ellipse"), NAME("line"),
    NAME("polyline"), NAME("polygon"),       NAME("g"),      NAME("a"),       NAME("switch"),
    NAME("svg"),      NAME("symbol"),        NAME("use"),    NAME("text"),    NAME("flowRoot"),
    NAME("image"),    NAME("foreignObject"), NAME("style")};

static const slice key_names[KEY_LABEL] = {NAME("fill"),
                                           NAME("stroke"),
                                           NAME("transform"),
                                           NAME("display"),
                                           NAME("visibility"),
                                           NAME("color"),
                                           NAME("font-size"),
                                           NAME("clip-path"),
                                           NAME("mask"),
                                           NAME("marker"),
                                           NAME("marker-start"),
                                           NAME("marker-mid"),
                                           NAME("marker-end"),
                                           NAME("transform-origin"),
                                           NAME("transform-box"),
                                           NAME("overflow"),
                                           NAME("opacity"),
                                           NAME("fill-opacity"),
                                           NAME("d"),
                                           NAME("id"),
                                           NAME("style"),
                                           NAME("class"),
                                           NAME("x"),
                                           NAME("y"),
                                           NAME("width"),
                                           NAME("height"),
                                           NAME("cx"),
                                           NAME("cy"),
                                           NAME("r"),
                                           NAME("rx"),
                                           NAME("ry"),
                                           NAME("x1"),
                                           NAME("y1"),
                                           NAME("x2"),
                                           NAME("y2"),
                                           NAME("points"),
                                           NAME("href"),
                                           NAME("viewBox"),
                                           NAME("preserveAspectRatio"),
                                           NAME("requiredExtensions"),
                                           NAME("systemLanguage"),
                                           NAME("media"),
                                           NAME("data-conica-origin"),
                                           NAME("data-id")};

static int place_among(const slice *names, int count, slice name) {
    for (int i = 0; i < count; i++)
        if (names[i].size == name.size && names[i].bytes[0] == name.bytes[0] &&
            memcmp(names[i].bytes, name.bytes, name.size) == 0)
            return i;
    return -1;
}

int svg_key_named(slice name) {
    return place_among(key_names, KEY_LABEL, name);
}

/* expat's memory is the job's. Each block has its size before it, for growing. */
static _Thread_local cn_context *arena;

static void *reallocate(void *old, size_t size) {
    size_t head = alignof(max_align_t), had = 0;
    char *block = size < (size_t)-1 / 2 ? cn_alloc(arena, size + head, 1) : NULL;
    if (!block)
        return NULL;
    memcpy(block, &size, sizeof size);
    if (old) {
        memcpy(&had, (char *)old - head, sizeof had);
        memcpy(block + head, old, had < size ? had : size);
    }
    return block + head;
}

static void *allocate(size_t size) {
    return reallocate(NULL, size);
}

static void release(void *block) {
    (void)block;
}

typedef struct {
    job *job;
    XML_Parser parser;
    svg_tree tree;
    svg_element *open, *last; /* the innermost that is open, and its last child so far */
    int depth, foreign_depth; /* the latter inside an element that is not SVG's */
    lifted_xml xml;
    size_t counted; /* the bytes whose line ends are counted, */
    long line;      /* and the line after them */
} builder;

/* expat's own count goes by characters, at a quarter of the time of all its parsing. */
static long current_line(builder *b) {
    size_t at = (size_t)XML_GetCurrentByteIndex(b->parser);
    if (b->line == 0 || at < b->counted || at > b->xml.text.size)
        return (long)XML_GetCurrentLineNumber(b->parser);
    const char *end = b->xml.text.bytes + at;
    for (const char *c = b->xml.text.bytes + b->counted; (c = memchr(c, '\n', (size_t)(end - c)));
         c++)
        b->line++;
    b->counted = at;
    return b->line;
}

static int key_of(slice name) {
    if (slice_is(name, XLINK_SPACE "href"))
        return KEY_HREF;
    if (slice_is(name, INKSCAPE_SPACE "label"))
        return KEY_LABEL;
    return slice_is(name, INKSCAPE_SPACE "groupmode") ? KEY_GROUP_MODE : svg_key_named(name);
}

static svg_element *new_element(builder *b, slice name, const char **pairs) {
    svg_attribute found[KEY_GROUP_MODE + 2]; /* no name stands twice, but href has two */
    size_t count = 0;
    int tag = place_among(tag_names, TAG_OTHER, name);
    for (; *pairs; pairs += 2) {
        int key = key_of(slice_of(pairs[0]));
        slice value = key >= 0 ? xml_value(&b->xml, pairs[1]) : slice_of("");
        cn_spend(b->job->ctx, WORK_OF_AN_ELEMENT + (double)value.size); /* a DTD may add to each */
        if (key >= 0 && !(key == KEY_HREF && tag != TAG_USE))
            found[count++] = (svg_attribute){(svg_key)key, {job_copy(b->job, value), value.size}};
        if (key == KEY_HREF && tag == TAG_USE && strcmp(pairs[0], "href") == 0) {
            svg_attribute first = found[0]; /* the plain one wins */
            found[0] = found[count - 1];
            found[count - 1] = first;
        }
    }
    const char *kept_name = tag < 0 ? job_copy(b->job, name) : tag_names[tag].bytes;
    svg_element *e = job_alloc(b->job, 1, sizeof *e + count * sizeof *found);
    if (!e)
        return NULL;
    *e = (svg_element){tag < 0 ? TAG_OTHER : (svg_tag)tag, kept_name, b->job->origin.line, b->open,
                       .count = count};
    memcpy(e->attributes, found, count * sizeof *found);
    return e;
}

static void start_element(void *owner, const char *full_name, const char **pairs) {
    builder *b = owner;
    slice name = slice_of(full_name);
    name = slice_from(name, slice_starts(name, SVG_SPACE) ? strlen(SVG_SPACE) : 0);
    b->job->origin.line = current_line(b);
    if (++b->depth > DEEPEST_ELEMENT)
        job_fail(b->job, "malformed_file", "Elements are nested more than %d deep. Ungroup them.",
                 DEEPEST_ELEMENT);
    if (b->depth == 1 && !slice_is(name, "svg"))
        job_fail(
            b->job, "unsupported_file",
            "This is %s, not SVG: its root is not <svg>. Save the drawing as plain SVG or DXF.",
            slice_find(name, "html") ? "an HTML page" : "XML of another kind");
    bool foreign = b->foreign_depth > 0 || slice_find(name, " ");
    svg_element *e =
        foreign || !cn_spend(b->job->ctx, WORK_OF_AN_ELEMENT) ? NULL : new_element(b, name, pairs);
    b->foreign_depth += !e;
    if (!job_ok(b->job))
        XML_StopParser(b->parser, XML_FALSE);
    if (!e)
        return;
    *(b->last ? &b->last->next : b->open ? &b->open->first_child : &b->tree.root) = e;
    b->open = e;
    b->last = NULL;
    b->tree.use_count += e->tag == TAG_USE;
}

static void end_element(void *owner, const char *name) {
    builder *b = owner;
    (void)name;
    b->depth--;
    if (b->foreign_depth > 0) {
        b->foreign_depth--;
    } else {
        b->last = b->open;
        b->open = b->open->parent;
    }
}

static void add_text(void *owner, const char *text, int size) {
    builder *b = owner;
    svg_tree *t = &b->tree;
    if (!b->open || b->open->tag != TAG_STYLE ||
        slice_is(svg_attribute_of(b->open, KEY_MEDIA), "print"))
        return;
    if (JOB_GROW(b->job, t->sheets, t->sheets_size + (size_t)size, t->sheets_room)) {
        memcpy(t->sheets + t->sheets_size, text, (size_t)size);
        t->sheets_size += (size_t)size;
        t->sheets_line = t->sheets_line > 0 ? t->sheets_line : b->open->line;
    }
}

static void refuse_entity(builder *b, const char *name) {
    b->job->origin.line = current_line(b);
    job_fail(b->job, "malformed_file",
             "The entity \"%.40s\" stands in another file, and none is ever opened. Put its "
             "content in the SVG.",
             name ? name : "");
    XML_StopParser(b->parser, XML_FALSE);
}

static int meet_external_entity(XML_Parser parser, const char *context, const char *base,
                                const char *system_id, const char *public_id) {
    (void)context;
    (void)base;
    (void)public_id;
    refuse_entity(XML_GetUserData(parser), system_id);
    return XML_STATUS_ERROR;
}

/* Other encodings of one byte differ from this one in names and texts alone. */
static int describe_encoding(void *owner, const char *name, XML_Encoding *encoding) {
    (void)owner;
    for (int byte = 0; byte < 256; byte++)
        encoding->map[byte] = (int)windows_1252((unsigned char)byte);
    return names_find("windows-1252 cp1252 latin1 latin-1 iso8859-1 iso-8859-15 ascii", name,
                      true) >= 0;
}

/* Text that was UTF-16, or a JSON string, is UTF-8 by now, whatever it still declares. */
static const char *true_encoding(slice text) {
    slice head = slice_up_to(text, 128), declaration = slice_take(&head, '>');
    bool usual = !slice_find(declaration, "encoding") || slice_find(declaration, "UTF-8") ||
                 slice_find(declaration, "utf-8");
    return !usual && is_utf8(text) ? "UTF-8" : NULL;
}

static void refuse_xml(builder *b, long first_line) {
    enum XML_Error error = XML_GetErrorCode(b->parser);
    bool cut_short = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
                     error == XML_ERROR_UNCLOSED_CDATA_SECTION;
    b->job->origin.line = first_line - 1 + (long)XML_GetCurrentLineNumber(b->parser);
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        job_fail(
            b->job, "malformed_file",
            "The entities make the file many times its size. Save it as plain SVG, without them.");
    else
        job_fail(b->job, "malformed_file", "This is not well-formed XML: %s, at column %lu. %s",
                 cut_short ? "it ends too early" : XML_ErrorString(error),
                 (unsigned long)XML_GetCurrentColumnNumber(b->parser) + 1,
                 cut_short                           ? "Send the whole file."
                 : error == XML_ERROR_UNBOUND_PREFIX ? "Declare the prefix with xmlns on the root."
                 : error == XML_ERROR_UNKNOWN_ENCODING ||
                         (error == XML_ERROR_INVALID_TOKEN && !is_utf8(b->xml.text))
                     ? "Save it as UTF-8."
                     : "Correct it, or save the drawing again.");
}

static void index_ids(job *j, svg_tree *tree, svg_element *e) {
    for (; e; e = e->next) {
        slice id = svg_attribute_of(e, KEY_ID);
        if (id.size > 0 && !name_find(j, &tree->ids, id))
            name_set(j, &tree->ids, id, e);
        index_ids(j, tree, e->first_child);
    }
}

static bool parse(builder *b, long first_line) {
    static const XML_Memory_Handling_Suite memory = {allocate, reallocate, release};
    slice text = b->xml.text;
    arena = b->job->ctx;
    b->line = slice_find(text, "\n") || !slice_find(text, "\r") ? first_line : 0;
    b->parser = XML_ParserCreate_MM(true_encoding(text), &memory, " ");
    if (!b->parser)
        return false;
    XML_SetUserData(b->parser, b);
    XML_SetElementHandler(b->parser, start_element, end_element);
    XML_SetCharacterDataHandler(b->parser, add_text);
    XML_SetExternalEntityRefHandler(b->parser, meet_external_entity);
    XML_SetUnknownEncodingHandler(b->parser, describe_encoding, NULL);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(b->parser, 8);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(b->parser,
                                                            text.size + ENTITY_ALLOWANCE);
    return XML_Parse(b->parser, text.bytes, (int)text.size, XML_TRUE) == XML_STATUS_OK;
}

svg_tree svg_parse(job *j, slice text) {
    long first_line = 1;
    for (; text.size > 0 && is_space(text.bytes[0]); text = slice_from(text, 1))
        first_line += text.bytes[0] == '\n';
    builder b = {j, .xml = xml_lift_values(j, text)};
    bool parsed = parse(&b, first_line);
    if (!parsed && b.xml.count > 0 && job_ok(j)) {
        b = (builder){j, .xml.text = text};
        parsed = parse(&b, first_line);
    }
    if (!parsed && job_ok(j))
        refuse_xml(&b, first_line);
    if (job_ok(j) && b.tree.use_count > 0)
        index_ids(j, &b.tree, b.tree.root);
    b.tree.root = job_ok(j) ? b.tree.root : NULL;
    return b.tree;
}
