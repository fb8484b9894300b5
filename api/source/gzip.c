/* RFC 1952, with zlib. */
#define ZLIB_CONST
#include <zlib.h>

#include "source/wrapping.h"

#define WORK_OF_A_BYTE 4 /* to inflate it */

enum {
    GZIP_ONLY = 16,   /* added to the window's bits */
    BEST_RATIO = 1032 /* that deflate can reach */
};

static void *allocate(void *ctx, unsigned count, unsigned size) {
    return cn_alloc(ctx, count, size);
}

static void release(void *ctx, void *room) {
    (void)ctx;
    (void)room;
}

static bool is_gzip(slice body) {
    return slice_starts(body, "\x1F\x8B");
}

/* The last four bytes tell the size of the last member, and may lie. */
static size_t likely_size(slice body) {
    size_t size = 0;
    for (size_t i = 1; i <= 4 && i <= body.size; i++)
        size = size << 8 | (unsigned char)body.bytes[body.size - i];
    return size / BEST_RATIO > body.size ? body.size : size;
}

/* Gives the stream more room, up to one byte past the limit. */
static bool enlarge(job *j, z_stream *z, char **out, size_t used, size_t room) {
    char *larger =
        cn_spend(j->ctx, WORK_OF_A_BYTE * (double)(room - used)) ? cn_alloc(j->ctx, room, 1) : NULL;
    if (!larger)
        return false;
    *out = used > 0 ? memcpy(larger, *out, used) : larger;
    z->next_out = (Bytef *)larger + used;
    z->avail_out = (uInt)(room - used);
    return true;
}

slice unwrap_gzip(job *j, slice body, size_t limit) {
    z_stream z = {.next_in = (const Bytef *)body.bytes,
                  .avail_in = (uInt)body.size,
                  .zalloc = allocate,
                  .zfree = release,
                  .opaque = j->ctx};
    if (!is_gzip(body))
        return body;
    char *out = NULL;
    size_t room = 0;
    int status = inflateInit2(&z, MAX_WBITS + GZIP_ONLY);
    while (status == Z_OK && room - z.avail_out <= limit) {
        size_t used = room, wanted = room > 0 ? 4 * room : likely_size(body) + 1;
        if (z.avail_out == 0 &&
            !enlarge(j, &z, &out, used, room = wanted > limit ? limit + 1 : wanted))
            return slice_of("");
        status = inflate(&z, Z_NO_FLUSH);
        if (status == Z_STREAM_END && is_gzip((slice){(const char *)z.next_in, z.avail_in}))
            status = inflateReset(&z);
    }
    if (room - z.avail_out > limit)
        job_fail(
            j, "body_too_large",
            "Inflated, the body has more than %zu bytes. Send less at a time, or raise --max-body.",
            limit);
    else if (status != Z_STREAM_END)
        job_fail(
            j, "malformed_file",
            "The gzip data is broken: %s. Compress the file again, and send it with --data-binary.",
            z.msg ? z.msg : "it ends too early");
    return job_ok(j) && out ? (slice){out, room - z.avail_out} : slice_of("");
}
