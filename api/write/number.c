/* Printing numbers is most of the cost of a large answer, so digits are made eight at a time, and
 * moved by copies of fixed size. */
#include "write/number.h"

#include <math.h>
#include <string.h>

#include "write/digits.h"

static const uint64_t powers[] = {1,
                                  10,
                                  100,
                                  1000,
                                  10000,
                                  100000,
                                  1000000,
                                  10000000,
                                  100000000,
                                  1000000000,
                                  10000000000,
                                  100000000000,
                                  1000000000000,
                                  10000000000000,
                                  100000000000000,
                                  1000000000000000,
                                  10000000000000000,
                                  100000000000000000,
                                  1000000000000000000,
                                  10000000000000000000U};

static int count_digits(uint64_t number) {
    int estimate = (64 - __builtin_clzll(number | 1)) * 1233 >> 12;
    return estimate + ((number | 1) >= powers[estimate]);
}

/* Splits a number under 10^8 into halves, quarters and digits, side by side in one word. */
static inline void put_eight(char *out, uint64_t number) {
    uint64_t high = number / 10000, fours = high | (number - 10000 * high) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
    uint64_t word = (tens | (twos - 10 * tens) << 8) + 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(out, &word, 8);
}

/* Writes exactly `count` digits. */
static void put_digits(char *out, uint64_t number, int count) {
    if (count <= 8) {
        put_eight(out, number * powers[8 - count]);
        return;
    }
    if (count > 16) {
        put_eight(out, number / powers[16] * powers[24 - count]);
        number %= powers[16];
        out += count - 16;
        count = 16;
    }
    put_eight(out, number / powers[8] * powers[16 - count]);
    put_eight(out + count - 8, number % powers[8]);
}

char *print_integer(char *out, uint64_t number) {
    int count = count_digits(number);
    put_digits(out, number, count);
    return out + count;
}

/* Writes the first of up to 17 digits at `lead`, and the others at `rest`. They are padded to 17,
 * as a branch between 16 digits and 17 would be guessed wrong half the time. */
static inline void put_significand(char *lead, char *rest, uint64_t number, int count) {
    uint64_t padded = number * powers[17 - count], high = padded / powers[8];
    uint32_t first = (uint32_t)high / 100000000;
    *lead = (char)('0' + first);
    put_eight(rest, high - first * powers[8]);
    if (count > 9)
        put_eight(rest + 8, padded - high * powers[8]);
}

static inline __attribute__((always_inline)) char *print_decimal(char *out, decimal d) {
    int count = count_digits(d.significand), point = count + d.exponent;
    if (d.exponent >= 0 && point <= 16)
        return print_integer(out, d.significand * powers[d.exponent]);
    if (point <= 0 && point > -6) {
        memcpy(out, (char[8]){'0', '.', '0', '0', '0', '0', '0', '0'}, 8);
        put_significand(out + 2 - point, out + 3 - point, d.significand, count);
        return out + 2 - point + count;
    }
    int whole = point > 0 && point <= 16 ? point : 1;
    put_significand(out, out + 2, d.significand, count);
    out[1] = '.';
    for (int i = 1; i < whole; i++) {
        out[i] = out[i + 1];
        out[i + 1] = '.';
    }
    out += count + (count > whole);
    if (whole == point)
        return out;
    *out++ = 'e';
    *out = '-';
    return print_integer(out + (point < 1), (uint64_t)(point < 1 ? 1 - point : point - 1));
}

char *print_number(char *out, double number) {
    if (!isfinite(number))
        return NULL;
    *out = number == 0 ? '0' : '-';
    return number == 0 ? out + 1
                       : print_decimal(out + (number < 0), shortest_decimal(fabs(number)));
}

char *print_rounded(char *out, double number, int decimals) {
    double scaled = decimals < 0 ? 0 : fabs(number) * (double)powers[decimals];
    if (!(scaled >= 0.5 && scaled < 1e15))
        return print_number(out, number);
    decimal d = {(uint64_t)(int64_t)(scaled + 0.5), -decimals};
    for (; d.significand % 10 == 0; d.exponent++)
        d.significand /= 10;
    *out = '-';
    return print_decimal(out + (number < 0), d);
}
