#include "source/table_header.h"

#include <math.h>

#include "names.h"

enum {
    MOST_TITLE_ROWS = 400
};

#define UNITS \
    "mm cm m km um µm nm in inch inches ft px pt s ms us ns sec deg degrees rad radians ° -"

/* Each role's names, in the order of column_role. */
static const char *const role_names[COLUMN_ROLES] = {
    "x tx x/c",
    "y ty y/c",
    "z tz",
    "x4",
    "x5",
    "x6",
    "x7",
    "x8",
    "w",
    "qx",
    "qy",
    "qz",
    "qw",
    "yaw",
    "pitch",
    "roll",
    "t time timestamp",
    "curve",
};

static slice without_brackets(slice text) {
    bool bracketed = text.size >= 2 && (text.bytes[0] == '(' || text.bytes[0] == '[');
    return bracketed ? slice_trimmed((slice){text.bytes + 1, text.size - 2}) : text;
}

/* As in "q_x" and EuRoC's "p_RS_R_x", the first letter and the last may tell it. */
static int role_named(slice name) {
    if (name.size >= 3 && name.bytes[1] == '_' && slice_end(name)[-2] == '_' &&
        strchr("pq", name.bytes[0]))
        return role_named(
            (slice){(char[]){name.bytes[0] == 'p' ? 't' : 'q', slice_end(name)[-1]}, 2});
    for (int role = 0; role < COLUMN_ROLES; role++)
        if (names_place(role_names[role], name, true) >= 0)
            return role;
    return -1;
}

/* A unit may follow the name, as in "X (mm)", "x[m]", "x_mm" and "x/mm". −1 for any other name. */
static int role_of(slice cell, slice *unit) {
    size_t length = 0;
    bool long_name = slice_starts(cell, "p_") || slice_starts(cell, "q_");
    while (length < cell.size && (is_letter(cell.bytes[length]) || is_digit(cell.bytes[length]) ||
                                  (long_name && cell.bytes[length] == '_')))
        length++;
    slice tail = slice_trimmed(slice_from(cell, length));
    *unit = slice_starts(tail, "_") || slice_starts(tail, "/") ? slice_from(tail, 1)
                                                               : without_brackets(tail);
    bool is_unit = unit->size + 2 <= tail.size || names_place(UNITS, *unit, true) >= 0;
    if (!is_unit)
        unit->size = 0;
    return role_named(is_unit ? slice_up_to(cell, length) : cell);
}

static size_t known_names(const table_row *row) {
    size_t count = 0;
    slice unit;
    for (size_t i = 0; i < row->count && i < MOST_CELLS; i++)
        count += role_of(row->cells[i], &unit) >= 0;
    return count;
}

/* Between spaces, "X (mm)" is one name. */
static void join_units(table_row *row) {
    size_t kept = 0;
    for (size_t i = 0; i < row->count && i < MOST_CELLS; i++)
        if (kept > 0 && without_brackets(row->cells[i]).size < row->cells[i].size)
            row->cells[kept - 1] =
                slice_between(row->cells[kept - 1].bytes, slice_end(row->cells[i]));
        else
            row->cells[kept++] = row->cells[i];
    row->count = kept;
}

static double degrees_in(slice unit) {
    return names_place("deg degrees °", unit, true) >= 0 ? 1
           : names_place("rad radians", unit, true) >= 0 ? 45 / atan(1)
                                                         : 0;
}

