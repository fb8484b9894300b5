#include "read/document.h"

#include <ctype.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "read/names.h"

/* jansson's parser is unsafe once an allocation has failed, so it never sees one: the allocator
 * jumps out of it instead. All that it held is in the job's arena, and nothing leaks. */
typedef struct {
    cn_context *ctx;
    jmp_buf escape;
} parse_scope;

static _Thread_local parse_scope *scope;

static void *allocate(size_t size) {
    if (!scope)
        return malloc(size);
    void *room = cn_alloc(scope->ctx, 1, size);
    if (!room)
        longjmp(scope->escape, 1);
    return room;
}

static void release(void *room) {
    if (!scope)
        free(room);
}

void document_init(void) {
    json_object_seed(0);
    json_set_alloc_funcs(allocate, release);
}

typedef struct {
    const char *bytes;
    size_t size;
} slice;

static bool starts_with(slice text, size_t at, const char *prefix) {
    return at <= text.size && text.size - at >= strlen(prefix) &&
           memcmp(text.bytes + at, prefix, strlen(prefix)) == 0;
}

static size_t put_utf8(char *out, uint32_t point) {
    size_t length = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, point >>= 6)
        out[i] = (char)(0x80 | (point & 0x3F));
    out[0] = (char)(length == 1 ? point : (0xFF00U >> length) | point);
    return length;
}

/* A lone surrogate or an odd byte comes out as bad UTF-8, which the parser then reports. */
static slice from_utf16(job *j, slice text, size_t high) {
    const unsigned char *in = (const unsigned char *)text.bytes;
    char *out = job_alloc(j, text.size / 2 + 1, 3);
    size_t size = 0;
    for (size_t i = 2; out && i + 1 < text.size; i += 2) {
        uint32_t point = (uint32_t)in[i + high] << 8 | in[i + 1 - high];
        if (point >> 10 == 0x36 && i + 3 < text.size && in[i + 2 + high] >> 2 == 0x37) {
            i += 2;
            point = 0x10000 + ((point & 0x3FF) << 10 | (in[i + high] & 3U) << 8 | in[i + 1 - high]);
        }
        size += put_utf8(out + size, point);
    }
    if (out && text.size % 2)
        out[size++] = (char)0xFF;
    return (slice){out, size};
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
                                       : "It is empty: send one JSON object.";
    default:
        break;
    }
    if (starts_with(message, 0, "unexpected newline") ||
        starts_with(message, 0, "control character"))
        return "Close the string, or write its line breaks and tabs as \\n and \\t.";
    if (starts_with(message, 0, "invalid escape"))
        return "Write a backslash in a string twice.";
    if ((last == '}' || last == ']') && before(text, at) == ',')
        return "Remove the trailing comma.";
    if (last == '/' || last == '#')
        return "JSON has no comments: remove this one.";
    if (last == '\'')
        return "Use straight double quotes, not single quotes.";
    if (end >= 3 && starts_with(text, end - 3, "\xE2\x80"))
        return "Use straight double quotes, not curly quotes.";
    if (isdigit((unsigned char)last) && token >= 2 && text.bytes[token - 1] == ',' &&
        isdigit((unsigned char)text.bytes[token - 2]))
        return "Write a decimal point, not a decimal comma.";
    if (last == '@')
        return "To send a file with curl, use --data-binary @FILE.";
    if (last == '\\')
        return "Remove the backslashes before the quotes: the shell has passed them on.";
    if (json_error_code(error) == json_error_end_of_input_expected)
        return "Send one JSON object, with nothing after it.";
    if (starts_with(message, 0, "':' expected"))
        return "Put a colon between a name and its value.";
    if (starts_with(message, 2, "' expected"))
        return "Put a comma between items, and close each bracket with its own kind.";
    const char *cure = cure_for_word(text, end);
    return cure ? cure : "Send one JSON object.";
}

static void fail_at(job *j, int line, int column, const char *what, const char *cure) {
    note *problem =
        job_fail(j, "malformed_json", "The body is not valid JSON, at line %d, column %d: %s. %s",
                 line, column, what, cure);
    if (problem) {
        problem->figures[0] = (problem_figure){"line", line};
        problem->figures[1] = (problem_figure){"column", column};
    }
}

/* The parser lets a NUL byte pass after a number. */
static void refuse_nul(job *j, slice text) {
    const char *nul = memchr(text.bytes, 0, text.size);
    int line = 1, column = 1;
    for (const char *c = text.bytes; nul && c < nul; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + 1;
    }
    if (nul)
        fail_at(j, line, column, "a NUL byte",
                "Save it as UTF-8, or as UTF-16 with a byte-order mark.");
}

static void parse(job *j, slice text) {
    parse_scope here = {.ctx = j->ctx};
    json_error_t error;
    scope = &here;
    if (setjmp(here.escape) == 0) {
        j->root =
            json_loadb(text.bytes, text.size,
                       JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_DECODE_ANY, &error);
        if (!j->root)
            fail_at(j, error.line > 0 ? error.line : 1, error.column > 0 ? error.column : 1,
                    error.text, cure_for(text, &error));
    }
    scope = NULL;
}

void document_read(job *j, const char *body, size_t size) {
    slice text = {size > 0 ? body : "", size};
    if (starts_with(text, 0, "\xEF\xBB\xBF"))
        text = (slice){body + 3, size - 3};
    else if (starts_with(text, 0, "\xFF\xFE") || starts_with(text, 0, "\xFE\xFF"))
        text = from_utf16(j, text, starts_with(text, 0, "\xFF"));
    if (job_ok(j))
        refuse_nul(j, text);
    if (job_ok(j))
        parse(j, text);
}
