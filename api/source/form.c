/* multipart/form-data (RFC 7578). Its first boundary and header give it away. */
#include "source/wrapping.h"

enum {
    LONGEST_BOUNDARY = 72, /* with its two dashes */
    LONGEST_PREAMBLE = 1024,
    MOST_PARTS = 200,
};

typedef struct {
    slice name, content;
    bool is_file;
} part;

static slice take_line(slice *text) {
    return slice_trimmed(slice_take(text, '\n'));
}

/* Leaves `body` at the first part's headers. Empty if this is no form. */
static slice take_first_boundary(slice *body) {
    slice rest = *body, start = slice_trimmed(slice_up_to(rest, LONGEST_PREAMBLE));
    bool other = slice_starts(start, "{") || slice_starts(start, "[") || slice_starts(start, "<");
    for (slice head = start; !other && head.size > 0;) {
        slice line = take_line(&head);
        if (slice_starts(line, "--") && line.size <= LONGEST_BOUNDARY &&
            slice_starts_like(head, "content-")) {
            *body = slice_between(head.bytes, slice_end(rest));
            return line;
        }
    }
    return slice_of("");
}

static void read_disposition(slice header, part *p) {
    while (header.size > 0) {
        slice value = slice_take(&header, ';'), key = slice_trimmed(slice_take(&value, '='));
        value = slice_trimmed(value);
        if (value.size >= 2 && value.bytes[0] == '"')
            value = (slice){value.bytes + 1, value.size - 2};
        if (slice_is_like(key, "name") && p->name.size == 0)
            p->name = value;
        p->is_file |= slice_starts_like(key, "filename");
    }
}

/* Leaves `rest` just past the boundary that ends the part. */
static part take_part(job *j, slice *rest, const char *delimiter) {
    part p = {.name = slice_of(""), .content = slice_of("")};
    for (slice header; (header = take_line(rest)).size > 0;)
        if (slice_starts_like(header, "content-disposition:"))
            read_disposition(header, &p);
    /* From the line end before it, in case that is all that an empty part has. */
    const char *end = slice_find((slice){rest->bytes - 1, rest->size + 1}, delimiter);
    if (!end) {
        job_fail(
            j, "malformed_file",
            "The form ends inside its part \"%.*s\". Send all of it, with its closing boundary.",
            SHOWN(p.name));
        return p;
    }
    if (end > rest->bytes)
        p.content = slice_between(rest->bytes, end - (end[-1] == '\r'));
    *rest = slice_between(end + strlen(delimiter), slice_end(*rest));
    return p;
}

slice unwrap_form(job *j, slice body, query *q) {
    slice boundary = take_first_boundary(&body), file = {NULL, 0};
    if (boundary.size == 0)
        return body;
    char delimiter[LONGEST_BOUNDARY + 2] = "\n";
    memcpy(delimiter + 1, boundary.bytes, boundary.size);
    for (int count = 1; job_ok(j); count++) {
        part p = take_part(j, &body, delimiter);
        if (!p.is_file && !slice_is(p.name, "file"))
            query_add(j, q, p.name, p.content);
        else if (file.bytes)
            job_fail(j, "invalid_value",
                     "The form has two files. Send one a request, as the part \"file\".");
        else
            file = p.content;
        if (slice_starts(take_line(&body), "--"))
            break;
        if (count == MOST_PARTS)
            job_fail(j, "invalid_value",
                     "The form has over %d parts. Send one file, and a part for each field.",
                     MOST_PARTS);
    }
    if (!file.bytes && !q->fields)
        job_fail(j, "missing_field",
                 "The form has no file. Send it as the part \"file\", as curl -F file=@drawing.svg "
                 "does.");
    return file.bytes && job_ok(j) ? file : slice_of("");
}
