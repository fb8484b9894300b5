#include "support/files.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "support/judge.h"

file file_at(const char *path) {
    FILE *in = fopen(path, "rb");
    EXPECT(in && fseek(in, 0, SEEK_END) == 0, "%s cannot be read", path);
    size_t size = ftell(in);
    char *bytes = keep(calloc(size + 1, 1));
    rewind(in);
    EXPECT(fread(bytes, 1, size, in) == size, "%s cannot be read", path);
    fclose(in);
    return (file){bytes, size};
}

static file of_text(const char *text) {
    return (file){text, strlen(text)};
}

file text_file(const char *format, ...) {
    FORMATTED(text);
    return of_text(text);
}

file svg_file(const char *format, ...) {
    FORMATTED(text);
    return text_file(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
        "xmlns:i='http://www.inkscape.org/namespaces/inkscape' width='100mm' height='100mm' "
        "viewBox='0 0 100 100'>\n%s</svg>",
        text);
}

file dxf_groups(const char *format, ...) {
    FORMATTED(text);
    for (char *c = text; *c; c++)
        *c = (char)(*c == ' ' ? '\n' : *c);
    return of_text(text);
}

file dxf_file(const char *format, ...) {
    FORMATTED(text);
    return dxf_groups(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF ",
        text);
}

file gzipped(file plain) {
    z_stream z = {.next_in = (Bytef *)plain.bytes, .avail_in = plain.size};
    deflateInit2(&z, 1, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY);
    z.avail_out = deflateBound(&z, plain.size);
    char *bytes = keep(calloc(z.avail_out + 1, 1));
    z.next_out = (Bytef *)bytes;
    EXPECT(deflate(&z, Z_FINISH) == Z_STREAM_END, "deflate failed");
    deflateEnd(&z);
    return (file){bytes, z.total_out};
}

file as_utf16(file ascii) {
    unsigned char *bytes = keep(calloc(2 * ascii.size + 3, 1));
    bytes[0] = 0xFF;
    bytes[1] = 0xFE;
    for (size_t i = 0; i < ascii.size; i++)
        bytes[2 + 2 * i] = ascii.bytes[i];
    return (file){(char *)bytes, 2 * ascii.size + 2};
}

char *repeated(const char *text, size_t count) {
    char *all;
    size_t size;
    FILE *out = open_memstream(&all, &size);
    for (size_t i = 1; i <= count; i++)
        for (const char *c = text; *c; c++)
            if (*c == '@' || (*c == '#' && c[1] != '#' && !(c[1] >= 'a' && c[1] <= 'z')))
                fprintf(out, "%zu", i - (*c == '@'));
            else
                fputc(*c, out);
    fclose(out);
    return keep(all);
}

api_response post(const char *target, file body) {
    /* A copy with nothing after it, so that a read past its end is seen. */
    api_request request = {target, NULL,
                           memcpy(keep(malloc(body.size + !body.size)), body.bytes, body.size),
                           body.size};
    api_response response = api_answer(request, cn_default_limits());
    const char *fault = answer_fault(request, response);
    response.body = keep(realloc(response.body, response.size + 1));
    response.body[response.size] = '\0';
    EXPECT(!fault, "%s: %.600s gave %.600s", fault, body.bytes, response.body);
    return response;
}

json_t *post_json(const char *target, file body) {
    api_response response = post(target, body);
    EXPECT(response.status == 200, "%.900s gave %s", body.bytes, response.body);
    return keep_json(json_loads(response.body, JSON_DECODE_INT_AS_REAL, NULL));
}

json_t *post_refused(const char *code, long line, const char *words, const char *target,
                     file body) {
    api_response response = post(target, body);
    EXPECT(response.status != 200, "%s: %.900s was not refused", target, body.bytes);
    json_t *problem = keep_json(json_loads(response.body, JSON_DECODE_INT_AS_REAL, NULL));
    EXPECT(strcmp(response.code, code) == 0 && strstr(text_at(problem, "detail"), words) &&
               json_number_value(json_object_get(problem, "line")) == line,
           "%s: %.600s gave %s", target, body.bytes, response.body);
    return problem;
}

const json_t *warning_of(const json_t *answer, const char *code) {
    const json_t *warnings = json_object_get(answer, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        if (strcmp(text_at(warnings, "%zu/code", i), code) == 0)
            return json_array_get(warnings, i);
    return NULL;
}

void expect_extent(const json_t *answer, const double wanted[5], double within, const char *name) {
    double found[5] = {INFINITY, INFINITY, -INFINITY, -INFINITY, 0},
           size = fmax(wanted[2] - wanted[0], wanted[3] - wanted[1]);
    for (size_t c = 0; c < length_at(answer, "curves"); c++) {
        dense_curve line = dense_of_segments(json_array_get(json_object_get(answer, "curves"), c),
                                             within * size / 200);
        for (size_t i = 0; i < line.count; i++) {
            for (int k = 0; k < 2; k++) {
                found[k] = fmin(found[k], line.points[i].x[k]);
                found[2 + k] = fmax(found[2 + k], line.points[i].x[k]);
            }
        }
        found[4] += dense_length(line);
    }
    for (int k = 0; k < 5; k++)
        EXPECT(fabs(found[k] - wanted[k]) <= within * (k < 4 ? size : wanted[4]),
               "%.300s has %s, not %s", name, show_numbers(found, 5), show_numbers(wanted, 5));
}

void expect_script_passes(const char *name, const char *arguments) {
    ck_assert_int_eq(system(say("/usr/bin/python3 tests/interop/%s.py %s %s", name,
                                getenv("CONICA_PROGRAM"), arguments)),
                     0);
}
