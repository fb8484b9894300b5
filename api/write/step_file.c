#include "write/step_file.h"

/* The entities that step_open writes, by their numbers. */
enum {
    CONTEXT = 1,
    SHAPE = 2,
    LAST_OF_HEAD = 17
};

enum {
    A_LINE = 8
}; /* items of a list: some readers limit a line's length */

/* It has a point always, and a capital E. */
static void put_real(text *out, double number) {
    char digits[NUMBER_ROOM], *end = print_number(digits, number);
    if (!end) {
        text_fail(out, TEXT_NOT_FINITE);
        return;
    }
    *end = '\0';
    size_t length = strcspn(digits, "e");
    put_bytes(out, digits, length);
    put(out, strchr(digits, '.') ? "" : ".");
    if (digits[length]) {
        put(out, "E");
        put(out, digits + length + 1);
    }
}

static void put_pattern(step_file *f, const char *pattern, va_list arguments) {
    for (size_t plain; *pattern; pattern += plain + (pattern[plain] != '\0')) {
        plain = strcspn(pattern, "#%@;");
        char mark = pattern[plain];
        put_bytes(f->out, pattern, plain + (mark == '#' || mark == ';'));
        if (mark == '#')
            put_integer(f->out, va_arg(arguments, size_t));
        else if (mark == '@')
            put_integer(f->out, (size_t)va_arg(arguments, int));
        else if (mark == '%')
            put_real(f->out, va_arg(arguments, double));
        else if (mark == ';')
            put(f->out, "\n");
    }
}

void step_put(step_file *f, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    put_pattern(f, pattern, arguments);
    va_end(arguments);
}

size_t step_begin(step_file *f, const char *pattern, ...) {
    step_put(f, "#=", ++f->last);
    va_list arguments;
    va_start(arguments, pattern);
    put_pattern(f, pattern, arguments);
    va_end(arguments);
    return f->last;
}

static const char *before_item(size_t index) {
    return index == 0 ? "" : index % A_LINE ? "," : ",\n";
}

void step_put_references(step_file *f, size_t first, size_t count) {
    put(f->out, "(");
    for (size_t i = 0; i < count; i++) {
        put(f->out, before_item(i));
        step_put(f, "#", first + i);
    }
    put(f->out, ")");
}

void step_put_list(step_file *f, const size_t *entities, size_t count) {
    put(f->out, "(");
    for (size_t i = 0; i < count; i++) {
        put(f->out, before_item(i));
        step_put(f, "#", entities[i]);
    }
    put(f->out, ")");
}

void step_put_reals(step_file *f, const double *numbers, size_t count) {
    put(f->out, "(");
    for (size_t i = 0; i < count; i++) {
        put(f->out, before_item(i));
        put_real(f->out, numbers[i]);
    }
    put(f->out, ")");
}

size_t step_points(step_file *f, const double *points, size_t count) {
    for (const double *p = points; p < points + 3 * count; p += 3)
        step_begin(f, "CARTESIAN_POINT('',(%,%,%));", p[0], p[1], p[2]);
    return f->last + 1 - count;
}

/* It has no time stamp, so that equal requests get equal bytes. */
step_file step_open(const result *r, text *out, double reach) {
    put(out, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Exact geometry'),'2;1');\n"
             "FILE_NAME('conica','',(''),(''),'Conica','Conica','');\n"
             "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
             "#1=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#17))\n"
             "GLOBAL_UNIT_ASSIGNED_CONTEXT((#16,#11,#12))REPRESENTATION_CONTEXT('','3D'));\n"
             "#2=PRODUCT_DEFINITION_SHAPE('','',#3);\n"
             "#3=PRODUCT_DEFINITION('design','',#4,#7);\n"
             "#4=PRODUCT_DEFINITION_FORMATION('','',#5);\n"
             "#5=PRODUCT('conica','conica','',(#6));\n"
             "#6=PRODUCT_CONTEXT('',#8,'mechanical');\n"
             "#7=PRODUCT_DEFINITION_CONTEXT('part definition',#8,'design');\n"
             "#8=APPLICATION_CONTEXT('core data for automotive mechanical design processes');\n"
             "#9=APPLICATION_PROTOCOL_DEFINITION('international "
             "standard','automotive_design',2000,#8);\n"
             "#10=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#5));\n"
             "#11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\n"
             "#12=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());\n");
    put(out, r->job->units == UNITS_INCH
                 ? "#13=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n"
                   "#14=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#13);\n"
                   "#15=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
                   "#16=(CONVERSION_BASED_UNIT('INCH',#14)LENGTH_UNIT()NAMED_UNIT(#15));\n"
                 : "#16=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n");
    step_file f = {out, LAST_OF_HEAD - 1};
    step_begin(&f,
               "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),#,'distance_accuracy_value','');",
               fmax(1e-7, 1e-13 * reach), f.last);
    return f;
}

void step_close(step_file *f, const char *representation, size_t first) {
    size_t count = f->last + 1 - first, shape = step_begin(f, representation);
    put(f->out, "('',");
    step_put_references(f, first, count);
    step_put(f, ",#);", (size_t)CONTEXT);
    step_begin(f, "SHAPE_DEFINITION_REPRESENTATION(#,#);", (size_t)SHAPE, shape);
    put(f->out, "ENDSEC;\nEND-ISO-10303-21;\n");
}
