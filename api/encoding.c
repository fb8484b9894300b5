#include "encoding.h"

size_t put_utf8(char *out, uint32_t point) {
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
    return (slice){out ? out : "", size};
}

slice as_utf8(job *j, slice text) {
    if (slice_starts(text, "\xFF\xFE") || slice_starts(text, "\xFE\xFF"))
        return from_utf16(j, text, slice_starts(text, "\xFF"));
    return slice_starts(text, "\xEF\xBB\xBF") ? slice_from(text, 3) : text;
}

size_t take_utf8(slice text, uint32_t *point) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *s = (const unsigned char *)text.bytes;
    size_t length = s[0] < 0x80   ? 1
                    : s[0] < 0xC0 ? 0
                    : s[0] < 0xE0 ? 2
                    : s[0] < 0xF0 ? 3
                    : s[0] < 0xF8 ? 4
                                  : 0;
    *point = length == 1 ? s[0] : s[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (i >= text.size || (s[i] & 0xC0) != 0x80)
            return 0;
        *point = *point << 6 | (s[i] & 0x3FU);
    }
    return *point < least[length] || *point > 0x10FFFF || *point >> 11 == 0x1B ? 0 : length;
}

uint32_t windows_1252(unsigned char byte) {
    static const uint16_t differing[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte;
}

bool is_utf8(slice text) {
    uint32_t point;
    for (size_t length; text.size > 0; text = slice_from(text, length))
        if ((length = take_utf8(text, &point)) == 0)
            return false;
    return true;
}
