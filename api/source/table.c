#include "source/table.h"

#include <math.h>

#include "name_index.h"
#include "names.h"
#include "source/json.h"
#include "source/table_header.h"

typedef struct {
    job *job;
    table_layout layout;
    size_t width;                    /* the columns that are used, */
    column_role roles[COLUMN_ROLES]; /* in the order that they are packed in */
    size_t count;
    double *numbers;
    long *lines;
    long point_line, comma_line; /* the first with each decimal mark */
    bool has_whole,
        has_plain_comma; /* a number with no mark; a comma that cannot group thousands */
    name_index curves;   /* from a curve's name to its number in its first row */
} table;

static bool has(const table *t, column_role role) {
    return t->layout.cell_of[role] >= 0;
}

/* Uses the columns from `first` on, as far as the table has them. Returns their number. */
static size_t use_columns(table *t, column_role first, size_t most) {
    size_t count = 0;
    for (; count < most && has(t, first + (unsigned)count); count++)
        t->roles[t->width++] = first + (unsigned)count;
    return count;
}

static bool uses_cell(const table *t, size_t cell) {
    bool used = false;
    for (size_t k = 0; k < t->width; k++)
        used |= t->layout.cell_of[t->roles[k]] == (int)cell;
    return used;
}

static void warn_of_unused(const table *t) {
    const table_row *header = &t->layout.header;
    for (size_t cell = 0; cell < header->count && cell < MOST_CELLS; cell++) {
        if (header->cells[cell].size > 0 && !uses_cell(t, cell))
            job_warn(t->job, "ignored_column", "The column \"%.*s\" is not used.",
                     SHOWN(header->cells[cell]));
    }
}

static void note_marks(table *t, slice cell, double number) {
    const char *mark = cell.bytes;
    while (mark < slice_end(cell) && *mark != '.' && *mark != ',')
        mark++;
    if (mark == slice_end(cell)) {
        t->has_whole |= number != 0;
        return;
    }
    long *first = *mark == '.' ? &t->point_line : &t->comma_line;
    *first = *first > 0 ? *first : t->job->origin.line;
    t->has_plain_comma |=
        *mark == ',' && (slice_end(cell) - mark != 4 || fabs(number) < 1 || fabs(number) >= 1000);
}

/* Where both marks stand, one of them may group thousands, and nothing tells which. */
static double read_number(table *t, slice cell, size_t column) {
    double number = 0;
    if (cell_number(cell, &number))
        note_marks(t, cell, number);
    else if (cell.size == 0)
        job_fail(t->job, "malformed_file",
                 "Cell %zu of this row is empty. Fill it in, or remove the row.", column + 1);
    else
        job_fail(t->job, "malformed_file",
                 "Cell %zu of this row is \"%.*s\", which is no number. Write it like -1234.5, "
                 "with no unit and no thousands separator, or put # before the row.",
                 column + 1, SHOWN(cell));
    if (!isfinite(number))
        job_fail(t->job, "malformed_file",
                 "Cell %zu of this row is too large for a double. Scale the table down.",
                 column + 1);
    if (t->point_line > 0 && t->comma_line > 0)
        job_fail(t->job, "malformed_file",
                 "Line %ld has a decimal point, and line %ld a decimal comma. Use one of them "
                 "throughout, and no thousands separator.",
                 t->point_line, t->comma_line);
    return number;
}

static void read_curve_name(table *t, slice name, double *number) {
    const double *known = name_find(t->job, &t->curves, name);
    *number = known ? *known : (double)t->curves.count;
    if (name.size == 0)
        job_fail(t->job, "malformed_file",
                 "This row names no curve. Fill the column in for every row.");
    if (!known)
        name_set(t->job, &t->curves, name, number);
}

