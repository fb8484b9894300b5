/* The requests in api/examples, each named for its route. */
#include <glob.h>
#include <string.h>

#include "support/ask.h"

TEST(every_example_answers_without_a_warning) {
    static const char *const routes[][2] = {{"render", "/conic/render"},
                                            {"biarc", "/biarc"},
                                            {"join", "/join"},
                                            {"patch", "/quadric/patch"},
                                            {"rotation", "/quaternion/interp"}};
    for (size_t i = 0; i < COUNT(routes); i++) {
        glob_t files;
        ck_assert_int_eq(glob(say("api/examples/%s-*.json", routes[i][0]), 0, NULL, &files), 0);
        for (size_t k = 0; k < files.gl_pathc; k++) {
            json_t *answer = ask(routes[i][1], "%s",
                                 dump(keep_json(json_load_file(files.gl_pathv[k], 0, NULL))));
            EXPECT(!json_object_get(answer, "warnings"), "%s warns", files.gl_pathv[k]);
        }
        globfree(&files);
    }
}
END_TEST
