/* The fuzzers, for libFuzzer. --target=NAME picks one, and --seed=FOLDER writes its first inputs.
 * An answer that the judge faults is a crash. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/mutate.h"
#include "support/judge.h"
#include "support/offset_judge.h"
#include "support/seeds.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

typedef struct {
    const char *name;
    void (*run)(char *input, size_t size); /* the input has a NUL after it */
    /* Returns the new size, or 0 to leave it to libFuzzer. */
    size_t (*mutate)(char *input, size_t size, size_t room, unsigned seed);
    void (*seed)(void);
} target;

static target chosen;
static const seed_route *route = seed_routes;
static bool compares; /* each answer with the one that lifts no arrays */
static json_t *donors;
static const char *seed_folder;

static int check(const char *path, const char *accept, const char *body, size_t size) {
    /* Low, so that inputs are quick and the limits themselves are met often. */
    cn_limits limits = {.points = 1000, .memory = 8 << 20, .work = 3e6};
    api_request request = {path, accept, body, size};
    api_response response = api_answer(request, limits);
    const char *fault = response.status >= 500 ? "a 5xx" : answer_fault(request, response);
    if (!fault && compares)
        fault = lifting_fault(request, limits);
    if (fault) {
        fprintf(stderr, "FAULT: %s\n%s\n%.*s\n%.*s\n", fault, path, (int)size, body,
                (int)(response.size < 1000 ? response.size : 1000), response.body);
        abort();
    }
    free(response.body);
    return response.status;
}

/* What has an answer in JSON is also asked for in an export, which its bytes choose. */
static void run_route(char *body, size_t size) {
    size_t pick = 0;
    for (size_t i = 0; i < size; i++)
        pick += (unsigned char)body[i];
    int status = check(route->path, NULL, body, size) == 200 ? 406 : 0;
    for (int tries = 0; tries < 2 && status == 406; tries++, pick += 4) {
        char path[64];
        snprintf(path, sizeof path, "%s?format=%s", route->path, export_names[pick % EXPORTS]);
        status = check(path, NULL, body, size);
    }
}

static void run_path(char *d, size_t size) {
    json_t *request = json_pack("{s{ssss%}}", "shape", "type", "svg", "d", d, size);
    char *body = json_dumps(request, 0);
    if (body)
        run_route(body, strlen(body));
    free(body);
    json_decref(request);
}

/* The query is the first line, and the rest is Accept. */
static void run_headers(char *input, size_t size) {
    static const char body[] = "{\"shape\":{\"type\":\"svg\",\"d\":\"M0 0H1A1 1 0 0 1 2 1\"},"
                               "\"tolerance\":0.2}";
    char *accept = memchr(input, '\n', size), *path;
    if (accept)
        *accept++ = '\0';
    if (asprintf(&path, "%s%s", route->path, input) < 0)
        abort();
    check(path, accept, body, sizeof body - 1);
    free(path);
}

static void run_encoding(char *body, size_t size) {
    /* A copy with nothing after it, so that a read past its end is seen. */
    char *exact = memcpy(malloc(size), body, size);
    check(route->path, NULL, exact, size);
    free(exact);
}

/* The first byte picks the route. */
static void run_lifting(char *input, size_t size) {
    char *exact = memcpy(malloc(size), input, size);
    compares = true;
    if (size > 0)
        check(seed_routes[(unsigned char)*input % SEED_ROUTES].path, NULL, exact + 1, size - 1);
    free(exact);
}

static void run_file(char *body, size_t size) {
    static const char *const targets[] = {
        "/conic/render?format=svg&flat=true",
        "/biarc?format=dxf",
        "/join",
        "/biarc?machine=mill&depth=2&feed=9&kerf=1&origin=corner&format=gcode",
        "/quaternion/interp",
        "/conic/render?layers=0,top&colors=f00",
        "/biarc?columns=_,x,y&units=inch&format=gcode"};
    char *exact = memcpy(malloc(size), body, size);
    check(route->path, NULL, exact, size);
    check(targets[size % COUNT(targets)], NULL, exact, size);
    free(exact);
}

static void run_offset(char *input, size_t size) {
    size_t cuts;
    const char *fault = offset_fault((const uint8_t *)input, size, &cuts);
    if (fault) {
        fprintf(stderr, "FAULT: %s\n", fault);
        abort();
    }
}

