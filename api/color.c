#include "color.h"

#include <limits.h>
#include <math.h>

/* CSS Color 4. A space stands before each. */
static const char named[] =
    " "
    "aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc "
    "bisque#ffe4c4 black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a "
    "burlywood#deb887 cadetblue#5f9ea0 chartreuse#7fff00 chocolate#d2691e coral#ff7f50 "
    "cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff darkblue#00008b "
    "darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkgrey#a9a9a9 "
    "darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00 "
    "darkorchid#9932cc darkred#8b0000 darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b "
    "darkslategray#2f4f4f darkslategrey#2f4f4f darkturquoise#00ced1 darkviolet#9400d3 "
    "deeppink#ff1493 deepskyblue#00bfff dimgray#696969 dimgrey#696969 dodgerblue#1e90ff "
    "firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc "
    "ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000 greenyellow#adff2f "
    "grey#808080 honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082 ivory#fffff0 "
    "khaki#f0e68c lavender#e6e6fa lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd "
    "lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff lightgoldenrodyellow#fafad2 "
    "lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1 lightsalmon#ffa07a "
    "lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899 lightslategrey#778899 "
    "lightsteelblue#b0c4de lightyellow#ffffe0 lime#00ff00 limegreen#32cd32 linen#faf0e6 "
    "magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa mediumblue#0000cd mediumorchid#ba55d3 "
    "mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee mediumspringgreen#00fa9a "
    "mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa "
    "mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6 olive#808000 "
    "olivedrab#6b8e23 orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa "
    "palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093 papayawhip#ffefd5 "
    "peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6 purple#800080 "
    "rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513 "
    "salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee sienna#a0522d silver#c0c0c0 "
    "skyblue#87ceeb slateblue#6a5acd slategray#708090 slategrey#708090 snow#fffafa "
    "springgreen#00ff7f steelblue#4682b4 tan#d2b48c teal#008080 thistle#d8bfd8 tomato#ff6347 "
    "turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff whitesmoke#f5f5f5 yellow#ffff00 "
    "yellowgreen#9acd32 ";

static int channel(double value) {
    return (int)lrint(fmin(fmax(value, 0), 255));
}

static int pack(double red, double green, double blue) {
    return channel(red) << 16 | channel(green) << 8 | channel(blue);
}

static int from_hex(slice digits) {
    size_t width = digits.size == 3 || digits.size == 4   ? 1
                   : digits.size == 6 || digits.size == 8 ? 2
                                                          : 0;
    int color = 0;
    for (size_t i = 0; i < digits.size; i++) {
        int letter = digits.bytes[i] | ' ',
            digit = is_digit(digits.bytes[i]) ? letter - '0' : letter - 'a' + 10;
        if (digit < 0 || digit > 15 || (digit < 10 && !is_digit(digits.bytes[i])))
            return NO_COLOR;
        if (i < 3 * width)
            color = width == 1 ? color << 8 | 17 * digit : color << 4 | digit;
    }
    return width > 0 ? color : NO_COLOR;
}

/* How much of a channel a pure hue has, from 0 to 1. The channel peaks at `peak_deg`. */
static double share_of(double hue_deg, double peak_deg) {
    return fmin(fmax(2 - fabs(remainder(hue_deg - peak_deg, 360)) / 60, 0), 1);
}

static int from_function(slice arguments, bool hsl) {
    double v[3];
    const char *at = arguments.bytes, *end = slice_end(arguments);
    for (int k = 0; k < 3; k++) {
        while (at < end && (is_space(*at) || *at == ',' || (k == 1 && is_letter(*at))))
            at++;
        if (!(at = read_decimal(at, end, &v[k])) || !isfinite(v[k]))
            return NO_COLOR;
        bool percent = at < end && *at == '%';
        v[k] = percent && !hsl ? v[k] * 255 / 100 : v[k];
        at += percent;
    }
    if (!hsl)
        return pack(v[0], v[1], v[2]);
    double light = fmin(fmax(v[2] / 100, 0), 1);
    double chroma = 255 * (1 - fabs(2 * light - 1)) * fmin(fmax(v[1] / 100, 0), 1),
           low = 255 * light - chroma / 2;
    return pack(low + chroma * share_of(v[0], 0), low + chroma * share_of(v[0], 120),
                low + chroma * share_of(v[0], 240));
}

static int from_name(slice name) {
    char key[32] = " ";
    for (size_t i = 0; i < name.size && i + 3 < sizeof key; i++)
        key[i + 1] = (char)(is_letter(name.bytes[i]) ? name.bytes[i] | ' ' : '?');
    key[strlen(key)] = '#';
    const char *at = strstr(named, key);
    return at ? from_hex((slice){at + strlen(key), 6}) : NO_COLOR;
}

int color_from_css(slice text) {
    text = slice_trimmed(text);
    if (slice_starts(text, "#")) {
        text = slice_from(text, 1);
        return from_hex(slice_take_word(&text)); /* an ICC colour may follow */
    }
    slice name = slice_take(&text, '(');
    bool hsl = slice_starts_like(name, "hsl");
    return hsl || slice_starts_like(name, "rgb") ? from_function(text, hsl) : from_name(name);
}

/* From 10 to 249 there are 24 hues, each in five shades, full and pale by turns. */
int color_from_index(int index) {
    static const int basic[] = {0,        0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                0x0000FF, 0xFF00FF, 0,        0x808080, 0xC0C0C0};
    static const int greys[] = {0x33, 0x5B, 0x84, 0xAD, 0xD6, 0xFF};
    static const double shades[] = {255, 165, 127, 76, 38};
    if (index < 10)
        return basic[index];
    if (index >= 250)
        return 0x010101 * greys[index - 250];
    int hue = 15 * (index / 10 - 1);
    double high = shades[index % 10 / 2], low = index % 2 ? high / 2 : 0;
    return pack(floor(low + (high - low) * share_of(hue, 0)),
                floor(low + (high - low) * share_of(hue, 120)),
                floor(low + (high - low) * share_of(hue, 240)));
}

int color_to_index(int color) {
    int best = 0, least = INT_MAX;
    for (int index = 1; index < 256 && least > 0; index++) {
        int other = color_from_index(index), distance = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = (color >> shift & 255) - (other >> shift & 255);
            distance += difference * difference;
        }
        best = distance < least ? index : best;
        least = distance < least ? distance : least;
    }
    return best;
}

void color_print(int color, char text[8]) {
    memset(text, 0, 8);
    for (int i = 0; i < 7 && color != NO_COLOR; i++)
        text[i] = (char)(i == 0 ? '#' : "0123456789abcdef"[color >> 4 * (6 - i) & 15]);
}
