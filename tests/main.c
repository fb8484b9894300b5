/* Runs every test. CK_RUN_CASE=core/flatten picks the tests of one file. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api.h"
#include "support/test.h"

enum {
    MOST_TESTS = 2000,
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

int main(void) {
    api_init();
    Suite *suite = suite_create("conica");
    TCase *current = NULL;
    for (int i = 0; i < test_count; i++) {
        if (i == 0 || strcmp(tests[i].file, tests[i - 1].file) != 0) {
            current = tcase_create(tests[i].file);
            tcase_set_timeout(current, PATIENCE_SECONDS);
            suite_add_tcase(suite, current);
        }
        tcase_add_loop_test(current, tests[i].test, 0, tests[i].rounds);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