static size_t mutate_json(char *input, size_t size, size_t room, unsigned seed) {
    json_t *request = json_loadb(input, size, JSON_DECODE_INT_AS_REAL, NULL);
    size = 0;
    if (request && seed % 16 != 0) {
        mutate_request(request, donors, seed);
        size = json_dumpb(request, NULL, 0, JSON_COMPACT) <= room
                   ? json_dumpb(request, input, room, JSON_COMPACT)
                   : 0;
    }
    json_decref(request);
    return size;
}

static size_t mutate_lifting(char *input, size_t size, size_t room, unsigned seed) {
    size_t changed =
        size > 1 && seed % 3 == 0 ? mutate_json(input + 1, size - 1, room - 1, seed / 3) : 0;
    return changed > 0 ? changed + 1 : 0;
}

/* Puts a hard number in the place of some digits. */
static size_t mutate_path(char *d, size_t size, size_t room, unsigned seed) {
    if (seed % 2 || size == 0)
        return 0;
    size_t from = seed / 2 % size, to = from;
    while (to < size && d[to] && strchr("0123456789.e", d[to]))
        to++;
    char number[32];
    size_t length = (size_t)snprintf(number, sizeof number, " %.17g ", mutate_number(1, seed));
    if (from + length + size - to > room)
        return 0;
    memmove(d + from + length, d + to, size - to);
    memcpy(d + from, number, length);
    return from + length + size - to;
}

static void write_seed(const char *bytes, size_t size) {
    static int count;
    char path[512];
    snprintf(path, sizeof path, "%s/seed-%d", seed_folder, count++);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
        abort();
}

static void seed_requests(void) {
    json_t *seeds = load_seeds(route);
    for (size_t i = 0; i < json_array_size(seeds); i++) {
        char *body = json_dumps(json_array_get(seeds, i), JSON_COMPACT);
        write_seed(body, strlen(body));
        free(body);
    }
    json_decref(seeds);
}

static void seed_liftings(void) {
    for (size_t k = 0; k < SEED_ROUTES; k++) {
        json_t *seeds = load_seeds(&seed_routes[k]);
        for (size_t i = 0; i < json_array_size(seeds); i++) {
            char input[2048] = {(char)k};
            size_t size =
                json_dumpb(json_array_get(seeds, i), input + 1, sizeof input - 1, JSON_COMPACT);
            write_seed(input, size < sizeof input ? size + 1 : 1);
        }
        json_decref(seeds);
    }
}

static void seed_paths(void) {
    static const char rest[] = "m1,1h2v2l-1.5.5q1 1 2 0t2 0T9 9s1 1 2 0a2 1 30 10-1e1 2zV3";
    write_seed(rest, sizeof rest - 1);
    for (size_t i = 0; i < json_array_size(donors); i++) {
        const json_t *d = json_object_get(json_object_get(json_array_get(donors, i), "shape"), "d");
        if (d)
            write_seed(json_string_value(d), json_string_length(d));
    }
}

static void seed_headers(void) {
    static const char *const seeds[] = {
        "?format=gcode&units=inch&feed=1.5e2",
        "/?format=%64xf&units=mm",
        "?format=svg\n*/*",
        "\ntext/*;q=0.5, image/svg+xml;charset=utf-8; q=0.9,*/*;q=0",
        "\napplication/json",
        "?include=segments,polyline&decimals=2&y=up&format=svg",
        "?shape={%22type%22:%22circle%22,%22radius%22:1e+0}"};
    for (size_t i = 0; i < COUNT(seeds); i++)
        write_seed(seeds[i], strlen(seeds[i]));
}

static void seed_encodings(void) {
    static const char marked[] = "\xEF\xBB\xBF{\"shape\":\r\n[], \"\xC3\xA9\\u00e9\": 1.5}";
    uint16_t wide[] = u"\uFEFF{\"shape\": [], \"\U0001F600\": [true, null]}";
    seed_requests();
    write_seed(marked, sizeof marked - 1);
    write_seed((const char *)wide, sizeof wide - 2);
    for (size_t i = 0; i < COUNT(wide); i++)
        wide[i] = __builtin_bswap16(wide[i]);
    write_seed((const char *)wide, sizeof wide - 2);
}

