#include "source/svg_style.h"

#include <stdint.h>

#include "color.h"
#include "names.h"

#define WORK_OF_A_MATCH 100
#define WORK_OF_A_BYTE 20

enum {
    MOST_COMPOUNDS = 32 /* in a selector */
};

/* A declaration's rank: whether it is important, its specificity, and its place, in that order. */
#define RANK_IMPORTANT (UINT64_C(1) << 62)
#define RANK_STYLE (UINT64_C(1) << 60)
#define RANK_ID (UINT64_C(1) << 50)
#define RANK_CLASS (UINT64_C(1) << 40)
#define RANK_TYPE (UINT64_C(1) << 30)

/* Simple selectors that one element must all match, as in "path.cut#top". */
typedef struct {
    slice text;
    bool child; /* of the one before, not just any descendant */
} compound;

typedef struct rule {
    struct rule *next; /* under the same key */
    uint64_t rank;
    slice declarations;
    size_t count;
    compound compounds[];
} rule;

typedef struct {
    svg_declared declared;
    uint64_t ranks[PROPERTY_COUNT];
} contest;

/* Takes what stands before the first of `stops` that is outside all quotes and brackets. */
static slice take_until(slice *text, const char *stops) {
    size_t size = 0;
    int depth = 0;
    for (char quote = '\0'; size < text->size; size++) {
        char c = text->bytes[size];
        if (c > ';' && c != '[' && c != ']' && c != '{' && c != '}')
            continue;
        if (quote || c == '"' || c == '\'')
            quote = (char)(c == quote ? '\0' : quote ? quote : c);
        else if (depth == 0 && (c == stops[0] || c == stops[1]))
            break;
        else
            depth += (c == '(' || c == '[' || c == '{') -
                     (depth > 0 && (c == ')' || c == ']' || c == '}'));
    }
    slice front = slice_up_to(*text, size);
    *text = slice_from(*text, size + 1);
    return front;
}

static slice without_leading_comments(slice text) {
    for (const char *end;
         slice_starts(text = slice_trimmed(text), "/*") && (end = slice_find(text, "*/"));)
        text = slice_between(end + 2, slice_end(text));
    return text;
}

/* CSS passes over a value that it cannot read, and the one before it stands. */
static bool is_valid(svg_key key, slice value) {
    if (key != KEY_FILL && key != KEY_STROKE && key != KEY_COLOR)
        return value.size > 0;
    return slice_starts(value, "#") || slice_find(value, "(") ||
           names_place("none inherit currentColor transparent context-fill context-stroke", value,
                       true) >= 0 ||
           color_from_css(value) != NO_COLOR;
}

static void enter(contest *c, svg_key key, slice value, uint64_t rank) {
    if (rank >= c->ranks[key] && is_valid(key, value)) {
        c->ranks[key] = rank;
        c->declared.values[key] = value;
    }
}

static void enter_declarations(job *j, contest *c, slice text, uint64_t rank) {
    cn_spend(j->ctx, WORK_OF_A_BYTE * (double)text.size);
    while (text.size > 0) {
        slice value = without_leading_comments(take_until(&text, ";;"));
        int key = svg_key_named(slice_trimmed(slice_take(&value, ':')));
        if (key < 0 || key >= PROPERTY_COUNT)
            continue;
        value = without_leading_comments(value);
        const char *comment = slice_find(value, "/*"), *important = slice_find(value, "!");
        value = slice_between(value.bytes, comment ? comment : slice_end(value));
        enter(c, (svg_key)key, slice_trimmed(slice_take(&value, '!')),
              rank | (important ? RANK_IMPORTANT : 0));
    }
}

/* Takes "path", ".cut", "#top", ":root" or "*". */
static slice take_simple(slice *text) {
    size_t size = 1;
    while (size < text->size && !strchr(".#:", text->bytes[size]))
        size++;
    slice simple = slice_up_to(*text, size);
    *text = slice_from(*text, size);
    return simple;
}

static bool is_same(slice a, slice b) {
    return a.size == b.size && a.size > 0 && memcmp(a.bytes, b.bytes, a.size) == 0;
}

