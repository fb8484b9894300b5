// The one C++ file: it reaches Dragonbox and fast_float, or the standard library where they are
// missing.
#include "digits.h"

#include <charconv>
#include <cmath>

#if __has_include(<fast_float/fast_float.h>)
#include <fast_float/fast_float.h>
using fast_float::from_chars;
#else
using std::from_chars;
#endif

// Tells overflow from underflow, by the place of the first digit that counts.
static bool is_large(const char *at, const char *end) {
    double place = 0, exponent = 0;
    bool counting = false, decimals = false;
    for (; at < end && (*at | ' ') != 'e'; at++) {
        decimals |= *at == '.';
        counting |= *at > '0';
        place += counting && !decimals ? 1 : !counting && decimals ? -1 : 0;
    }
    const bool negative = at + 1 < end && at[1] == '-';
    for (; at < end; at++)
        exponent = *at >= '0' && *at <= '9' ? 10 * exponent + (*at - '0') : 0;
    return place + (negative ? -exponent : exponent) > 0;
}

__attribute__((flatten)) const char *read_decimal(const char *at, const char *end, double *number) {
    const char *digits = at + (at < end && (*at == '+' || *at == '-'));
    if (digits == end || (*digits != '.' && (*digits < '0' || *digits > '9')))
        return nullptr;
    const auto found = from_chars(at + (*at == '+'), end, *number);
    if (found.ec == std::errc::result_out_of_range)
        *number = std::copysign(is_large(digits, found.ptr) ? INFINITY : 0.0, *at == '-' ? -1 : 1);
    return found.ec == std::errc::invalid_argument ? nullptr : found.ptr;
}

#if __has_include(<dragonbox/dragonbox.h>)
#include <dragonbox/dragonbox.h>

__attribute__((flatten)) decimal shortest_decimal(double number) {
    namespace policy = jkj::dragonbox::policy;
    const auto found =
        jkj::dragonbox::to_decimal(number, policy::sign::ignore, policy::trailing_zero::ignore);
    return {found.significand, found.exponent};
}

#else
decimal shortest_decimal(double number) {
    char text[32];
    const char *end =
        std::to_chars(text, text + sizeof text, number, std::chars_format::scientific).ptr;
    const char *at = text;
    decimal found = {0, 1};
    for (; *at != 'e'; at++)
        if (*at != '.') {
            found.significand = 10 * found.significand + static_cast<uint64_t>(*at - '0');
            found.exponent--;
        }
    int power = 0;
    std::from_chars(at + (at[1] == '+' ? 2 : 1), end, power);
    found.exponent += power;
    return found;
}
#endif