static void seed_svg(void) {
    for_each_seed_file(".svg", write_seed);
}

static void seed_dxf(void) {
    static const char binary[] = "AutoCAD Binary "
                                 "DXF\r\n\x1A\0\0\0SECTION\0\2\0ENTITIES\0\0\0LINE\0\x0B\0\0\0\0\0"
                                 "\0\0\xF0\x3F\x3E\0\1\0\0\0ENDSEC";
    for_each_seed_file(".dxf", write_seed);
    write_seed(binary, sizeof binary);
}

static void seed_tables(void) {
    static const char poses[] = "# t tx ty tz qx qy qz qw\n0 0 0 0 0 0 0 1\n1 1 0 0 0 0.6 0 0.8\n",
                      airfoil[] = "A\n3. 3.\n0 0\n.5 .1\n1 0\n\n0 0\n.5 -.1\n1 0\n";
    for_each_seed_file(".csv", write_seed);
    for_each_seed_file(".dat", write_seed);
    write_seed(poses, sizeof poses - 1);
    write_seed(airfoil, sizeof airfoil - 1);
}

static void seed_wrappings(void) {
    static const char form[] = "--b\r\nContent-Disposition: form-data; "
                               "name=\"steps\"\r\n\r\n2\r\n--b\r\nContent-Disposition: form-data; "
                               "name=\"file\"; filename=\"a\"\r\n\r\n0 0\n1 1\r\n--b--\r\n";
    static const char stored[] = "\x1F\x8B\x08\0\0\0\0\0\0\3\1\x08\0\xF7\xFF"
                                 "0 0\n1 1\n\x0C\x9D\xCA\x37\x08\0\0\0";
    write_seed(form, sizeof form - 1);
    write_seed(stored, sizeof stored - 1);
}

static void seed_offsets(void) {
    char bytes[120];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)(i * i * 37 % 127);
    write_seed(bytes, sizeof bytes);
}

static void choose(const char *name) {
    static const target parsers[] = {{"path", run_path, mutate_path, seed_paths},
                                     {"headers", run_headers, NULL, seed_headers},
                                     {"encoding", run_encoding, NULL, seed_encodings},
                                     {"svg", run_file, mutate_path, seed_svg},
                                     {"dxf", run_file, mutate_path, seed_dxf},
                                     {"table", run_file, mutate_path, seed_tables},
                                     {"wrapping", run_file, NULL, seed_wrappings},
                                     {"lifting", run_lifting, mutate_lifting, seed_liftings},
                                     {"offset", run_offset, NULL, seed_offsets}};
    for (size_t i = 0; i < COUNT(parsers); i++)
        if (strcmp(name, parsers[i].name) == 0)
            chosen = parsers[i];
    for (size_t i = 0; i < SEED_ROUTES; i++) {
        if (strcmp(name, seed_routes[i].name) == 0) {
            chosen = (target){name, run_route, mutate_json, seed_requests};
            route = &seed_routes[i];
        }
    }
}

int LLVMFuzzerInitialize(const int *count, char ***arguments) {
    api_init();
    for (int i = 1; i < *count; i++) {
        const char *argument = (*arguments)[i];
        if (strncmp(argument, "--target=", 9) == 0)
            choose(argument + 9);
        if (strncmp(argument, "--seed=", 7) == 0)
            seed_folder = argument + 7;
    }
    if (!chosen.run) {
        fputs("Give --target=NAME, with one of the TARGETS in tests/fuzz/fuzz.mk.\n", stderr);
        exit(EXIT_FAILURE);
    }
    donors = json_array();
    for (size_t i = 0; i < SEED_ROUTES; i++) {
        json_t *seeds = load_seeds(&seed_routes[i]);
        json_array_extend(donors, seeds);
        json_decref(seeds);
    }
    if (seed_folder)
        chosen.seed();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *input = memcpy(calloc(size + 1, 1), data, size);
    chosen.run(input, size);
    free(input);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    size_t changed = chosen.mutate ? chosen.mutate((char *)data, size, room, seed) : 0;
    return changed > 0 ? changed : LLVMFuzzerMutate(data, size, room);
}