static void read_row(table *t, const table_row *row, char separator) {
    double *numbers = t->numbers + t->count * t->width;
    t->job->origin.line = t->lines[t->count++] = row->line;
    if (row->has_open_quote)
        job_fail(t->job, "malformed_file", "A quote in this row is never closed. Close it.");
    /* Between spaces, an empty cell would shift those after it. */
    if (row->count > t->layout.width || (separator == ' ' && row->count < t->layout.width))
        job_fail(t->job, "malformed_file", "The table has %zu columns, and this row has %zu. %s",
                 t->layout.width, row->count,
                 separator == ','
                     ? "Make them agree; decimal commas need semicolons between the cells."
                     : "Make them agree, or put # before the row.");
    for (size_t k = 0; k < t->width; k++) {
        size_t column = (size_t)t->layout.cell_of[t->roles[k]];
        slice cell = column < row->count ? row->cells[column] : slice_of("");
        if (t->roles[k] == COLUMN_CURVE)
            read_curve_name(t, cell, &numbers[k]);
        else
            numbers[k] = read_number(t, cell, column);
    }
}

/* Most rows are bare numbers. Once the decimal mark is known, those need no closer look. */
static void read_plain_rows(table *t, table_scanner *s) {
    double cells[MOST_CELLS];
    if (t->point_line == 0 || has(t, COLUMN_CURVE) || t->layout.width > MOST_CELLS)
        return;
    for (; job_ok(t->job) && table_next_numbers(s, t->layout.width, cells); t->count++) {
        t->lines[t->count] = s->line - 1;
        for (size_t k = 0; k < t->width; k++)
            t->numbers[t->count * t->width + k] = cells[t->layout.cell_of[t->roles[k]]];
    }
}

static void refuse_label(job *j, const table_row *row) {
    j->origin.line = row->line;
    job_fail(j, "malformed_file",
             "This may be a comment, or a row named \"#%.*s\". Put a space after the #, or the "
             "name in quotes.",
             SHOWN(row->cells[0]));
}

/* Of the lines that are not empty, those that end with this byte. */
static size_t lines_ended_by(slice text, char ending) {
    size_t count = 0;
    const char *end = slice_end(text);
    for (const char *at = text.bytes; (at = memchr(at, ending, (size_t)(end - at))); at++)
        count += at > text.bytes && at[-1] != '\n' && at[-1] != '\r';
    return count;
}

static void read_rows(table *t, table_scanner s) {
    size_t most = 1 + lines_ended_by(s.rest, '\n') + lines_ended_by(s.rest, '\r');
    t->numbers = job_alloc(t->job, most, t->width * sizeof *t->numbers);
    t->lines = job_alloc(t->job, most, sizeof *t->lines);
    table_row row;
    for (; job_ok(t->job) && table_next_row(&s, &row); read_plain_rows(t, &s))
        if (!row.is_comment)
            read_row(t, &row, s.separator);
        else if (row.is_label && row.count == t->layout.width && !uses_cell(t, 0))
            refuse_label(t->job, &row);
    if (job_ok(t->job) && s.separator != ';' && t->comma_line > 0 && t->has_whole &&
        !t->has_plain_comma) {
        t->job->origin.line = t->comma_line;
        job_fail(t->job, "malformed_file",
                 "The comma in a number here may group thousands, or start the decimals. Save the "
                 "table with decimal points, and no thousands separator.");
    }
    if (t->count == 0)
        job_fail(t->job, "malformed_file",
                 "The table has no row of numbers. Add some below the header.");
}

/* Puts row order[i] in place i. */
static void reorder(table *t, const size_t *order, size_t count) {
    double *numbers = job_alloc(t->job, count, t->width * sizeof *numbers);
    long *lines = job_alloc(t->job, count, sizeof *lines);
    for (size_t i = 0; numbers && lines && i < count; i++) {
        memcpy(numbers + i * t->width, t->numbers + order[i] * t->width,
               t->width * sizeof *numbers);
        lines[i] = t->lines[order[i]];
    }
    t->numbers = numbers;
    t->lines = lines;
    t->count = count;
}

/* Lednicer's layout of an airfoil: a row of two counts, and then each side from the nose. It is put
 * in Selig's: from the tail, round the nose, and back. */
