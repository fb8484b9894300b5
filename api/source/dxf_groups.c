#include "source/dxf_groups.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "encoding.h"

#define SENTINEL "AutoCAD Binary DXF\r\n\x1A"

enum {
    COMMENT = 999,
    LARGEST_CODE = 1071,
    STRING = 0, /* types of binary values; a positive one is an integer of so many bytes */
    DOUBLE = -8,
    CHUNK = -1,
};

void dxf_fail(dxf_reader *r, const char *format, ...) {
    char detail[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    if (job_ok(r->job))
        r->job->origin.line = r->line;
    job_fail(r->job, "malformed_file", "%s", detail);
    r->code = DXF_END;
    r->rest.size = 0;
}

/* The group value types of the DXF reference. */
static int type_of(int code) {
    static const struct {
        int below, type;
    } ranges[] = {{10, STRING},  {60, DOUBLE},   {80, 2},       {90, STRING},   {100, 4},
                  {110, STRING}, {150, DOUBLE},  {160, STRING}, {170, 8},       {180, 2},
                  {210, STRING}, {240, DOUBLE},  {270, STRING}, {290, 2},       {300, 1},
                  {310, STRING}, {320, CHUNK},   {370, STRING}, {390, 2},       {400, STRING},
                  {410, 2},      {420, STRING},  {430, 4},      {440, STRING},  {460, 4},
                  {470, DOUBLE}, {1004, STRING}, {1005, CHUNK}, {1010, STRING}, {1060, DOUBLE},
                  {1071, 2},     {1072, 4}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (code < ranges[i].below)
            return ranges[i].type;
    return STRING;
}

static uint64_t little_endian(slice bytes) {
    uint64_t word = 0;
    for (size_t i = bytes.size; i > 0; i--)
        word = word << 8 | (unsigned char)bytes.bytes[i - 1];
    return word;
}

static slice take_bytes(dxf_reader *r, size_t count) {
    slice front = slice_up_to(r->rest, count);
    r->rest = slice_from(r->rest, count);
    return front;
}

static void next_binary(dxf_reader *r) {
    r->code = (int)little_endian(take_bytes(r, (size_t)r->code_size));
    if (r->code_size == 1 && r->code == 255)
        r->code = (int)little_endian(take_bytes(r, 2));
    int type = type_of(r->code);
    size_t size = type == CHUNK ? little_endian(take_bytes(r, 1)) : (size_t)abs(type);
    r->value = type == STRING ? slice_take(&r->rest, '\0') : take_bytes(r, size);
}

/* −1 if the line is no code. It is read in one pass, as half of all lines are. */
static inline int take_code(slice *text, char line_end) {
    const char *at = text->bytes, *end = slice_end(*text);
    int code = 0;
    while (at < end && (*at == ' ' || *at == '\t'))
        at++;
    const char *digits = at;
    for (; at < end && is_digit(*at) && code <= LARGEST_CODE; at++)
        code = 10 * code + (*at - '0');
    bool any = at > digits;
    while (at < end && *at != line_end && is_space(*at))
        at++;
    if (!any || (at < end && *at != line_end))
        return -1;
    *text = slice_between(at + (at < end), end);
    return code;
}

static void next_text(dxf_reader *r) {
    r->code = take_code(&r->rest, r->line_end);
    slice line = slice_trimmed(slice_take(&r->rest, r->line_end));
    r->value = line;
    if (r->code < 0 && slice_trimmed(r->rest).size + line.size > 0)
        dxf_fail(r,
                 "A group code, which is a whole number, should stand here, not \"%.*s\". A line "
                 "above is missing or extra: save the file again.",
                 SHOWN(line));
}

bool dxf_next(dxf_reader *r) {
    do {
        r->line += 2;
        if (r->rest.size == 0)
            r->code = DXF_END;
        else
            (r->code_size > 0 ? next_binary : next_text)(r);
    } while (r->code == COMMENT);
    return r->code > 0;
}

static char line_end_of(slice text) {
    return slice_find(slice_up_to(text, 4096), "\n") ? '\n' : '\r';
}

static slice without_empty_lines(slice text, long *line) {
    for (; text.size > 0 && is_space(text.bytes[0]); text = slice_from(text, 1))
        *line += text.bytes[0] == '\n';
    return text;
}

bool looks_like_dxf(slice text) {
    long line = 0;
    char line_end = line_end_of(text);
    slice rest = without_empty_lines(text, &line);
    int code = take_code(&rest, line_end);
    slice value = slice_trimmed(slice_take(&rest, line_end));
    return slice_starts(text, "AutoCAD Binary DXF") ||
           (code == COMMENT && take_code(&rest, line_end) >= 0) ||
           (code == 0 && (slice_is_like(value, "SECTION") || slice_is_like(value, "EOF")));
}

dxf_reader dxf_open(job *j, slice text) {
    dxf_reader r = {j, .line_end = line_end_of(text), .line = -1};
    if (slice_starts(text, SENTINEL)) {
        r.rest = slice_from(text, sizeof SENTINEL);
        r.code_size = r.rest.size > 1 && r.rest.bytes[1] == '\0' ? 2 : 1;
    } else {
        r.rest = without_empty_lines(text, &r.line);
    }
    if (r.code_size == 0 && slice_starts(text, "AutoCAD Binary DXF")) {
        r.line = 1;
        dxf_fail(&r, "This binary DXF was damaged on its way. Send it with --data-binary.");
    }
    dxf_next(&r);
    return r;
}

double dxf_number(dxf_reader *r) {
    double number = NAN;
    if (r->code_size > 0 && type_of(r->code) == DOUBLE) {
        uint64_t bits = little_endian(r->value);
        memcpy(&number, &bits, sizeof number);
    } else if (r->code_size > 0) {
        number = r->value.size == 2 ? (int16_t)little_endian(r->value)
                                    : (int32_t)little_endian(r->value);
    } else if (!slice_number(r->value, &number) && !slice_comma_number(r->value, &number)) {
        number = NAN;
    }
    if (isfinite(number))
        return number;
    r->line++;
    dxf_fail(r, "Group %d needs a finite number, not \"%.*s\". Correct it, or save the file again.",
             r->code, SHOWN(r->code_size > 0 ? slice_of("NaN") : r->value));
    return 0;
}

int dxf_integer(dxf_reader *r) {
    double number = dxf_number(r);
    return (int32_t)(int64_t)fmin(fmax(number, INT32_MIN), UINT32_MAX);
}

/* \U+XXXX, or 0. */
static uint32_t escaped_character(slice text) {
    char digits[5] = "", *end;
    if (text.size < 7 || !slice_starts_like(text, "\\U+"))
        return 0;
    memcpy(digits, text.bytes + 3, 4);
    long point = strtol(digits, &end, 16);
    return end == digits + 4 && point > 0 ? (uint32_t)point : 0;
}

/* Takes one character. Another code page than 1252 gets wrong letters, but its names stay apart. */
static uint32_t take_character(slice *text, bool utf8) {
    uint32_t point = escaped_character(*text), low = escaped_character(slice_from(*text, 7));
    size_t length = point ? 7 : utf8 ? take_utf8(*text, &point) : 0;
    if (length == 7 && point >> 10 == 0x36 && low >> 10 == 0x37) {
        point = 0x10000 + ((point & 0x3FF) << 10 | (low & 0x3FF));
        length = 14;
    }
    if (length == 0)
        point = windows_1252((unsigned char)text->bytes[0]);
    *text = slice_from(*text, length > 0 ? length : 1);
    return point == 0 || point >> 11 == 0x1B ? 0xFFFD : point;
}

const char *dxf_name(const dxf_reader *r, slice name) {
    char *out = job_alloc(r->job, name.size + 1, 3);
    bool utf8 = is_utf8(name);
    for (size_t size = 0; out && name.size > 0;)
        size += put_utf8(out + size, take_character(&name, utf8));
    return out ? out : "";
}
