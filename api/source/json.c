#include "source/json.h"

#include <ctype.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "names.h"
#include "source/json_arrays.h"

/* jansson's parser is unsafe once an allocation has failed, so it never sees one: the allocator
 * jumps out of it instead. All that it held is in the job's arena, and nothing leaks. */
static _Thread_local cn_context *arena;
static _Thread_local jmp_buf *escape;

static void *allocate(size_t size) {
    void *room = arena ? cn_alloc(arena, 1, size) : malloc(size);
    if (!room && escape)
        longjmp(*escape, 1);
    return room;
}

static void release(void *room) {
    if (!arena)
        free(room);
}

void tree_init(void) {
    json_object_seed(0);
    json_set_alloc_funcs(allocate, release);
}

void tree_allocate_from(job *j) {
    arena = j ? j->ctx : NULL;
}

json_t *tree_attach(job *j, attachment attached) {
    if (!JOB_GROW(j, j->attachments, j->attachment_count, j->attachment_room))
        return NULL;
    j->attachments[j->attachment_count] = attached;
    return json_integer((json_int_t)j->attachment_count++);
}

/* The last character before `at` that is not a space. */
static char before(slice text, size_t at) {
    while (at > 0 && isspace((unsigned char)text.bytes[at - 1]))
        at--;
    return at > 0 ? text.bytes[at - 1] : '\0';
}

/* Whether the letters from `at` on spell one of these names. */
static bool is_one_of(slice text, size_t at, const char *names) {
    char word[16] = "";
    for (size_t i = 0;
         i + 1 < sizeof word && at + i < text.size && isalpha((unsigned char)text.bytes[at + i]);
         i++)
        word[i] = text.bytes[at + i];
    return names_find(names, word, false) >= 0;
}

/* For a number or a word as another language writes it. `end` is in it, or just past it. */
static const char *cure_for_word(slice text, size_t end) {
    size_t start = end;
    while (start > 0 &&
           (isalnum((unsigned char)text.bytes[start - 1]) || strchr("+-.", text.bytes[start - 1])))
        start--;
    if (start == end)
        return NULL;
    char first = text.bytes[start];
    size_t word = start + (first == '-' || first == '+');
    if (is_one_of(text, word, "NaN nan Infinity inf Inf"))
        return "JSON has no NaN or infinity: send a finite number.";
    if (is_one_of(text, word, "True False None TRUE FALSE NULL undefined"))
        return "Write true, false or null, in lower case.";
    if (isalpha((unsigned char)first))
        return "Put names and words in double quotes, and keep a shell from removing them.";
    return "Write numbers like 0.5, -2 or 1e-3: digits on both sides of a point, and no plus sign "
           "or extra zero in front.";
}

static bool is_file_name(slice text) {
    slice word = slice_take_word(&text),
          ending = slice_from(word, word.size > 5 ? word.size - 5 : 0);
    return text.size == 0 && slice_find(ending, ".") && is_letter(slice_end(word)[-1]) &&
           !slice_find(word, "{");
}

/* Names the habit behind an error, where it is a known one. */
static const char *cure_for(slice text, const json_error_t *error) {
    size_t end = (size_t)error->position < text.size ? (size_t)error->position : text.size;
    size_t at = end > 0 ? end - 1 : 0, token = at;
    char last = end > 0 ? text.bytes[at] : '\0';
    slice message = {error->text, strlen(error->text)};
    while (token > 0 && isdigit((unsigned char)text.bytes[token - 1]))
        token--;
    switch (json_error_code(error)) {
    case json_error_duplicate_key:
        return "Give each field once.";
    case json_error_numeric_overflow:
        return "Numbers must fit a double.";
    case json_error_stack_overflow:
        return "No request needs more than a few levels of nesting.";
    case json_error_invalid_utf8:
        return "Save it as UTF-8, or as UTF-16 with a byte-order mark.";
    case json_error_null_character:
    case json_error_null_byte_in_key:
        return "Remove the NUL character.";
    case json_error_premature_end_of_input:
        return before(text, text.size) ? "It ends too early: check the closing brackets and quotes."
                                       : "It is empty: send one JSON object, or a file.";
    default:
        break;
    }
    if (slice_starts(message, "unexpected newline") || slice_starts(message, "control character"))
        return "Close the string, or write its line breaks and tabs as \\n and \\t.";
    if (slice_starts(message, "invalid escape"))
        return "Write a backslash in a string twice.";
    if ((last == '}' || last == ']') && before(text, at) == ',')
        return "Remove the trailing comma.";
    if (last == '/' || last == '#')
        return "JSON has no comments: remove this one.";
    if (last == '\'')
        return "Use straight double quotes, not single quotes.";
    if (end >= 3 && slice_starts(slice_from(text, end - 3), "\xE2\x80"))
        return "Use straight double quotes, not curly quotes.";
    if (isdigit((unsigned char)last) && token >= 2 && text.bytes[token - 1] == ',' &&
        isdigit((unsigned char)text.bytes[token - 2]))
        return "Write a decimal point, not a decimal comma.";
    if (last == '@' || is_file_name(text))
        return "To send a file with curl, use --data-binary @FILE, or -F file=@FILE.";
    bool has_names = slice_find(text, "\"") || slice_find(text, ": ") || slice_find(text, "{");
    if (!has_names && slice_find(slice_trimmed(text), "\n"))
        return "If it is a table, give each row two plain numbers or more, with no units, dates or "
               "brackets.";
    if (last == '\\')
        return "Remove the backslashes before the quotes: the shell has passed them on.";
    if (json_error_code(error) == json_error_end_of_input_expected)
        return "Send one JSON object, with nothing after it.";
    if (slice_starts(message, "':' expected"))
        return "Put a colon between a name and its value.";
    if (slice_starts(slice_from(message, 2), "' expected"))
        return "Put a comma between items, and close each bracket with its own kind.";
    const char *cure = cure_for_word(text, end);
    return cure ? cure : "Send one JSON object.";
}