static void unfold_airfoil(table *t) {
    const double *n = t->numbers, upper = n[0], lower = n[1];
    size_t falls = 0, nose = 0;
    for (size_t i = 2; i < t->count; i++)
        if (n[2 * i] < n[2 * i - 2]) {
            falls++;
            nose = i;
        }
    bool counts = upper == floor(upper) && lower == floor(lower) && fmin(upper, lower) >= 3;
    if (!counts || falls != 1 || n[2 * nose] != n[2] ||
        fabs(n[2 * nose - 2] - n[2 * t->count - 2]) > 0.02 * fabs(n[2 * nose - 2] - n[2]))
        return;
    if (upper != (double)nose - 1 || lower != (double)(t->count - nose)) {
        t->job->origin.line = t->lines[0];
        if (fmin(upper, lower) > 2 * n[2 * nose - 2])
            job_fail(t->job, "malformed_file",
                     "This is an airfoil in Lednicer's layout, but its sides have %zu and %zu "
                     "points, not %.0f and %.0f. Correct the counts.",
                     nose - 1, t->count - nose, upper, lower);
        return;
    }
    size_t *order = job_alloc(t->job, t->count, sizeof *order), count = 0;
    for (size_t i = nose - 1; order && i > 0; i--)
        order[count++] = i;
    for (size_t i = nose + (n[2 * nose + 1] == n[3]); order && i < t->count; i++)
        order[count++] = i;
    reorder(t, order, count);
}

static json_t *attach_rows(const table *t, size_t first, size_t count, size_t column, size_t width,
                           const char *names) {
    packed_numbers rows = {
        count, t->width, width, t->numbers + first * t->width + column, t->lines + first, names};
    return job_ok(t->job) ? tree_attach(t->job, (attachment){ATTACHED_NUMBERS, .packed = rows})
                          : NULL;
}

/* Sorts the rows by their curve, and returns where each curve ends. */
static const size_t *group_rows(table *t, size_t curves) {
    size_t *ends = job_alloc(t->job, curves + 1, sizeof *ends),
           *order = job_alloc(t->job, t->count, sizeof *order);
    const double *curve = t->numbers + t->width - 1;
    if (!ends || !order)
        return NULL;
    for (size_t i = 0; i < t->count; i++)
        ends[(size_t)curve[i * t->width] + 1]++;
    for (size_t c = 1; c < curves; c++)
        ends[c] += ends[c - 1];
    for (size_t i = 0; i < t->count; i++)
        order[ends[(size_t)curve[i * t->width]]++] = i;
    reorder(t, order, t->count);
    return ends;
}

static void give_polylines(table *t, size_t dim) {
    size_t curves = t->curves.count > 1 ? t->curves.count : 1;
    const size_t *ends = curves > 1 ? group_rows(t, curves) : &t->count;
    json_t *list = json_array(), *type = json_string("polyline");
    for (size_t c = 0, first = 0; c < curves && job_ok(t->job); first = ends[c++]) {
        json_t *shape = json_object();
        json_object_set(shape, "type", type);
        json_object_set(shape, "closed", json_object_get(t->job->root, "closed"));
        json_object_set(shape, "reverse", json_object_get(t->job->root, "reverse"));
        json_object_set_new(shape, "points", attach_rows(t, first, ends[c] - first, 0, dim, NULL));
        json_array_append_new(list, shape);
    }
    t->job->file_options = "columns closed reverse";
    file_gives(t->job, "shape", list);
}

static void give_points(table *t, table_scanner s, const char *taken) {
    size_t dim = use_columns(t, COLUMN_X, COLUMN_W);
    use_columns(t, COLUMN_CURVE, 1);
    if (dim < 2)
        job_fail(t->job, "malformed_file",
                 "Points need the columns x and y. Add them to the header, or name them as in "
                 "?columns=x,y.");
    warn_of_unused(t);
    read_rows(t, s);
    if (job_ok(t->job) && t->width == 2)
        unfold_airfoil(t);
    if (!job_ok(t->job))
        return;
    t->job->origin.line = 0;
    if (t->curves.count <= 1 && names_have(taken, "points"))
        file_gives(t->job, "points", attach_rows(t, 0, t->count, 0, dim, NULL));
    else if (names_have(taken, "shape"))
        give_polylines(t, dim);
    else
        job_fail(t->job, "invalid_value",
                 "The table has %zu curves, and this method takes the points of one. Send one at a "
                 "time.",
                 t->curves.count);
}

