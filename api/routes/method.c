/* What all routes read alike. */
#include "read/machine.h"
#include "routes/routes.h"

static void read_sampling(field request, result *r) {
    field include = member(request, "include"), decimals = member(request, "decimals");
    size_t count = present(include) ? read_length(include, 0, "an array of the parts' names") : 0;
    r->parts = present(include) ? 0 : r->kind->usual_parts;
    for (size_t i = 0; i < count; i++)
        r->parts |= r->kind->parts[read_keyword(item(include, i), r->kind->part_names, -1)];
    r->rounding = cn_no_rounding();
    if (present(decimals))
        r->rounding.decimals = (int)read_count(decimals, 0, CN_MAX_DECIMALS);
    r->tolerance = read_positive_or(member(request, "tolerance"), 0);
}

void plan_fit(field request, result *r) {
    add_step(&r->curves.approximation, step_fit);
    r->curves.approximation.fitting.corner_deg =
        read_number_or(member(request, "corner_deg"), cn_default_fit_options().corner_deg);
    if (!present(member(request, "include")))
        r->parts = PART_EXACT;
}

/* The last of those whose member the request has, or −1. */
static int implied_method(const route_table *way, field request) {
    int implied = -1;
    for (const method *m = way->methods; m->name; m++)
        if (m->implied_by && present(member(request, m->implied_by)))
            implied = (int)(m - way->methods);
    return implied;
}

static names_text method_names(const route_table *way) {
    names_text names = {""};
    for (const method *m = way->methods; m->name; m++)
        names_add(&names, m->name);
    return names;
}

names_text members_taken(const route_table *way, field request) {
    static const char *const bulk[] = {"shape", "points", "keys"};
    names_text taken = {""};
    int chosen = implied_method(way, request);
    if (present(member(request, way->key)))
        chosen = read_kind(request, way->key, method_names(way).text, chosen);
    for (const method *m = way->methods; m->name; m++)
        for (size_t i = 0;
             i < sizeof bulk / sizeof *bulk && (chosen < 0 || m == way->methods + chosen); i++)
            if ((names_have(m->members, bulk[i]) || names_have(way->members, bulk[i])) &&
                !names_have(taken.text, bulk[i]))
                names_add(&taken, bulk[i]);
    return taken;
}

static names_text methods_with(const route_table *way, const char *name) {
    names_text owners = {""};
    for (const method *m = way->methods; m->name; m++)
        if (names_have(m->members, name))
            names_add(&owners, m->name);
    return owners;
}

/* The member of the request inside which a field would be right, or NULL. */
static const char *holder_of(field request, const char *members, const char *name) {
    static const char *const objects[][2] = {{"tabs", TAB_MEMBERS},
                                             {"settings", SETTING_MEMBERS},
                                             {"collineation", COLLINEATION_MEMBERS},
                                             {"touch", TOUCH_MEMBERS}};
    field surface = member(request, "surface");
    for (size_t i = 0; i < sizeof objects / sizeof *objects; i++)
        if (names_have(members, objects[i][0]) && names_have(objects[i][1], name))
            return objects[i][0];
    if (request.job->file_options)
        return NULL;
    if (names_have(members, "shape") && is_shape_member(member(request, "shape"), name))
        return "shape";
    /* Beside points, a surface is optional. */
    bool meant = present(surface) || !present(member(request, "points"));
    return meant && names_have(members, "surface") && is_surface_member(surface, name) ? "surface"
                                                                                       : NULL;
}

/* A field that the method lacks may belong to another, one level down, or in the query. */
static void refuse_misplaced(const route_table *way, field f, const char *members) {
    const char *holder = holder_of(field_root(f.job), members, f.key);
    names_text owners = methods_with(way, f.key);
    if (*owners.text)
        field_fail(f, "unknown_field",
                   "\"%s\" belongs to the %s %s. Set \"%s\" to that, or remove it.", f.key,
                   way->key, names_in_words(owners.text).text, way->key);
    else if (holder)
        field_fail(f, "unknown_field", "\"%s\" belongs inside \"%s\". Move it there.", f.key,
                   holder);
    else if (names_have("format y up", f.key))
        field_fail(f, "unknown_field", "\"%s\" belongs in the query. Move it there, as ?%s=VALUE.",
                   f.key, f.key);
    size_t own, slips;
    names_nearest(members, f.key, &own);
    for (const method *m = way->methods; m->name && !names_are_near(f.key, own); m++) {
        names_text nearest = names_nearest(m->members, f.key, &slips);
        if (names_are_near(f.key, slips))
            field_fail(f, "unknown_field",
                       "There is no field \"%.40s\" here. Did you mean \"%s\", of the %s \"%s\"?",
                       f.key, nearest.text, way->key, m->name);
    }
}

static void refuse_foreign_fields(const route_table *way, field request, const char *members) {
    for (void *at = json_object_iter(request.value); at && all_ok(request);
         at = json_object_iter_next(request.value, at))
        if (!names_have(members, json_object_iter_key(at)))
            refuse_misplaced(way, member(request, json_object_iter_key(at)), members);
}

void run_method(const route_table *way, field request, result *r) {
    job *j = request.job;
    names_text members = {""};
    int implied = implied_method(way, request);
    r->method = read_kind(request, way->key, method_names(way).text,
                          implied < 0 && way->has_default ? 0 : implied);
    const method *chosen = &way->methods[r->method];
    names_add(&members, way->members);
    names_add(&members, chosen->members);
    names_add(&members, chosen->kind->members);
    names_add(&members, "units");
    names_add(&members, j->file_options ? j->file_options : "");
    r->kind = chosen->kind;
    if (!j->units && present(member(request, "units")))
        j->units = (length_units)(UNITS_MM + read_keyword(member(request, "units"), "mm inch", -1));
    refuse_foreign_fields(way, request, members.text);
    if (expect_members(request, members.text))
        read_sampling(request, r);
    j->members = members.text;
    if (all_ok(request))
        chosen->run(request, r);
    j->members = NULL;
    settle(request);
}
