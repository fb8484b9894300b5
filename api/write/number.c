/* Printing numbers is most of the cost of a large answer. So digits are made many at a time, and
 * moved by copies of fixed size, which may overrun. */
#include "write/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "digits.h"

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

/* The place of the highest bit of a number from 1 to 2^63, or the next if the number rounds up to
 * that. x86's instruction for it waits for its own last result, which chains number to number. */
static inline int top_bit(uint64_t number) {
    union {
        double number;
        uint64_t word;
    } bits = {(double)(int64_t)number};
    return (int)(bits.word >> 52) - 1023;
}

static inline int count_digits(uint64_t number) {
    int estimate = (top_bit(number >> 1 | 1) + 2) * 1233 >> 12;
    return estimate + ((number | 1) >= powers[estimate]);
}

/* The digits of a number under 10^8, one a byte, the first lowest. It is split into halves,
 * quarters and digits, side by side in the one word. */
static inline uint64_t eight_digits(uint32_t number) {
    uint64_t high = number / 10000, fours = high | (number - 10000 * high) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

static inline void put_eight(char *out, uint64_t digits) {
    uint64_t word = digits + 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(out, &word, 8);
}

char *print_integer(char *out, uint64_t number) {
    if (number >= powers[8]) {
        out = print_integer(out, number / powers[8]);
        put_eight(out, eight_digits((uint32_t)(number % powers[8])));
        return out + 8;
    }
    int count = count_digits(number);
    put_eight(out, eight_digits((uint32_t)number) >> 8 * (8 - count));
    return out + count;
}

/* Numbers go through each step in batches. Where one stands depends on all before it, but its
 * digits do not, so the processor overlaps those, and the compiler puts them in vectors. */
enum {
    BATCH = 64
};

typedef struct {
    number_layout layout;
    size_t row_end_size;
    int column;
} cursor;

static inline char *put_sign(char *out, double number) {
    *out = '-';
    return out + (number < 0);
}

static inline char *put_gap(char *out, cursor *c) {
    if (++c->column < c->layout.width) {
        *out = c->layout.separator;
        return out + 1;
    }
    c->column = 0;
    memcpy(out, c->layout.row_end, sizeof c->layout.row_end);
    return out + c->row_end_size;
}

/* Rounded numbers of up to eight digits, as most are, each fit in a word. False if one does not. */
static bool spell_short(const double *numbers, size_t count, int decimals, uint64_t *words) {
    if (decimals < 0 || decimals > 6) /* under 1e-6, a number has an exponent */
        return false;
    double scale = (double)powers[decimals];
    for (size_t i = 0; i < count; i++) {
        double scaled = fabs(numbers[i]) * scale + 0.5;
        if (!(scaled < 1e8))
            return false;
        words[i] = (uint64_t)(int64_t)scaled;
    }
    for (size_t i = 0; i < count; i++)
        words[i] = eight_digits((uint32_t)words[i]);
    return true;
}

static inline char *put_short(char *out, uint64_t digits, int decimals) {
    int units = 7 - decimals, zeros = __builtin_ctzll(digits | 1ULL << 8 * units) / 8;
    uint64_t fraction = digits >> 8 * units >> 8;
    put_eight(out, digits >> 8 * zeros);
    out += units + 1 - zeros;
    *out = '.';
    put_eight(out + 1, fraction);
    return fraction ? out + 2 + (top_bit(fraction) >> 3) : out;
}

enum {
    FIRST = 8
};

typedef struct {
    char digits[56]; /* zeros, then 17 digits from FIRST on, then room for a copy to overrun */
    int point;       /* how many stand before the decimal point; negative for leading zeros */
} spelling;

/* Gives it 17 digits. Most that are not rounded come with 16 or 17. */
static inline decimal padded(decimal d) {
    if (d.significand >= powers[15]) {
        bool short_one = d.significand < powers[16];
        return (decimal){d.significand + (9 * d.significand & -(uint64_t)short_one),
                         d.exponent - short_one};
    }
    int lacking = 17 - count_digits(d.significand);
    return (decimal){d.significand * powers[lacking], d.exponent - lacking};
}

/* Returns the 17 digits of a finite number. */
static inline uint64_t find_digits(double size, int decimals, spelling *s) {
    double scaled = decimals < 0 ? 0 : size * (double)powers[decimals];
    decimal d = padded(scaled >= 0.5 && scaled < 1e15
                           ? (decimal){(uint64_t)(int64_t)(scaled + 0.5), -decimals}
                       : size > 0 ? shortest_decimal(size)
                                  : (decimal){0, 0});
    s->point = 17 + d.exponent;
    return d.significand;
}

/* Spells the first digit, and leaves the other 16 as two numbers. */
static inline void spell_first(uint64_t digits, spelling *s, uint32_t eights[2]) {
    uint64_t high = digits / powers[8], first = digits / powers[16];
    eights[0] = (uint32_t)(high - first * powers[8]);
    eights[1] = (uint32_t)(digits - high * powers[8]);
    memset(s->digits, '0', FIRST);
    s->digits[FIRST] = (char)('0' + first);
}

static inline void spell_rest(const uint32_t eights[8], spelling s[4]) {
    uint16_t fours[16], twos[32];
    char digits[64];
    for (size_t i = 0; i < 8; i++) {
        fours[2 * i] = (uint16_t)(eights[i] / 10000);
        fours[2 * i + 1] = (uint16_t)(eights[i] % 10000);
    }
    for (size_t i = 0; i < 16; i++) {
        twos[2 * i] = fours[i] / 100;
        twos[2 * i + 1] = fours[i] % 100;
    }
    for (size_t i = 0; i < 32; i++) {
        digits[2 * i] = (char)('0' + twos[i] / 10);
        digits[2 * i + 1] = (char)('0' + twos[i] % 10);
    }
    for (size_t i = 0; i < 4; i++)
        memcpy(s[i].digits + FIRST + 1, digits + 16 * i, 16);
}

/* False if a number is not finite. */
static bool spell_long(const double *numbers, size_t count, int decimals, spelling *spellings) {
    uint64_t found[BATCH];
    uint32_t eights[2 * BATCH + 8];
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(numbers[i]))
            return false;
        found[i] = find_digits(fabs(numbers[i]), decimals, &spellings[i]);
    }
    for (size_t i = 0; i < count; i++)
        spell_first(found[i], &spellings[i], eights + 2 * i);
    memset(eights + 2 * count, 0, 8 * sizeof *eights);
    for (size_t i = 0; i < count; i += 4)
        spell_rest(eights + 2 * i, spellings + i);
    return true;
}

