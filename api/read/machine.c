#include "read/machine.h"

#include "names.h"
#include "read/geometry.h"

#define MACHINES "laser mill plotter"

/* G-code has four decimals, and a line must stay under 80 characters. */
#define LEAST 0.001
#define MOST_RATE 1e6
#define MOST_LENGTH 1e4
#define MOST_COUNT 1000

enum {
    LASER = 1 << MACHINE_LASER,
    MILL = 1 << MACHINE_MILL,
    PLOTTER = 1 << MACHINE_PLOTTER
};

static double read_within(field f, double least, double most, double fallback) {
    double number = read_number_or(f, fallback);
    if (present(f) && !(number >= least && number <= most))
        field_fail(f, "invalid_value", "This must be from %g to %.0f, and it is %g.%s", least, most,
                   number,
                   number < 0 && strcmp(f.key, "depth") == 0
                       ? " A depth is measured down from the top of the stock."
                       : "");
    return all_ok(f) ? number : fallback;
}

/* A value that the machine would ignore is a misunderstanding. */
static void refuse_foreign(field object, machine_kind kind) {
    static const struct {
        const char *names;
        int machines;
        const char *whose;
    } owners[] = {{"dialect feed", LASER | MILL | PLOTTER, "a machine"},
                  {"power", LASER, "a laser"},
                  {"passes", LASER | PLOTTER, "a laser or a plotter; a mill takes \"step_down\""},
                  {"depth step_down safe_z plunge_feed spindle direction", MILL, "a mill"},
                  {"tabs", LASER | MILL, "a laser or a mill"},
                  {"pen_up pen_down pen_delay", PLOTTER, "a plotter"}};
    for (void *at = json_object_iter(object.value); at;
         at = json_object_iter_next(object.value, at))
        for (size_t i = 0; i < sizeof owners / sizeof *owners; i++) {
            field f = member(object, json_object_iter_key(at));
            if (!present(f) || !names_have(owners[i].names, f.key) ||
                owners[i].machines >> kind & 1)
                continue;
            if (kind == NO_MACHINE)
                field_fail(member(field_root(f.job), "machine"), "missing_field",
                           "\"%s\" is for %s. Set \"machine\" to %s.", f.key, owners[i].whose,
                           names_in_words(MACHINES).text);
            else
                field_fail(f, "unknown_field",
                           "\"%s\" is for %s. Remove it, or set another \"machine\".", f.key,
                           owners[i].whose);
        }
}

static tab_options read_tabs(field f, machine_kind kind) {
    if (!present(f) || !expect_members(f, TAB_MEMBERS))
        return (tab_options){0};
    field width = member(f, "width"), height = member(f, "height");
    tab_options tabs = {read_count(member(f, "count"), 0, MOST_COUNT),
                        read_within(width, LEAST, MOST_LENGTH, 0),
                        read_within(height, LEAST, MOST_LENGTH, 0)};
    if (!present(width))
        field_refuse(width, "the width of a tab, along the outline");
    if (!present(height) && kind == MACHINE_MILL)
        field_refuse(height, "the height of a tab, above the bottom of the cut");
    return tabs;
}

static pen_move read_pen(field f, dialect d, double usual_z) {
    bool words = is_text(f) && !is_number(f);
    field delay = member(field_root(f.job), "pen_delay");
    if (present(f) && !words && !is_number(f))
        field_refuse(f, "a height, or G-code words such as \"M3 S90\"");
    return (pen_move){words ? read_pen_commands(f, d) : NULL,
                      words ? 0 : read_within(f, -MOST_LENGTH, MOST_LENGTH, usual_z),
                      read_within(delay, 0, 60, words ? 0.2 : 0)};
}

/* A pen that one command lowers and another does not lift draws all its travel. */
static void read_pens(field request, machine *m, double mm) {
    field up = member(request, "pen_up"), down = member(request, "pen_down");
    m->pen_up = read_pen(up, m->dialect, 3 * mm);
    m->pen_down = read_pen(down, m->dialect, 0);
    if (!m->pen_up.commands && !m->pen_down.commands && m->pen_up.z < m->pen_down.z + LEAST)
        field_fail(present(up) ? up : down, "invalid_value",
                   "\"pen_up\" must be above \"pen_down\", and they are %g and %g. If the machine "
                   "lifts the pen with a lower Z, give words such as \"G0 Z-1\".",
                   m->pen_up.z, m->pen_down.z);
    else if (m->pen_up.commands && m->pen_down.commands &&
             strcmp(m->pen_up.commands, m->pen_down.commands) == 0)
        field_fail(up, "invalid_value",
                   "\"pen_up\" and \"pen_down\" are the same. Give the words that lift the pen.");
    else if ((m->pen_up.commands || m->pen_down.commands) && present(up) != present(down))
        field_refuse(present(up) ? down : up,
                     present(up) ? "the words that lower the pen" : "the words that lift the pen");
}

machine read_machine(field request) {
    double mm = 1 / millimetres_in(request.job->units);
    machine m = {.kind =
                     (machine_kind)read_keyword(member(request, "machine"), MACHINES, NO_MACHINE)};
    refuse_foreign(request, m.kind);
    m.dialect =
        (dialect)read_keyword(member(request, "dialect"), "grbl linuxcnc marlin", DIALECT_GRBL);
    m.tabs = read_tabs(member(request, "tabs"), m.kind);
    m.step_down = read_within(member(request, "step_down"), LEAST, MOST_LENGTH, 0);
    m.plunge_feed = read_within(member(request, "plunge_feed"), LEAST, MOST_RATE, 0);
    m.safe_z = read_within(member(request, "safe_z"), LEAST, MOST_LENGTH, 5 * mm);
    m.spindle = read_within(member(request, "spindle"), 1, MOST_RATE, 10000);
    m.climb = read_keyword(member(request, "direction"), "conventional climb", 0) == 1;
    read_pens(request, &m, mm);
    return m;
}

