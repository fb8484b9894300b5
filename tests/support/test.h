/* Check, with tests that register themselves: one suite for each file. */
#pragma once

#include <check.h>
#include <stdbool.h>

void register_test(const char *file, const TTest *test, int rounds);

/* Runs `rounds` times, with the round's number in _i. Ends with END_TEST. */
#define LOOP_TEST(name, rounds)                                      \
    static const TTest *name;                                        \
    __attribute__((constructor)) static void name##_register(void) { \
        register_test(__FILE__, name, (int)(rounds));                \
    }                                                                \
    START_TEST(name)

#define TEST(name) LOOP_TEST(name, 1)

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Check writes to a file for every assertion that passes. These write only for one that fails, so
 * they may stand in long loops. */
#define EXPECT(condition, ...) ((condition) ? (void)0 : (void)ck_abort_msg(__VA_ARGS__))
#define EXPECT_NEAR(value, wanted, within) \
    expect_near(value, wanted, within, #value, __FILE__, __LINE__)

void expect_near(double value, double wanted, double within, const char *what, const char *file,
                 int line);

/* The path of a file of optional test data, or NULL, with a note, if it is not there. The folder is
 * CONICA_TEST_DATA, or ../shared/data. */
const char *data_file(const char *name);
