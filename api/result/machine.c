#include "result/machine.h"

#include <strings.h>

size_t setting_for(const cut_settings *settings, const curve_label *label) {
    for (size_t i = 0; i + 1 < settings->count; i++) {
        const cut_setting *s = &settings->items[i];
        if ((!s->layer || (label->layer && strcasecmp(s->layer, label->layer) == 0)) &&
            (!*s->color || strcmp(s->color, label->color) == 0))
            return i;
    }
    return settings->count - 1;
}