static void assign_roles(job *j, const table_row *names, table_layout *layout) {
    slice first_unit = {"", 0}, unit;
    for (int role = 0; role < COLUMN_ROLES; role++)
        layout->cell_of[role] = -1;
    layout->width = names->count;
    for (size_t i = 0; i < names->count && i < MOST_CELLS; i++) {
        int role = role_of(names->cells[i], &unit);
        if (role < 0)
            continue;
        if (layout->cell_of[role] >= 0)
            job_fail(j, "malformed_file",
                     "The columns \"%.*s\" and \"%.*s\" mean the same. Rename one, or name them "
                     "all with ?columns=, and _ for one to ignore.",
                     SHOWN(names->cells[layout->cell_of[role]]), SHOWN(names->cells[i]));
        layout->cell_of[role] = (int)i;
        if (role >= COLUMN_YAW && role <= COLUMN_ROLL)
            layout->degrees[role - COLUMN_YAW] = degrees_in(unit);
        if (role >= COLUMN_W || unit.size == 0)
            continue;
        if (first_unit.size > 0 && (unit.size != first_unit.size ||
                                    strncasecmp(unit.bytes, first_unit.bytes, unit.size) != 0))
            job_fail(j, "malformed_file",
                     "One coordinate is in %.*s, and another in %.*s. Convert them to one unit.",
                     SHOWN(first_unit), SHOWN(unit));
        first_unit = unit;
    }
}

static void name_columns(job *j, const char *columns, table_layout *layout) {
    table_row names = {.count = 0};
    for (slice rest = slice_of(columns); rest.size > 0 && names.count < MOST_CELLS;) {
        slice name = names.cells[names.count++] = slice_trimmed(slice_take(&rest, ',')), unit;
        if (role_of(name, &unit) < 0 && !slice_is(name, "_"))
            job_fail(j, "invalid_value",
                     "The query's \"columns\" cannot have \"%.*s\". Use x, y, z, curve, t, qx, qy, "
                     "qz, qw, yaw_deg, pitch_rad and the like, or _ for a column to ignore.",
                     SHOWN(name));
    }
    assign_roles(j, &names, layout);
}

/* Whether it has a number for each named column, or with no names nothing but numbers. */
static bool is_data(const table_row *row, const table_layout *named) {
    double number;
    bool all = !row->is_comment;
    for (int role = 0; named && all && role < COLUMN_CURVE; role++) {
        int cell = named->cell_of[role];
        all = cell < 0 || ((size_t)cell < row->count && cell_number(row->cells[cell], &number));
    }
    for (size_t i = 0; !named && all && i < row->count && i < MOST_CELLS; i++)
        all = row->cells[i].size == 0 || cell_number(row->cells[i], &number);
    return all && numbers_in_row(row) >= 2;
}

static bool is_unit_row(const table_row *row) {
    bool all = numbers_in_row(row) < 2;
    for (size_t i = 0; all && i < row->count && i < MOST_CELLS; i++)
        all = row->cells[i].size == 0 ||
              names_place(UNITS, without_brackets(row->cells[i]), true) >= 0;
    return all;
}

/* Whether a row above the first sound one is a broken row of data, and no title. Between spaces a
 * title such as "NACA 2412" has cells too, so there the first must be meant as a number. */
static bool is_broken_data(const table_row *row, char separator) {
    double number;
    bool starts_well = cell_number(row->cells[0], &number) ||
                       names_place("nan inf -inf na n/a null", row->cells[0], true) >= 0;
    bool damaged = row->cells[0].size > 0 &&
                   (is_digit(row->cells[0].bytes[0]) || strchr("-+.", row->cells[0].bytes[0]));
    if (row->is_comment || row->count < 2)
        return !row->is_comment && starts_well;
    return starts_well || (numbers_in_row(row) > 0 && (separator != ' ' || damaged));
}

static void guess_roles(job *j, const table_row *first, bool rotations, table_layout *layout) {
    static const char *const of_points[] = {[2] = "x,y", [3] = "x,y,z", [8] = NULL};
    static const char *const of_rotations[] = {
        [4] = "qx,qy,qz,qw", [5] = "t,qx,qy,qz,qw", [8] = "t,tx,ty,tz,qx,qy,qz,qw"};
    const char *columns =
        first->count > 8 ? NULL : (rotations ? of_rotations : of_points)[first->count];
    if (columns)
        name_columns(j, columns, layout);
    else
        job_fail(j, "malformed_file",
                 "This row has %zu cells, and no header says what they are. Add one, or name them "
                 "as in ?columns=%s, with _ for one to ignore.%s",
                 first->count, rotations ? "t,qx,qy,qz,qw" : "_,x,y",
                 rotations ? "" : " Decimal commas need semicolons between the cells.");
}