static cut_setting read_values(field object, cut_setting s) {
    field passes = member(object, "passes");
    s.feed = read_within(member(object, "feed"), LEAST, MOST_RATE, s.feed);
    s.power = read_within(member(object, "power"), 0, MOST_RATE, s.power);
    s.depth = read_within(member(object, "depth"), LEAST, MOST_LENGTH, s.depth);
    s.kerf = read_within(member(object, "kerf"), 0, MOST_LENGTH, s.kerf);
    s.passes = present(passes) ? read_count(passes, 1, MOST_COUNT) : s.passes;
    return s;
}

static cut_setting read_setting(field f, machine_kind kind, cut_setting usual) {
    field layer = member(f, "layer"), color = member(f, "color");
    if (!expect_members(f, SETTING_MEMBERS))
        return usual;
    if (kind != NO_MACHINE)
        refuse_foreign(f, kind);
    usual.engrave = read_flag(member(f, "engrave"));
    if (usual.engrave) { /* the depth that cuts through would never do for a mark */
        usual.depth = NAN;
        usual.kerf = 0;
    }
    cut_setting s = read_values(f, usual);
    s.layer = present(layer) ? read_text(layer) : NULL;
    if (present(color))
        read_color(color, s.color);
    else if (!present(layer))
        field_fail(layer, "missing_field",
                   "A setting needs a \"layer\" or a \"color\", to say which curves it is for.");
    if (s.engrave && kind == MACHINE_LASER && s.power == usual.power && s.feed == usual.feed &&
        s.passes >= usual.passes)
        field_warn(member(f, "power"), "cuts_through",
                   "This engraves with the power and the feed that cut. Give it a \"power\" or a "
                   "\"feed\" of its own.");
    if (s.engrave && s.kerf > 0)
        field_fail(member(f, "kerf"), "invalid_value",
                   "An engraved curve is not offset. Remove \"kerf\" or \"engrave\".");
    return s;
}

cut_settings read_settings(field request, const machine *m, double feed) {
    field list = member(request, "settings");
    size_t count =
        present(list)
            ? read_length(list, 0,
                          "an array of objects, such as {\"layer\": \"MARK\", \"engrave\": true}")
            : 0;
    if (count > MOST_COUNT)
        field_fail(list, "invalid_value", "There may be %d settings, and these are %zu.",
                   MOST_COUNT, count);
    double usual_feed =
        m->kind == MACHINE_PLOTTER ? 2000 / millimetres_in(request.job->units) : NAN;
    cut_setting usual = read_values(
        request, (cut_setting){.feed = usual_feed, .power = NAN, .depth = NAN, .passes = 1});
    usual.feed = feed > 0 ? feed : usual.feed;
    cut_settings settings = {count + 1, job_alloc(request.job, count + 1, sizeof *settings.items)};
    for (size_t i = 0; i <= count && all_ok(request); i++)
        settings.items[i] = i < count ? read_setting(item(list, i), m->kind, usual) : usual;
    return settings;
}

/* `object` is where the setting was read from. */
static void expect_values(field object, const machine *m, const cut_setting *s) {
    if (isnan(s->feed) && m->kind != NO_MACHINE)
        field_refuse(member(object, "feed"), "the speed of the cut, in units a minute");
    if (isnan(s->power) && m->kind == MACHINE_LASER)
        field_refuse(member(object, "power"), "the laser's S value");
    if (m->kind != MACHINE_MILL)
        return;
    if (isnan(s->depth))
        field_refuse(member(object, "depth"), s->engrave
                                                  ? "the depth of the engraving"
                                                  : "how far to cut below the top of the stock");
    if (m->step_down > 0 && s->depth / m->step_down > MOST_COUNT)
        field_fail(member(field_root(object.job), "step_down"), "invalid_value",
                   "A depth of %g would take more than %d passes. Step down by %.3g or more.",
                   s->depth, MOST_COUNT, 1.01 * s->depth / MOST_COUNT);
}

size_t *match_settings(field request, const machine *m, const cut_settings *settings,
                       const curve_list *curves) {
    job *j = request.job;
    field list = member(request, "settings");
    size_t *matches = job_alloc(j, curves->count, sizeof *matches);
    bool *used = job_alloc(j, settings->count, sizeof *used);
    cn_spend(j->ctx, 10 * (double)curves->count * (double)settings->count);
    for (size_t i = 0; i < curves->count && job_ok(j); i++) {
        size_t k = matches[i] = setting_for(settings, &curves->labels[i]);
        j->origin = settings->count > 1 ? curves->labels[i] : (curve_label){0};
        if (!used[k])
            expect_values(k + 1 < settings->count ? item(list, k) : request, m,
                          &settings->items[k]);
        used[k] = true;
    }
    j->origin = (curve_label){0};
    for (size_t k = 0; k + 1 < settings->count && job_ok(j); k++)
        if (!used[k])
            field_warn(item(list, k), "unused_setting",
                       "Setting %zu is for no curve: none has its layer and colour, or an earlier "
                       "setting took them. Check the spelling.",
                       k + 1);
    return matches;
}