static bool has_class(job *j, const svg_element *e, slice name) {
    slice classes = svg_attribute_of(e, KEY_CLASS);
    cn_spend(j->ctx, WORK_OF_A_BYTE * (double)classes.size);
    while (classes.size > 0)
        if (is_same(slice_take_word(&classes), name))
            return true;
    return false;
}

static bool matches_simple(job *j, const svg_element *e, slice simple) {
    switch (simple.bytes[0]) {
    case '#':
        return is_same(svg_attribute_of(e, KEY_ID), slice_from(simple, 1));
    case '.':
        return has_class(j, e, slice_from(simple, 1));
    case ':':
        return slice_is(simple, ":root")         ? !e->parent
               : slice_is(simple, ":last-child") ? !e->next
                                                 : e->parent && e->parent->first_child == e;
    default:
        return slice_is(simple, "*") || slice_is(simple, e->name);
    }
}

/* Whether the element matches the rule's first `count` compounds. */
static bool matches(job *j, const svg_element *e, const rule *r, size_t count) {
    const compound *last = &r->compounds[count - 1];
    for (slice rest = last->text; rest.size > 0;)
        if (!cn_spend(j->ctx, WORK_OF_A_MATCH) || !matches_simple(j, e, take_simple(&rest)))
            return false;
    for (const svg_element *above = e->parent; above && count > 1;
         above = last->child ? NULL : above->parent)
        if (matches(j, above, r, count - 1))
            return true;
    return count == 1;
}

static void enter_rules(job *j, const name_index *rules, slice name, contest *c,
                        const svg_element *e) {
    for (const rule *r = name.size > 0 ? name_find(j, rules, name) : NULL; r && job_ok(j);
         r = r->next)
        if (matches(j, e, r, r->count))
            enter_declarations(j, c, r->declarations, r->rank);
}

/* Those that are filed under the id or a class of `named`. */
static void enter_named_rules(job *j, const name_index *rules, const svg_element *named, contest *c,
                              const svg_element *e) {
    enter_rules(j, rules, svg_attribute_of(named, KEY_ID), c, e);
    for (slice classes = svg_attribute_of(named, KEY_CLASS);
         cn_spend(j->ctx, WORK_OF_A_MATCH) && classes.size > 0;)
        enter_rules(j, rules, slice_take_word(&classes), c, e);
}

slice svg_styled_length(const svg_element *e, svg_key key) {
    slice length = svg_attribute_of(e, key);
    for (slice style = svg_attribute_of(e, KEY_STYLE); style.size > 0;) {
        slice value = take_until(&style, ";;");
        if (svg_key_named(slice_trimmed(slice_take(&value, ':'))) == (int)key &&
            !slice_find(value, "%"))
            length = slice_take(&value, '!');
    }
    return length;
}

svg_declared svg_cascade(svg_sheet *sheet, const svg_element *e) {
    contest c = {0};
    for (const svg_attribute *a = e->attributes; a < e->attributes + e->count; a++)
        if (a->key < PROPERTY_COUNT)
            enter(&c, a->key, slice_trimmed(a->value), 0);
    if (sheet->rule_count > 0) {
        enter_rules(sheet->job, &sheet->rules, slice_of("*"), &c, e);
        enter_rules(sheet->job, &sheet->rules, slice_of(e->name), &c, e);
        enter_named_rules(sheet->job, &sheet->rules, e, &c, e);
        for (const svg_element *above = e->parent; above && sheet->by_ancestor.count > 0;
             above = above->parent)
            enter_named_rules(sheet->job, &sheet->by_ancestor, above, &c, e);
    }
    enter_declarations(sheet->job, &c, svg_attribute_of(e, KEY_STYLE), RANK_STYLE);
    return c.declared;
}

