/* What all routes read alike. */
#include "read/names.h"
#include "routes/routes.h"

static const struct {
    const char *members, *part_names;
    unsigned parts[4], usual;
} kinds[] = {
    [RESULT_CURVES] = {"tolerance include decimals",
                       "segments polyline weight_points",
                       {PART_EXACT, PART_SAMPLED, PART_EXACT | PART_WEIGHT_POINTS},
                       PART_EXACT | PART_SAMPLED},
    [RESULT_SURFACE] = {"tolerance include decimals",
                        "patches mesh",
                        {PART_EXACT, PART_SAMPLED},
                        PART_EXACT | PART_SAMPLED},
    [RESULT_TRACK] = {"include decimals",
                      "quaternions angular_velocity matrices segments",
                      {PART_SAMPLED, PART_VELOCITIES, PART_MATRICES, PART_EXACT},
                      PART_SAMPLED},
    [RESULT_REPORT] = {"", "", {0}, 0},
};

void read_sampling(field request, result *r) {
    field include = member(request, "include"), decimals = member(request, "decimals");
    size_t count = present(include) ? read_length(include, 0, "an array of the parts' names") : 0;
    r->parts = present(include) ? 0 : kinds[r->kind].usual;
    for (size_t i = 0; i < count; i++)
        r->parts |=
            kinds[r->kind].parts[read_keyword(item(include, i), kinds[r->kind].part_names, -1)];
    r->rounding = cn_no_rounding();
    if (present(decimals))
        r->rounding.decimals = (int)read_count(decimals, 0, CN_MAX_DECIMALS);
    r->tolerance = read_positive_or(member(request, "tolerance"), 0);
}

void run_method(field request, const method *methods, bool optional, result *r) {
    names_text names = {""}, members = {"method"};
    for (const method *m = methods; m->name; m++)
        names_add(&names, m->name);
    const method *chosen = &methods[read_kind(request, "method", names.text, optional ? 0 : -1)];
    names_add(&members, chosen->members);
    names_add(&members, kinds[chosen->kind].members);
    r->kind = chosen->kind;
    if (expect_members(request, members.text))
        read_sampling(request, r);
    if (all_ok(request))
        chosen->run(request, r);
    settle(request);
}
