/* Usage: bench-answer ROUTE FILE...
 * Answers the requests in turns, without a socket. Prints a line of JSON for each: its time, the
 * time of reading alone, the peak memory of both and its answer's size. The answer goes to
 * FILE.out. */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api.h"
#include "bench/harness.h"
#include "read/geometry.h"
#include "source/source.h"

static api_request read_request(cn_context *ctx, const char *route, const char *path) {
    struct stat about;
    FILE *file = fopen(path, "rb");
    require(file && fstat(fileno(file), &about) == 0, "a request's file cannot be opened");
    char *body = allocate(ctx, about.st_size, 1);
    size_t size = fread(body, 1, about.st_size, file);
    fclose(file);
    return (api_request){.target = route, .body = body, .size = size};
}

static void run_answer(void *work) {
    free(api_answer(*(api_request *)work, cn_default_limits()).body);
}

static void run_parser(void *work) {
    const api_request *request = work;
    job j = {.ctx = new_context(), .limits = cn_default_limits()};
    source s = source_open(&j, request);
    source_hand_on(&j, &s, "shape");
    if (s.kind == BODY_SVG || s.kind == BODY_DXF)
        read_shape(member(field_root(&j), "shape"));
    require(job_ok(&j), "a request cannot be read");
    cn_context_free(j.ctx);
}

/* Unlike the kernel's running counters, this figure is exact. */
static long resident_bytes(void) {
    char line[128];
    long kibibytes = 0;
    FILE *file = fopen("/proc/self/smaps_rollup", "r");
    require(file != NULL, "measuring memory needs /proc/self/smaps_rollup");
    while (fgets(line, sizeof line, file))
        if (strncmp(line, "Anonymous:", 10) == 0)
            kibibytes = strtol(line + 10, NULL, 10);
    fclose(file);
    return 1024 * kibibytes;
}

/* In a child that gives no page back, what is resident at the end is the peak. */
static long peak_memory(void (*run)(void *), api_request *request) {
    int ends[2];
    long bytes = 0;
    require(pipe(ends) == 0, "cannot make a pipe");
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
        mallopt(M_MMAP_MAX, 0);
        mallopt(M_TRIM_THRESHOLD, -1);
        long before = resident_bytes();
        run(request);
        bytes = resident_bytes() - before;
        _exit(write(ends[1], &bytes, sizeof bytes) < 0);
    }
    close(ends[1]);
    require(read(ends[0], &bytes, sizeof bytes) == sizeof bytes, "measuring memory failed");
    close(ends[0]);
    waitpid(child, NULL, 0);
    return bytes;
}

static size_t save_answer(api_request request, const char *path) {
    char name[512];
    snprintf(name, sizeof name, "%s.out", path);
    api_response response = api_answer(request, cn_default_limits());
    FILE *file = fopen(name, "wb");
    require(file && fwrite(response.body, 1, response.size, file) == response.size,
            "an answer cannot be saved");
    fclose(file);
    free(response.body);
    return response.size;
}

int main(int argc, char **argv) {
    require(argc > 2, "usage: bench-answer ROUTE FILE...");
    api_init();

    size_t count = argc - 2;
    cn_context *ctx = new_context();
    api_request *requests = allocate(ctx, count, sizeof *requests);
    contender *runs = allocate(ctx, count, 2 * sizeof *runs);
    long *peaks = allocate(ctx, count, 2 * sizeof *peaks);
    for (size_t i = 0; i < count; i++) {
        requests[i] = read_request(ctx, argv[1], argv[2 + i]);
        peaks[2 * i] = peak_memory(run_answer, &requests[i]); /* before the heap is warm */
        peaks[2 * i + 1] = peak_memory(run_parser, &requests[i]);
        runs[2 * i] = (contender){.run = run_answer, .work = &requests[i]};
        runs[2 * i + 1] = (contender){.run = run_parser, .work = &requests[i]};
    }
    race(2 * count, runs);
    for (size_t i = 0; i < count; i++)
        printf("{\"ns\": %.0f, \"parseNs\": %.0f, \"memory\": %ld, \"parseMemory\": %ld, \"size\": "
               "%zu}\n",
               runs[2 * i].nanoseconds, runs[2 * i + 1].nanoseconds, peaks[2 * i], peaks[2 * i + 1],
               save_answer(requests[i], argv[2 + i]));
    cn_context_free(ctx);
    return 0;
}