/* What stands above the first row of data. */
typedef struct {
    table_scanner data; /* at that row */
    table_scanner
        broken; /* at a row above it that looks like a broken one; its line is 0 if none does */
    size_t unknown_width; /* of a row of words just above it */
    long unknown_line;
} preamble;

static preamble read_preamble(table_scanner s, const table_layout *named, table_row *header,
                              table_row *first) {
    preamble p = {.data = s};
    for (int i = 0; i < MOST_TITLE_ROWS && table_next_row(&s, first); i++, p.data = s) {
        if (is_data(first, named))
            return p;
        if (s.separator == ' ')
            join_units(first);
        if (known_names(first) >= 2 && numbers_in_row(first) == 0) {
            *header = *first;
            if (!header->is_comment)
                return (preamble){.data = s};
        } else if (p.broken.line == 0 && is_broken_data(first, s.separator)) {
            p.broken = p.data;
        } else {
            /* Between spaces, a title has words too. */
            p.unknown_width = s.separator != ' ' || known_names(first) > 0 ? first->count : 0;
            p.unknown_line = first->line;
        }
    }
    first->count = 0;
    return p;
}

/* A first row that is one whole number may count the rows that follow. */
static bool counts_rows(table_scanner s, table_row *row) {
    double count = -1;
    if (s.separator == ' ' && table_next_row(&s, row) && row->count == 1)
        cell_number(row->cells[0], &count);
    while (count >= 0 && table_next_row(&s, row))
        count -= !row->is_comment;
    return count == 0;
}

void table_read_layout(job *j, table_scanner *s, const char *columns, bool rotations,
                       table_layout *layout) {
    table_row first, *header = &layout->header;
    header->count = 0;
    header->is_comment = false;
    if (columns)
        name_columns(j, columns, layout);
    preamble p = read_preamble(*s, columns ? layout : NULL, header, &first);
    if (header->is_comment && first.count > 0 && first.count != header->count)
        header->count = 0;
    layout->named = columns || header->count > 0;
    j->origin.line = header->count > 0 ? header->line : first.count > 0 ? first.line : 1;
    if (!layout->named && first.count > 0 && s->separator == '\t') {
        /* With no header, tabs only line the numbers up. */
        p.data.separator = p.broken.separator = ' ';
        table_next_row(&(table_scanner){p.data.rest, ' ', p.data.line}, &first);
    }
    if (!layout->named && first.count > 0 && p.unknown_width == first.count)
        j->origin.line = p.unknown_line;
    if (!columns && header->count > 0)
        assign_roles(j, header, layout);
    else if (!columns && (first.count == 0 || p.unknown_width == first.count))
        job_fail(j, "malformed_file",
                 "No header names the columns as %s. Rename them, or "
                 "name them in order as in ?columns=%s, with _ for one to ignore.",
                 rotations ? "qx, qy, qz and qw, or as yaw_deg, pitch_deg and roll_deg" : "x and y",
                 rotations ? "t,tx,ty,tz,qx,qy,qz,qw" : "_,x,y");
    else if (!columns)
        guess_roles(j, &first, rotations, layout);
    *s = p.broken.line > 0 && !counts_rows(p.broken, &first) ? p.broken : p.data;
    table_scanner after = *s;
    if (header->count == 0 || !table_next_row(&after, &first) || !is_unit_row(&first))
        return;
    *s = after;
    for (int k = 0; k < 3; k++) {
        int cell = layout->cell_of[COLUMN_YAW + k];
        if (cell >= 0 && (size_t)cell < first.count && layout->degrees[k] == 0)
            layout->degrees[k] = degrees_in(without_brackets(first.cells[cell]));
    }
}
