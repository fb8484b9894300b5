/* The one place where a user's text goes into a program. Only commands that can work a pen get
 * through, with only their own words, and each is printed anew. */
#include <ctype.h>
#include <stdio.h>

#include "names.h"
#include "read/machine.h"

enum {
    GRBL = 1 << DIALECT_GRBL,
    LINUXCNC = 1 << DIALECT_LINUXCNC,
    MARLIN = 1 << DIALECT_MARLIN,
    ALL = GRBL | LINUXCNC | MARLIN,
    LONGEST_LINE = 70,
    LONGEST_NUMBER = 10,
};

typedef struct {
    const char *name, *takes, *needs;
    int dialects;
    bool overtakes; /* it acts at once, before the moves that are queued */
} command;

static const command commands[] = {
    {"G0", "ZF", "Z", ALL, false},
    {"G1", "ZF", "ZF", ALL, false},
    {"G4", "P", "P", ALL, false},
    {"M3", "S", "", ALL, false},
    {"M4", "S", "", ALL, false},
    {"M5", "", "", ALL, false},
    {"M7", "", "", ALL, false},
    {"M8", "", "", ALL, false},
    {"M9", "", "", ALL, false},
    {"M62", "P", "P", LINUXCNC, false},
    {"M63", "P", "P", LINUXCNC, false},
    {"M64", "P", "P", LINUXCNC, false},
    {"M65", "P", "P", LINUXCNC, false},
    {"M67", "EQ", "EQ", LINUXCNC, false},
    {"M68", "EQ", "EQ", LINUXCNC, false},
    {"M42", "PS", "PS", MARLIN, true},
    {"M106", "PS", "", MARLIN, false},
    {"M107", "P", "", MARLIN, false},
    {"M280", "PS", "PS", MARLIN, true},
    {"M300", "SP", "S", MARLIN, true},
    {0},
};

typedef struct {
    char letter;
    slice number;
} word;

typedef struct {
    field field;
    dialect dialect;
    const char *rest;
    const command *open;
    char given[4]; /* the letters that it has had */
    char out[4 * LONGEST_LINE];
    size_t size;
} pen_reader;

/* False at the end, and after a problem. */
static bool next_word(pen_reader *r, word *w) {
    const char *at = r->rest + strspn(r->rest, " "), *digits = at + (*at != '\0');
    digits += *digits == '-';
    size_t whole = strspn(digits, "0123456789"), point = digits[whole] == '.',
           fraction = point ? strspn(digits + whole + 1, "0123456789") : 0;
    r->rest = digits + whole + point + fraction;
    if (*at && (!is_letter(*at) || whole + fraction == 0 || r->rest - at > LONGEST_NUMBER))
        field_fail(r->field, "invalid_value",
                   "\"%.20s\" is no G-code word. Write letters with numbers of up to %d "
                   "characters, as in \"M3 S90\", on one line and with no comment.",
                   at, LONGEST_NUMBER - 1);
    if (!*at || !all_ok(r->field))
        return false;
    *w = (word){(char)toupper(*at), {at + 1, (size_t)(r->rest - at - 1)}};
    return true;
}

static void close_command(pen_reader *r) {
    for (const char *letter = r->open ? r->open->needs : ""; *letter; letter++)
        if (!strchr(r->given, *letter))
            field_fail(r->field, "invalid_value", "%s needs a word %c. Add it.", r->open->name,
                       *letter);
}

static void open_command(pen_reader *r, word w) {
    close_command(r);
    while (w.number.size > 1 && w.number.bytes[0] == '0')
        w.number = slice_from(w.number, 1);
    names_text known = {""};
    r->open = NULL;
    for (const command *c = commands; c->name; c++)
        if (c->dialects >> r->dialect & 1) {
            names_add(&known, c->name);
            r->open = c->name[0] == w.letter && slice_is(w.number, c->name + 1) ? c : r->open;
        }
    if (!r->open) {
        field_fail(r->field, "invalid_value",
                   "%c%.*s is no command for a pen in this \"dialect\". Use %s.", w.letter,
                   SHOWN(w.number), names_in_words(known.text).text);
        return;
    }
    memset(r->given, 0, sizeof r->given);
    r->size += (size_t)snprintf(r->out + r->size, sizeof r->out - r->size, "%s%s%s",
                                r->size > 0 ? "\n" : "", r->open->overtakes ? "M400\n" : "",
                                r->open->name);
}

static void add_word(pen_reader *r, word w) {
    double value = 0;
    slice_number(w.number, &value);
    if (!r->open)
        field_fail(r->field, "invalid_value",
                   "The word %c%.*s needs a command before it, as in \"M3 S90\" or \"G0 Z5\".",
                   w.letter, SHOWN(w.number));
    else if (!strchr(r->open->takes, w.letter) || strchr(r->given, w.letter))
        field_fail(r->field, "invalid_value", "For a pen, %s takes no %sword %c. Remove it.",
                   r->open->name, strchr(r->given, w.letter) ? "second " : "", w.letter);
    else if (w.letter == 'F' ? value <= 0 : w.number.bytes[0] == '-' && !strchr("ZQ", w.letter))
        field_fail(r->field, "invalid_value", "The word %c cannot be %.*s. Make it positive.",
                   w.letter, SHOWN(w.number));
    if (!all_ok(r->field))
        return;
    r->given[strlen(r->given)] = w.letter;
    r->size += (size_t)snprintf(r->out + r->size, sizeof r->out - r->size, " %c%.*s", w.letter,
                                SHOWN(w.number));
}

const char *read_pen_commands(field f, dialect d) {
    pen_reader r = {.field = f, .dialect = d, .rest = read_text(f)};
    if (strlen(r.rest) > LONGEST_LINE)
        field_fail(f, "invalid_value", "A line of G-code has at most %d characters. Shorten it.",
                   LONGEST_LINE);
    for (word w; next_word(&r, &w);)
        (w.letter == 'G' || w.letter == 'M' ? open_command : add_word)(&r, w);
    close_command(&r);
    if (r.size == 0)
        field_fail(f, "invalid_value",
                   "This is empty. Give a height, or G-code words such as \"M3 S90\".");
    return job_copy(f.job, (slice){r.out, r.size});
}
