/* The installed files and the Debian package, as install.sh checks them. */
#include <stdlib.h>

#include "support/ask.h"

/* They are about the release build, so once is enough. */
#ifndef __SANITIZE_ADDRESS__
static const char *const checks[] = {
    "files", "relative_prefix", "exports", "headers", "recipe", "package", "context", "layers",
};

LOOP_TEST(what_is_installed_works, COUNT(checks)) {
    EXPECT(system(say("tests/interop/install.sh %s", checks[_i])) == 0, "install.sh %s failed",
           checks[_i]);
}
END_TEST
#endif
