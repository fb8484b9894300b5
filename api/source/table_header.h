/* What a table's columns are, and where its rows begin. */
#pragma once

#include "job.h"
#include "source/table_cells.h"

/* Those that make one point or one rotation stand together. */
typedef enum {
    COLUMN_X,
    COLUMN_Y,
    COLUMN_Z, /* and five more, for points of up to eight dimensions */
    COLUMN_W = COLUMN_Z + 6,
    COLUMN_QX,
    COLUMN_QY,
    COLUMN_QZ,
    COLUMN_QW,
    COLUMN_YAW,
    COLUMN_PITCH,
    COLUMN_ROLL,
    COLUMN_TIME,
    COLUMN_CURVE,
    COLUMN_ROLES,
} column_role;

typedef struct {
    int cell_of[COLUMN_ROLES]; /* −1 where the table has no such column */
    double degrees[3];         /* in a unit of yaw, pitch and roll; 0 where the name has none */
    size_t width;              /* the most cells that a row may have */
    bool named;                /* by a header, or by the query */
    table_row header;          /* with no cells, if it has none */
} table_layout;

/* Leaves the scanner at the first row of data. `columns` is the query's list of names, or NULL.
 * Columns with no names are points, or with `rotations` keys. */
void table_read_layout(job *j, table_scanner *s, const char *columns, bool rotations,
                       table_layout *layout);