/* Uses those of yaw, pitch and roll that the table has, and returns their names in a key. */
static const char *use_angles(table *t) {
    static const char *const names[] = {"yaw_deg", "pitch_deg", "roll_deg"};
    names_text used = {""};
    for (unsigned k = 0; k < 3; k++) {
        if (use_columns(t, COLUMN_YAW + k, 1) == 0)
            continue;
        int length = (int)strcspn(names[k], "_");
        if (t->layout.degrees[k] == 0)
            job_fail(t->job, "malformed_file",
                     "The %.*s may be in degrees or in radians. Name its column %s or %.*s_rad, in "
                     "the header or in ?columns=.",
                     length, names[k], names[k], length, names[k]);
        names_add(&used, names[k]);
    }
    return job_copy(t->job, slice_of(used.text));
}

/* Columns with names are objects, so that "order" does not apply to them. */
static void give_keys(table *t, table_scanner s) {
    bool plain = !has(t, COLUMN_QW) && has(t, COLUMN_W);
    size_t parts = plain ? use_columns(t, COLUMN_X, 3) + use_columns(t, COLUMN_W, 1)
                         : use_columns(t, COLUMN_QX, 4);
    const char *names = parts == 0                            ? use_angles(t)
                        : t->layout.named || has(t, COLUMN_X) ? "x y z w"
                                                              : NULL;
    size_t width = t->width, timed = use_columns(t, COLUMN_TIME, 1);
    size_t dim = !plain && has(t, COLUMN_Y) ? use_columns(t, COLUMN_X, 3) : 0;
    if (parts > 0 ? parts < 4 : width == 0)
        job_fail(
            t->job, "malformed_file",
            "Rotations need the columns qx, qy, qz and qw, or yaw_deg, pitch_deg and roll_deg. "
            "Add them to the header, or name them as in ?columns=t,qx,qy,qz,qw.");
    warn_of_unused(t);
    read_rows(t, s);
    if (!job_ok(t->job))
        return;
    for (size_t i = 0; parts == 0 && i < t->count; i++)
        for (size_t k = 0; k < width; k++)
            t->numbers[i * t->width + k] *= t->layout.degrees[t->roles[k] - COLUMN_YAW];
    t->job->origin.line = 0;
    file_gives(t->job, "keys", attach_rows(t, 0, t->count, 0, width, names));
    if (timed)
        file_gives(t->job, "times", attach_rows(t, 0, t->count, width, 0, NULL));
    if (dim > 0)
        file_gives(t->job, "positions", attach_rows(t, 0, t->count, width + timed, dim, NULL));
}

/* The query's list of names, with commas between them; or NULL. */
static const char *columns_in_query(job *j) {
    const json_t *given = json_object_get(j->root, "columns");
    if (!given || attachment_of(j, given))
        return given ? attachment_of(j, given)->loose.whole : NULL;
    names_text names = {""};
    for (size_t i = 0; i < json_array_size(given); i++) {
        const char *name = json_string_value(json_array_get(given, i));
        names_add(&names, i > 0 ? "," : "");
        names_add(&names, name ? name : "?");
    }
    return job_copy(j, slice_of(names.text));
}

void table_hand_on(job *j, slice text, const char *taken) {
    table t = {.job = j};
    table_scanner s = table_scan(text);
    bool rotations = names_have(taken, "keys");
    if (!rotations && !names_have(taken, "points") && !names_have(taken, "shape"))
        job_fail(j, "invalid_value",
                 "A table gives points or rotations, and this method takes neither. Send its "
                 "fields as JSON.");
    j->file_options = "columns";
    table_read_layout(j, &s, columns_in_query(j), rotations, &t.layout);
    if (job_ok(j) && rotations)
        give_keys(&t, s);
    else if (job_ok(j))
        give_points(&t, s, taken);
}
