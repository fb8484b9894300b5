#include "source/table_cells.h"

#include <math.h>

#include "digits.h"

enum {
    VOTING_ROWS = 24, /* with numbers, which settle the separator */
    LONGEST_NAME_TAIL = 8,
    SEARCHED_ROWS = 400, /* for those */
};

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static bool is_padding(char c, char separator) {
    return c == ' ' || (c == '\t' && separator != '\t');
}

/* From the opening quote to just past the closing one. Two quotes stand for one. */
static const char *skip_quoted(table_scanner *s, table_row *row, const char *at, slice *cell) {
    const char *end = slice_end(s->rest), *start = ++at;
    for (; at < end && (*at != '"' || (at + 1 < end && at[1] == '"')); at += 1 + (*at == '"'))
        s->line += *at == '\n';
    row->has_open_quote |= at == end;
    *cell = slice_between(start, at);
    return at + (at < end);
}

/* A # with a separator after it is part of a name, as in "Point #,X,Y". */
static bool ends_row(const table_scanner *s, const char *at) {
    const char *end = slice_end(s->rest);
    for (const char *hash = at++;
         at < end && !is_line_end(*at) && *at != s->separator && at < hash + LONGEST_NAME_TAIL;)
        at++;
    return at == end || *at != s->separator;
}

/* Returns where the cell ends: at a separator, a comment, or the end of the line. */
static const char *read_cell(table_scanner *s, table_row *row, const char *at, slice *cell) {
    const char *end = slice_end(s->rest), *start = at;
    char separator = s->separator, other = separator == ' ' ? '\t' : separator;
    bool quoted = at < end && *at == '"' && !row->is_comment;
    const char *closed = at = quoted ? skip_quoted(s, row, at, cell) : at;
    while (at < end && *at != separator && *at != other && !is_line_end(*at) &&
           !(*at == '#' && at > start && is_space(at[-1]) && ends_row(s, at)))
        at++;
    if (!quoted || slice_trimmed(slice_between(closed, at)).size > 0)
        *cell = slice_between(start, at);
    *cell = slice_trimmed(*cell);
    return at;
}

static const char *skip_padding(const char *at, const char *end, char separator) {
    while (at < end && is_padding(*at, separator))
        at++;
    return at;
}

/* A spreadsheet writes its errors as #N/A or #DIV/0!, and those are cells. */
static bool starts_comment(slice text) {
    static const char *const errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NUM!", "#NAME?",  "#NULL!"};
    bool comment = slice_starts(text, "#");
    for (size_t i = 0; comment && i < sizeof errors / sizeof *errors; i++)
        comment = !slice_starts(text, errors[i]);
    return comment;
}

static void read_line(table_scanner *s, table_row *row) {
    const char *end = slice_end(s->rest), *at = skip_padding(s->rest.bytes, end, s->separator);
    row->line = s->line;
    row->count = 0;
    row->has_open_quote = false;
    row->is_comment = starts_comment(slice_between(at, end));
    row->is_label = row->is_comment && at + 1 < end && is_digit(at[1]);
    at += row->is_comment;
    if (slice_starts(slice_between(at, end), "//")) {
        row->is_comment = true;
        at += 2;
    }
    for (size_t index = 0;; index++, at++) {
        slice cell;
        at = skip_padding(at, end, s->separator);
        if (s->separator == ' ' && starts_comment(slice_between(at, end)))
            break;
        at = read_cell(s, row, at, &cell);
        if (index < MOST_CELLS)
            row->cells[index] = cell;
        row->count = cell.size > 0 ? index + 1 : row->count;
        if (at == end || is_line_end(*at) || *at == '#')
            break;
    }
    while (at < end && !is_line_end(*at))
        at++;
    s->rest = slice_between(at, end);
    s->rest = slice_from(s->rest, slice_starts(s->rest, "\r\n") ? 2 : 1);
    s->line++;
}

bool table_next_row(table_scanner *s, table_row *row) {
    while (s->rest.size > 0) {
        read_line(s, row);
        if (row->count > 0)
            return true;
    }
    return false;
}

bool table_next_numbers(table_scanner *s, size_t count, double *numbers) {
    const char *at = s->rest.bytes, *end = slice_end(s->rest);
    for (size_t i = 0; i < count; i++) {
        at = read_decimal(at, end, &numbers[i]);
        at = at && i + 1 == count && at < end && *at == '\r' ? at + 1 : at;
        if (!at || at == end || *at++ != (i + 1 < count ? s->separator : '\n') ||
            !isfinite(numbers[i]))
            return false;
    }
    s->rest = slice_between(at, end);
    s->line++;
    return true;
}

size_t numbers_in_row(const table_row *row) {
    size_t count = 0;
    double number;
    for (size_t i = 0; i < row->count && i < MOST_CELLS; i++)
        count += cell_number(row->cells[i], &number);
    return count;
}

/* JSON that is broken at its start has numbers between commas too. */
static bool has_json_signs(const table_row *row) {
    bool found = false;
    for (size_t i = 0; i < row->count && i < MOST_CELLS; i++)
        found |= slice_find(row->cells[i], "\":") || slice_find(row->cells[i], "{") ||
                 slice_find(row->cells[i], "[[");
    return found;
}

/* A row with two numbers gives a vote, and another if it has nothing else. */
static int votes_for(char separator, slice text) {
    table_scanner s = {text, separator, 1};
    table_row row;
    int votes = 0;
    for (int i = 0, voters = 0;
         i < SEARCHED_ROWS && voters < VOTING_ROWS && table_next_row(&s, &row); i++) {
        size_t numbers = row.is_comment ? 0 : numbers_in_row(&row), filled = 0;
        if (!row.is_comment && votes == 0 && has_json_signs(&row))
            return 0;
        for (size_t k = 0; k < row.count && k < MOST_CELLS; k++)
            filled += row.cells[k].size > 0;
        voters += numbers >= 2;
        votes += numbers < 2 ? 0 : 1 + (numbers == filled);
    }
    return votes;
}

/* NUL if none has a vote. */
static char likeliest_separator(slice text) {
    enum {
        SEARCHED_BYTES = 1 << 16
    };
    char best = '\0';
    int most = 0;
    for (const char *separator = "\t;|, "; *separator; separator++) {
        slice head = slice_up_to(text, SEARCHED_BYTES);
        bool occurs = *separator == ' ' || memchr(head.bytes, *separator, head.size);
        int votes = occurs ? votes_for(*separator, head) : 0;
        best = (char)(votes > most ? *separator : best);
        most = votes > most ? votes : most;
    }
    return best;
}

static char named_separator(slice text) {
    text = slice_from(text, slice_starts(text, "\""));
    return (char)(slice_starts_like(text, "sep=") && text.size > 4 && !is_line_end(text.bytes[4])
                      ? text.bytes[4]
                      : '\0');
}

bool looks_like_table(slice text) {
    table_scanner s = {slice_up_to(text, MOST_CELLS), ',', 1};
    table_row row;
    bool headed = table_next_row(&s, &row) && row.count >= 2 && slice_is_like(row.cells[0], "x") &&
                  slice_starts_like(row.cells[1], "y");
    return headed || named_separator(text) || likeliest_separator(text);
}

table_scanner table_scan(slice text) {
    text.size -= text.size > 0 && slice_end(text)[-1] == '\x1A'; /* DOS ends a file so */
    table_scanner s = {text, named_separator(text), 1};
    table_row row;
    if (s.separator)
        read_line(&s, &row);
    else
        s.separator = likeliest_separator(text);
    s.separator = (char)(s.separator ? s.separator : ',');
    return s;
}