static void fail_at(job *j, const char *field, int line, int column, const char *what,
                    const char *cure) {
    if (field) {
        job_fail(j, "invalid_value",
                 "The query's \"%.40s\" starts as JSON does, but is not valid: %s. %s", field, what,
                 cure);
        return;
    }
    note *problem =
        job_fail(j, "malformed_json", "The body is not valid JSON, at line %d, column %d: %s. %s",
                 line, column, what, cure);
    note_figure(problem, "line", line);
    note_figure(problem, "column", column);
}

/* The parser lets a NUL byte pass after a number. */
static void refuse_nul(job *j, slice text, const char *field) {
    const char *nul = memchr(text.bytes, 0, text.size);
    int line = 1, column = 1;
    for (const char *c = text.bytes; nul && c < nul; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + 1;
    }
    if (nul)
        fail_at(j, field, line, column, "a NUL byte",
                "Save it as UTF-8, or as UTF-16 with a byte-order mark.");
}

static json_t *load(slice text, json_error_t *error) {
    jmp_buf here;
    escape = &here;
    if (setjmp(here) != 0) {
        escape = NULL;
        return NULL;
    }
    json_t *tree =
        json_loadb(text.bytes, text.size,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_DECODE_ANY, error);
    escape = NULL;
    return tree;
}

json_t *tree_parse(job *j, slice text, const char *field) {
    json_error_t error = {0};
    refuse_nul(j, text, field);
    json_t *tree = job_ok(j) ? load(text, &error) : NULL;
    if (!tree && job_ok(j))
        fail_at(j, field, error.line > 0 ? error.line : 1, error.column > 0 ? error.column : 1,
                error.text, cure_for(text, &error));
    return tree;
}

typedef struct {
    job *job;
    const lifted_arrays *lifted;
    size_t ordinal, done;
} grafter;

/* Returns what is to stand in the value's place. The tree has its arrays in the text's order. */
static json_t *graft(grafter *g, json_t *value) {
    if (json_is_array(value) && ++g->ordinal == g->lifted->items[g->done].ordinal)
        return tree_attach(
            g->job, (attachment){ATTACHED_NUMBERS, .packed = g->lifted->items[g->done++].packed});
    void *at = json_object_iter(value);
    for (size_t i = 0; (at || i < json_array_size(value)) && g->done < g->lifted->count; i++) {
        json_t *child = at ? json_object_iter_value(at) : json_array_get(value, i),
               *grafted = graft(g, child);
        if (grafted != child && at)
            json_object_iter_set_new(value, at, grafted);
        else if (grafted != child)
            json_array_set_new(value, i, grafted);
        at = at ? json_object_iter_next(value, at) : NULL;
    }
    return value;
}

/* A text that is not valid is parsed again as it came, for the place of its fault. */
json_t *tree_parse_body(job *j, slice text, size_t least_lifted) {
    json_error_t error;
    lifted_arrays lifted = job_ok(j) ? lift_arrays(j, text, least_lifted) : (lifted_arrays){0};
    bool sound = lifted.count > 0 && job_ok(j) && !memchr(lifted.rest.bytes, 0, lifted.rest.size);
    json_t *tree = sound ? load(lifted.rest, &error) : NULL;
    return tree ? graft(&(grafter){j, &lifted, 0, 0}, tree) : tree_parse(j, text, NULL);
}

void file_gives(job *j, const char *key, json_t *value) {
    if (json_object_get(j->root, key))
        job_fail(j, "invalid_value",
                 "The file gives \"%s\", and so does the query. Remove it from the query.", key);
    json_object_set_new_nocheck(j->root, key, value);
}
