/* Runs every test. CK_RUN_CASE=core/flatten picks the tests of one file. */
#include <math.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api.h"
#include "support/test.h"

enum {
    MOST_TESTS = 2000,
    MOST_WORKERS = 4,
    PATIENCE_SECONDS = 300
};

static struct {
    char file[64];
    const TTest *test;
    int rounds;
} tests[MOST_TESTS];
static int test_count;

void register_test(const char *file, const TTest *test, int rounds) {
    file = strchr(file, '/') + 1;
    snprintf(tests[test_count].file, sizeof tests->file, "%.*s", (int)strcspn(file, "."), file);
    tests[test_count].test = test;
    tests[test_count++].rounds = rounds;
}

void expect_near(double value, double wanted, double within, const char *what, const char *file,
                 int line) {
    EXPECT(fabs(value - wanted) <= within, "%s:%d: %s is %.17g, not %.17g within %g", file, line,
           what, value, wanted, within);
}

const char *data_file(const char *name) {
    static char path[512];
    const char *folder = getenv("CONICA_TEST_DATA");
    snprintf(path, sizeof path, "%s/%s", folder ? folder : "../shared/data", name);
    if (access(path, R_OK) == 0)
        return path;
    fprintf(stderr, "skipped: no optional data at %s\n", path);
    return NULL;
}

typedef struct {
    atomic_int next, checks, failures;
} progress;

static void run_file(int first, progress *shared) {
    Suite *suite = suite_create("conica");
    TCase *cases = tcase_create(tests[first].file);
    tcase_set_timeout(cases, PATIENCE_SECONDS);
    suite_add_tcase(suite, cases);
    for (int i = first; i < test_count && strcmp(tests[i].file, tests[first].file) == 0; i++)
        tcase_add_loop_test(cases, tests[i].test, 0, tests[i].rounds);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, getenv("CK_VERBOSITY") ? CK_ENV : CK_SILENT);
    if (srunner_ntests_failed(runner) > 0)
        srunner_print(runner, CK_NORMAL);
    shared->checks += srunner_ntests_run(runner);
    shared->failures += srunner_ntests_failed(runner);
    srunner_free(runner);
}

/* Each processor takes the next file that none has taken. */
int main(void) {
    api_init();
    progress *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    cpu_set_t processors;
    if (shared == MAP_FAILED || sched_getaffinity(0, sizeof processors, &processors) != 0)
        return EXIT_FAILURE;
    for (int k = 0; k < CPU_COUNT(&processors) && k < MOST_WORKERS; k++)
        if (fork() == 0) {
            for (int i; (i = shared->next++) < test_count;)
                if (i == 0 || strcmp(tests[i].file, tests[i - 1].file) != 0)
                    run_file(i, shared);
            return EXIT_SUCCESS;
        }
    for (int status; wait(&status) > 0;)
        shared->failures += status != 0;
    int checks = shared->checks, failures = shared->failures;
    printf("%d%%: Checks: %d, Failures: %d\n", checks > 0 ? 100 * (checks - failures) / checks : 0,
           checks, failures);
    return checks > 0 && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
