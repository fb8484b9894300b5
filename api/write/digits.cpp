// The one C++ file: it reaches Dragonbox, or the standard library where that is missing.
#include "write/digits.h"

#if __has_include(<dragonbox/dragonbox.h>)
#include <dragonbox/dragonbox.h>

__attribute__((flatten)) decimal shortest_decimal(double number) {
    namespace policy = jkj::dragonbox::policy;
    const auto found =
        jkj::dragonbox::to_decimal(number, policy::sign::ignore, policy::trailing_zero::ignore);
    return {found.significand, found.exponent};
}

#else
#include <charconv>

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