/* `whole` of the `count` digits stand before the point. */
static inline char *put_pointed(char *out, const char *digits, int count, int whole) {
    memcpy(out, digits, 16);
    out[whole] = '.';
    memcpy(out + whole + 1, digits + whole, 24);
    return out + (count > whole ? count + 1 : whole);
}

static inline int zeros_at_end(const char *eight) {
    uint64_t word;
    memcpy(&word, eight, 8);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return 7 - ((top_bit((word ^ 0x3030303030303030) << 1 | 1) - 1) >> 3);
}

/* Of 17 digits, with no branch on them. It is at least 1. */
static inline int count_to_last_nonzero(const char *digits) {
    int late = zeros_at_end(digits + 9);
    return 17 - late - (zeros_at_end(digits + 1) & -(late >> 3));
}

static inline char *put_long(char *out, const spelling *s) {
    const char *digits = s->digits + FIRST;
    int count = count_to_last_nonzero(digits);
    if (s->point > -6 && s->point <= 16) {
        int whole = s->point > 1 ? s->point : 1, zeros = whole - s->point;
        return put_pointed(out, digits - zeros, count + zeros, whole);
    }
    out = put_pointed(out, digits, count, 1);
    *out++ = 'e';
    return print_integer(put_sign(out, s->point - 1), (uint64_t)abs(s->point - 1));
}

char *print_rows(char *out, const double *numbers, size_t count, number_layout layout) {
    uint64_t words[BATCH];
    spelling spellings[BATCH];
    cursor c = {layout, strlen(layout.row_end), 0};
    for (size_t batch; count > 0; count -= batch, numbers += batch) {
        batch = count < BATCH ? count : BATCH;
        if (spell_short(numbers, batch, layout.decimals, words))
            for (size_t i = 0; i < batch; i++)
                out = put_gap(put_short(put_sign(out, numbers[i]), words[i], layout.decimals), &c);
        else if (spell_long(numbers, batch, layout.decimals, spellings))
            for (size_t i = 0; i < batch; i++)
                out = put_gap(put_long(put_sign(out, numbers[i]), &spellings[i]), &c);
        else
            return NULL;
    }
    return out - c.row_end_size;
}

char *print_number(char *out, double number) {
    return print_rows(out, &number, 1, (number_layout){.decimals = -1, .width = 1});
}
