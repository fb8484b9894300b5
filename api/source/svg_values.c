#include "source/svg_values.h"

#include "names.h"

static double in_user_units(double number, slice unit, const svg_scale *scale, svg_axis axis) {
    static const double in_an_inch[] = {1, 25.4, 2.54, 72, 6, 101.6};
    if (unit.size == 0 || slice_is_like(unit, "px"))
        return number;
    if (slice_is(unit, "%"))
        return number / 100 *
               (axis == ALONG_DIAGONAL ? hypot(scale->viewport[0], scale->viewport[1]) / sqrt(2)
                                       : scale->viewport[axis]);
    int absolute = names_place("in mm cm pt pc q", unit, true),
        relative = names_place("em ex ch rem", unit, true);
    if (absolute >= 0)
        return number * (scale->dpi / in_an_inch[absolute]);
    return relative < 0 ? NAN
                        : number * (relative == 3   ? 16
                                    : relative == 0 ? scale->font_size
                                                    : scale->font_size / 2);
}

double svg_length(slice text, const svg_scale *scale, svg_axis axis) {
    double number;
    text = slice_trimmed(text);
    const char *end = text.size > 0 ? read_decimal(text.bytes, slice_end(text), &number) : NULL;
    return end ? in_user_units(number, slice_trimmed(slice_between(end, slice_end(text))), scale,
                               axis)
               : NAN;
}

static void skip_separator(slice *text) {
    for (bool comma = false;
         text->size > 0 && (is_space(text->bytes[0]) || (!comma && text->bytes[0] == ','));
         *text = slice_from(*text, 1))
        comma |= text->bytes[0] == ',';
}

bool svg_take_number(slice *text, double *number) {
    skip_separator(text);
    const char *end = text->size > 0 ? read_decimal(text->bytes, slice_end(*text), number) : NULL;
    if (!end || !(fabs(*number) <= CN_MAX_COORDINATE))
        return false;
    *text = slice_between(end, slice_end(*text));
    return true;
}

/* CSS gives them units. Returns their number, or −1. */
static int read_arguments(slice text, const svg_scale *scale, svg_axis first, double values[6]) {
    static const double degrees[] = {1, 180 / CN_PI, 0.9, 360};
    int count = 0;
    for (; count < 6 && svg_take_number(&text, &values[count]); count++) {
        slice unit = {text.bytes, 0};
        while (unit.size < text.size &&
               (is_letter(text.bytes[unit.size]) || text.bytes[unit.size] == '%'))
            unit.size++;
        text = slice_from(text, unit.size);
        int angle = unit.size > 0 ? names_place("deg rad grad turn", unit, true) : 0;
        values[count] =
            angle >= 0 ? values[count] * degrees[angle]
                       : in_user_units(values[count], unit, scale, count > 0 ? ALONG_Y : first);
        if (isnan(values[count]))
            return -1;
    }
    return slice_trimmed(text).size == 0 ? count : -1;
}

static cn_affine plane_map(double a, double b, double c, double d, double e, double f) {
    return (cn_affine){{{a, c, 0, e}, {b, d, 0, f}, {0, 0, 1, 0}}};
}

static bool read_function(slice name, slice arguments, const svg_scale *scale, cn_affine *map) {
    double v[6] = {0};
    int kind =
        names_place("matrix translate scale rotate skewX skewY translateX translateY scaleX scaleY",
                    name, true);
    int count = read_arguments(arguments, scale, kind == 7 ? ALONG_Y : ALONG_X, v);
    double slope = kind == 4 || kind == 5 ? tan(cn_radians(v[0])) : 0;
    switch (kind) {
    case 0:
        *map = plane_map(v[0], v[1], v[2], v[3], v[4], v[5]);
        return count == 6;
    case 1:
        *map = svg_shift(v[0], v[1]);
        return count == 1 || count == 2;
    case 2:
        *map = plane_map(v[0], 0, 0, v[count == 2], 0, 0);
        return count == 1 || count == 2;
    case 3:
        *map = cn_affine_product(svg_shift(v[1], v[2]), cn_affine_product(cn_affine_rotation(v[0]),
                                                                          svg_shift(-v[1], -v[2])));
        return count == 1 || count == 3;
    default:
        *map = plane_map(kind == 8 ? v[0] : 1, kind == 5 ? slope : 0, kind == 4 ? slope : 0,
                         kind == 9 ? v[0] : 1, kind == 6 ? v[0] : 0, kind == 7 ? v[0] : 0);
        return count == 1 && kind > 0;
    }
}

bool svg_transform(slice text, const svg_scale *scale, cn_affine *map) {
    cn_affine whole = svg_shift(0, 0), next;
    if (slice_is(text, "none"))
        text.size = 0;
    if (text.size > 0 && !slice_find(slice_from(text, text.size - 1), ")") &&
        !slice_find(slice_from(text, text.size - 1), ","))
        return false;
    for (; text.size > 0; skip_separator(&text)) {
        slice name = slice_trimmed(slice_take(&text, '('));
        if (!read_function(name, slice_take(&text, ')'), scale, &next))
            return false;
        whole = cn_affine_product(whole, next);
    }
    *map = whole;
    return true;
}

cn_vec svg_origin(slice text, const svg_scale *scale) {
    slice words[2];
    cn_vec origin = cn_zero();
    for (int k = 0; k < 2; k++)
        words[k] = slice_take_word(&text);
    bool swapped = names_place("top bottom", words[0], true) >= 0 ||
                   names_place("left right", words[1], true) >= 0;
    for (int k = 0; k < 2; k++) {
        slice word = words[k ^ swapped];
        int side = word.size == 0 ? 1
                                  : names_place(k == 0 ? "left center right" : "top center bottom",
                                                word, true);
        double length =
            side >= 0 ? scale->viewport[k] * side / 2 : svg_length(word, scale, (svg_axis)k);
        origin.x[k] = isfinite(length) ? length : 0;
    }
    return origin;
}

bool svg_view_box(slice text, double box[4]) {
    for (int k = 0; k < 4; k++)
        if (!svg_take_number(&text, &box[k]))
            return false;
    return box[2] > 0 && box[3] > 0;
}

cn_affine svg_fit_box(const double box[4], slice aspect, const double size[2]) {
    static const char *const alignments[2][2] = {{"xMin", "xMax"}, {"YMin", "YMax"}};
    cn_vec factors = cn_vec3(size[0] / box[2], size[1] / box[3], 1), shift = cn_zero();
    if (!slice_find(aspect, "none"))
        factors.x[0] = factors.x[1] =
            (slice_find(aspect, "slice") ? fmax : fmin)(factors.x[0], factors.x[1]);
    for (int k = 0; k < 2; k++) {
        double share = slice_find(aspect, alignments[k][0])   ? 0
                       : slice_find(aspect, alignments[k][1]) ? 1
                                                              : 0.5;
        double spare =
            factors.x[k] == size[k] / box[2 + k] ? 0 : size[k] - factors.x[k] * box[2 + k];
        shift.x[k] = share * spare - factors.x[k] * box[k];
    }
    return cn_affine_scaling(factors, shift);
}
