#include "source/sniff.h"

#include "source/dxf_groups.h"
#include "source/table_cells.h"

#define AS_DRAWING "Save it as SVG or DXF."
#define TRACE "It has pixels, not curves: trace it, and save that as SVG."
#define OUTLINE "Export the outline or the sketch as DXF."

enum {
    HEAD = 2048, /* bytes that are searched for a sign */
    STL_HEADER = 84,
    STL_TRIANGLE = 50,
};

/* The first row that matches counts. `also` must stand somewhere in the head. */
static const struct {
    const char *start, *also, *kind, *cure;
} foreign[] = {
    {"AC10", NULL, "a DWG drawing", "Save it as DXF."},
    {"AC1.", NULL, "a DWG drawing", "Save it as DXF."},
    {"AC2.", NULL, "a DWG drawing", "Save it as DXF."},
    {"%PDF", NULL, "a PDF or Illustrator (AI) file", AS_DRAWING},
    {"%!PS", NULL, "an EPS, PostScript or Illustrator (AI) file", AS_DRAWING},
    {"\xC5\xD0\xD3\xC6", NULL, "an EPS file", AS_DRAWING},
    {"\x89PNG", NULL, "a PNG image", TRACE},
    {"\xFF\xD8\xFF", NULL, "a JPEG image", TRACE},
    {"GIF8", NULL, "a GIF image", TRACE},
    {"RIFF", "WEBP", "a WebP image", TRACE},
    {"PK\x03\x04", "xl/", "an XLSX workbook", "Save the sheet as CSV."},
    {"PK\x03\x04", "[Content_Types]", "an XLSX workbook or another Office file",
     "Save the sheet as CSV."},
    {"PK\x03\x04", "spreadsheet", "an ODS workbook", "Save the sheet as CSV."},
    {"PK\x03\x04", NULL, "a ZIP archive", "Unpack it, and send the SVG, DXF or CSV file in it."},
    {"PK\x05\x06", NULL, "an empty ZIP archive", "Send an SVG, DXF or CSV file."},
    {"\xD0\xCF\x11\xE0", NULL, "an XLS workbook or another Office file", "Save the sheet as CSV."},
    {"solid", "facet", "an STL mesh", OUTLINE},
    {"ISO-10303-21", NULL, "a STEP model", OUTLINE},
    {"<!DOCTYPE html", NULL, "an HTML page",
     "Save the SVG file itself, not the page that shows it."},
    {"<html", NULL, "an HTML page", "Save the SVG file itself, not the page that shows it."},
};

static bool is_binary_stl(slice body) {
    size_t count = 0;
    for (size_t i = STL_HEADER; i > STL_HEADER - 4 && body.size > STL_HEADER; i--)
        count = count << 8 | (unsigned char)body.bytes[i - 1];
    return count > 0 && body.size == STL_HEADER + STL_TRIANGLE * count;
}

static void refuse_foreign(job *j, slice body, slice head) {
    for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
        if (slice_starts_like(head, foreign[i].start) &&
            (!foreign[i].also || slice_find(head, foreign[i].also)))
            job_fail(j, "unsupported_file", "This is %s. %s", foreign[i].kind, foreign[i].cure);
    if (is_binary_stl(body))
        job_fail(j, "unsupported_file", "This is an STL mesh. " OUTLINE);
}

static bool is_one_line(slice body) {
    return !slice_find(body, "\n") && !slice_find(body, "\r");
}

body_kind sniff(job *j, slice body) {
    slice head = slice_up_to(slice_trimmed(body), HEAD);
    if (slice_starts(head, "{") || slice_starts(head, "["))
        return BODY_JSON;
    refuse_foreign(j, body, head);
    if (slice_starts(head, "<"))
        return BODY_SVG;
    if (looks_like_dxf(body))
        return BODY_DXF;
    bool one_line = is_one_line(body), dxf = one_line && slice_find(head, "0SECTION");
    bool table = looks_like_table(one_line && slice_starts(head, "#") ? slice_from(head, 1) : body);
    if (one_line && (dxf || table)) {
        j->origin.line = 1;
        job_fail(j, "malformed_file",
                 "This %s is all one line. curl -d strips line ends: send it with --data-binary.",
                 dxf ? "DXF file" : "table");
    }
    return table ? BODY_TABLE : BODY_JSON;
}
