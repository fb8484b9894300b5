/* What all routes read alike. */
#include "read/names.h"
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

void run_method(const route_table *way, field request, result *r) {
    names_text names = {""}, members = {""};
    int usual = way->has_default ? 0 : -1;
    for (const method *m = way->methods; m->name; m++) {
        names_add(&names, m->name);
        if (m->implied_by && present(member(request, m->implied_by)))
            usual = (int)(m - way->methods);
    }
    r->method = read_kind(request, way->key, names.text, usual);
    const method *chosen = &way->methods[r->method];
    names_add(&members, way->members);
    names_add(&members, chosen->members);
    names_add(&members, chosen->kind->members);
    r->kind = chosen->kind;
    if (expect_members(request, members.text))
        read_sampling(request, r);
    if (all_ok(request))
        chosen->run(request, r);
    settle(request);
}
