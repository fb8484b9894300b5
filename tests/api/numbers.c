/* Numbers as text, against the C library. */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/point.h"
#include "write/number.h"

static int significant_digits(const char *text) {
    int seen = 0, count = 0;
    for (; *text && *text != 'e'; text++) {
        seen += (*text > '0' && *text <= '9') || (*text == '0' && seen > 0);
        count = *text > '0' ? seen : count;
    }
    return count;
}

static void expect_shortest(double number) {
    char text[NUMBER_ROOM], shorter[NUMBER_ROOM], *end;
    *print_number(text, number) = '\0';
    EXPECT(strtod(text, &end) == number && !*end && end - text <= 25, "%a gave %s", number, text);
    int digits = significant_digits(text);
    snprintf(shorter, sizeof shorter, "%.*e", digits - 2, number);
    EXPECT(digits < 2 || strtod(shorter, NULL) != number, "%s could be %s", text, shorter);
}

TEST(random_bits_read_back_and_are_shortest) {
    seed(1);
    for (int i = 0; i < 100000; i++) {
        union {
            uint64_t bits;
            double number;
        } any = {0};
        for (int k = 0; k < 4; k++)
            any.bits = any.bits << 16 | pick(1 << 16);
        if (isfinite(any.number))
            expect_shortest(any.number);
        expect_shortest(uniform(-1, 1) * pow(10, pick(30) - 10));
    }
}
END_TEST

TEST(powers_and_their_neighbours_do_too) {
    for (int e = -1074; e <= 1023; e++) {
        const double powers[] = {ldexp(1, e), pow(10, e % 309)};
        for (size_t k = 0; k < COUNT(powers); k++) {
            expect_shortest(powers[k]);
            expect_shortest(nextafter(powers[k], 0));
            expect_shortest(-nextafter(powers[k], INFINITY));
        }
    }
}
END_TEST

TEST(the_notation_is_json) {
    static const struct {
        double number;
        const char *text;
    } rows[] = {{0, "0"},
                {-0.0, "0"},
                {-1.5, "-1.5"},
                {100, "100"},
                {0.1, "0.1"},
                {1e-6, "0.000001"},
                {1e-7, "1e-7"},
                {0x1p53, "9007199254740992"},
                {1e16, "1e16"},
                {1e23, "1e23"},
                {DBL_TRUE_MIN, "5e-324"},
                {DBL_MAX, "1.7976931348623157e308"}};
    char text[NUMBER_ROOM];
    for (size_t i = 0; i < COUNT(rows); i++) {
        *print_number(text, rows[i].number) = '\0';
        ck_assert_str_eq(text, rows[i].text);
    }
    *print_integer(text, UINT64_MAX) = '\0';
    ck_assert_str_eq(text, "18446744073709551615");
}
END_TEST

LOOP_TEST(rounded_numbers_print_the_same_either_way, 16) {
    seed(_i);
    for (int i = 0; i < 10000; i++) {
        char fast[NUMBER_ROOM], plain[NUMBER_ROOM];
        snprintf(plain, sizeof plain, "%.*f", _i, uniform(-1, 1) * pow(10, pick(20) - _i));
        double number = strtod(plain, NULL);
        *print_rows(fast, &number, 1, (number_layout){.decimals = _i, .width = 1}) = '\0';
        *print_number(plain, number) = '\0';
        EXPECT(strcmp(fast, plain) == 0, "%s is not %s", fast, plain);
    }
}
END_TEST

/* Batches of short numbers alone, of long ones alone, and mixed, against one at a time. */
LOOP_TEST(rows_hold_the_text_of_each_number, 16) {
    enum {
        WIDTH = 3,
        MOST = 70 * WIDTH
    };
    seed(_i);
    for (int round = 0; round < 200; round++) {
        static char rows[MOST * NUMBER_ROOM], singly[MOST * NUMBER_ROOM];
        double numbers[MOST];
        int count = WIDTH * (1 + pick(MOST / WIDTH)), digits = 1 + pick(17);
        char *end = singly;
        for (int i = 0; i < count; i++) {
            end += sprintf(end, "%s", i == 0 ? "" : i % WIDTH ? " " : ";\n");
            sprintf(end, "%.*f", _i, uniform(-1, 1) * pow(10, 1 + pick(digits) - _i));
            numbers[i] = strtod(end, NULL);
            end = print_number(end, numbers[i]);
        }
        *end = '\0';
        *print_rows(rows, numbers, count, (number_layout){_i, WIDTH, ' ', ";\n"}) = '\0';
        EXPECT(strcmp(rows, singly) == 0, "%.200s is not %.200s", rows, singly);
    }
}
END_TEST
