/* The OBJ and STL exports, read by assimp. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/mesh.h"

/* Assimp's own JSON of the file, with its first mesh's vertices as points. */
static json_t *read_by_assimp(api_response response, const char *ending, point **vertices,
                              size_t *count) {
    char folder[] = "/tmp/conica-XXXXXX";
    ck_assert(response.status == 200 && mkdtemp(folder));
    const char *in = say("%s/in.%s", folder, ending), *out = say("%s/out.json", folder);
    FILE *file = fopen(in, "wb");
    ck_assert(file && fwrite(response.body, 1, response.size, file) == response.size &&
              fclose(file) == 0);
    int status = system(say("assimp export %s %s -fassjson >/dev/null", in, out));
    json_t *scene = json_load_file(out, 0, NULL);
    unlink(in);
    unlink(out);
    rmdir(folder);
    EXPECT(status == 0 && scene, "assimp refused the %s file", ending);
    const json_t *numbers = at(keep_json(scene), "meshes/0/vertices");
    *count = json_array_size(numbers) / 3;
    *vertices = keep(calloc(*count + 1, sizeof **vertices));
    for (size_t i = 0; i < 3 * *count; i++)
        (*vertices)[i / 3].x[i % 3] = json_number_value(json_array_get(numbers, i));
    return scene;
}

#define EGG "{'surface':{'type':'ellipsoid','radii':[3,2,1],'center':[1,2,3]},'tolerance':0.01}"

/* A closed mesh that winds the right way has the volume of the solid, less a thin shell. */
LOOP_TEST(an_ellipsoid_has_its_volume, 2) {
    const char *ending = _i ? "stl" : "obj";
    size_t count;
    point *vertices;
    json_t *faces = at(read_by_assimp(ask_raw(say("/quadric/patch?format=%s", ending), EGG), ending,
                                      &vertices, &count),
                       "meshes/0/faces");
    double volume = 0;
    for (size_t i = 0; i < json_array_size(faces); i++) {
        point p[3];
        for (int k = 0; k < 3; k++) {
            p[k] = vertices[(size_t)number_at(faces, "%zu/%d", i, k)];
            point q = minus(p[k], POINT(1, 2, 3));
            EXPECT_NEAR(norm(POINT(q.x[0] / 3, q.x[1] / 2, q.x[2])), 1, 1e-4);
        }
        volume += dot(p[0], cross(p[1], p[2])) / 6;
    }
    EXPECT_NEAR(volume, 8 * M_PI - 0.25, 0.25);
}
END_TEST

static int by_bytes(const void *a, const void *b) {
    return memcmp(a, b, 12);
}

TEST(stl_shares_its_vertices_bit_for_bit) {
    api_response response = ask_raw("/quadric/patch?format=stl", EGG);
    unsigned count;
    memcpy(&count, response.body + 80, 4);
    ck_assert(response.size == 84 + 50 * (size_t)count && strncmp(response.body, "solid", 5) != 0);
    char *corners = keep(calloc(count, 36));
    for (size_t i = 0; i < count; i++)
        memcpy(corners + 36 * i, response.body + 96 + 50 * i, 36);
    qsort(corners, 3 * (size_t)count, 12, by_bytes);
    size_t distinct = 1;
    for (size_t i = 1; i < 3 * (size_t)count; i++)
        distinct += by_bytes(corners + 12 * i, corners + 12 * (i - 1)) != 0;
    ck_assert_int_eq(distinct, count / 2 + 2);
    refuse("format_not_available", NULL, "/conic/render?format=stl",
           "{'shape':{'type':'circle','radius':1}}");
}
END_TEST

TEST(obj_holds_polylines) {
    size_t count;
    point *vertices;
    json_t *scene = read_by_assimp(
        ask_raw("/conic/render?format=obj",
                "{'shape':[{'type':'circle','radius':2},{'type':'svg','d':'M0 0H1V1'}],'steps':6}"),
        "obj", &vertices, &count);
    ck_assert(length_at(scene, "meshes/0/faces") == 6 && length_at(scene, "meshes/1/faces") == 2);
    for (size_t i = 0; i < count; i++)
        EXPECT_NEAR(norm(vertices[i]), 2, 1e-4);
}
END_TEST
