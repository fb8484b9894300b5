/* Who may call: by token, and by the origin of a browser's page. */
#pragma once

#include <stdbool.h>

/* Whether an Authorization header, which may be NULL, bears the token. Its time tells nothing of
 * where the two differ. */
bool bears_token(const char *authorization, const char *token);

/* Whether pages of this origin may read answers: loopback ones, and those in the list. */
bool is_welcome(const char *origin, const char *origins);

/* Whether text is safe in a header: no space, no control character, and nothing beyond ASCII. */
bool is_visible_ascii(const char *text);
