/* Binary STL. Its header must not start with "solid", which readers take for the text form. */
#include "write/formats.h"

void write_stl(result *r, text *t) {
    static const char header[80] = "Binary STL from Conica", no_attribute[2] = {0};
    const cn_mesh *mesh = &r->surface.mesh;
    text_room(t, sizeof header + 4 + 50 * mesh->triangle_count);
    put_bytes(t, header, sizeof header);
    put_u32(t, mesh->triangle_count);
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        cn_vec corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = cn_load(mesh->vertices + 3 * (size_t)mesh->triangles[3 * i + k], 3);
        put_floats(
            t, cn_unit(cn_cross(cn_sub(corners[1], corners[0]), cn_sub(corners[2], corners[0]))).x,
            3, 4);
        for (size_t k = 0; k < 3; k++)
            put_floats(t, corners[k].x, 3, 4);
        put_bytes(t, no_attribute, sizeof no_attribute);
    }
}