/* Returns the number of compounds, or 0 for a selector of another kind. */
static size_t split_selector(slice text, compound *compounds) {
    size_t count = 0;
    for (bool child = false; text.size > 0; child = true)
        for (slice chain = slice_take(&text, '>'), word; (word = slice_take_word(&chain)).size > 0;
             child = false) {
            for (size_t i = 0; i < word.size; i++)
                if (strchr("[(+~|\\", word.bytes[i]))
                    return 0;
            if (count == MOST_COMPOUNDS)
                return 0;
            compounds[count++] = (compound){word, child};
        }
    return count;
}

/* Adds up the rule's specificity, and returns the name to file it under: none if it has a
 * pseudo-class that is not read. */
static slice rank_rule(rule *r, bool *of_ancestor) {
    slice key = slice_of("*");
    bool named = false;
    for (size_t i = 0; i < r->count; i++)
        for (slice rest = r->compounds[i].text; rest.size > 0;) {
            slice simple = take_simple(&rest);
            char mark = simple.bytes[0];
            if (mark == ':' && names_place(":root :first-child :last-child", simple, false) < 0)
                return slice_of("");
            r->rank += mark == '#'                  ? RANK_ID
                       : mark == '.' || mark == ':' ? RANK_CLASS
                       : mark == '*'                ? 0
                                                    : RANK_TYPE;
            if (mark == '#' || mark == '.') {
                key = slice_from(simple, 1);
                named = true;
                *of_ancestor = i + 1 < r->count;
            } else if (!named && i + 1 == r->count && mark != ':') {
                key = simple;
            }
        }
    return key;
}

static void add_rule(svg_sheet *sheet, slice selector, slice declarations) {
    compound compounds[MOST_COMPOUNDS];
    if (slice_find(selector, ":hover") || slice_find(selector, ":active") ||
        slice_find(selector, ":focus"))
        return;
    size_t count = split_selector(selector, compounds);
    rule *r = job_alloc(sheet->job, 1, sizeof *r + count * sizeof *compounds);
    if (!r)
        return;
    *r = (rule){NULL, ++sheet->rule_count, declarations, count};
    memcpy(r->compounds, compounds, count * sizeof *compounds);
    bool of_ancestor = false;
    slice key = rank_rule(r, &of_ancestor);
    name_index *rules = of_ancestor ? &sheet->by_ancestor : &sheet->rules;
    if (count == 0 || key.size == 0) {
        sheet->unread++;
        return;
    }
    r->next = name_find(sheet->job, rules, key);
    name_set(sheet->job, rules, key, r);
}

static bool sets_a_property(job *j, slice declarations) {
    contest c = {0};
    bool any = false;
    enter_declarations(j, &c, declarations, 0);
    for (int key = 0; key < PROPERTY_COUNT; key++)
        any |= c.declared.values[key].size > 0;
    return any;
}

static void read_rules(svg_sheet *sheet, slice text, bool nested) {
    while ((text = slice_trimmed(text)).size > 0 && job_ok(sheet->job)) {
        const char *end = slice_end(text);
        slice head = take_until(&text, "{;");
        bool has_block = slice_end(head) < end && *slice_end(head) == '{';
        slice block = has_block ? take_until(&text, "}}") : slice_of("");
        slice medium =
            slice_starts(head, "@media") ? slice_trimmed(slice_from(head, strlen("@media"))) : head;
        if (medium.bytes != head.bytes && !nested && names_place("all screen", medium, true) >= 0)
            read_rules(sheet, block, true);
        else if (slice_starts(head, "@"))
            sheet->unread += slice_starts(head, "@import") ||
                             (medium.bytes != head.bytes && !slice_is(medium, "print"));
        else if (sets_a_property(sheet->job, block))
            while (head.size > 0)
                add_rule(sheet, take_until(&head, ",,"), block);
    }
}

svg_sheet svg_sheet_read(job *j, char *text, size_t size) {
    svg_sheet sheet = {.job = j};
    if (size == 0)
        return sheet;
    for (const char *at = text, *end = text + size;
         (at = slice_find(slice_between(at, end), "/*"));) {
        const char *close = slice_find(slice_between(at + 2, end), "*/");
        memset(text + (at - text), ' ', (size_t)((close ? close + 2 : end) - at));
    }
    read_rules(&sheet, (slice){text, size}, false);
    return sheet;
}
