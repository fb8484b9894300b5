/* Who may call, by token. */
#pragma once

#include <stdbool.h>

/* Whether an Authorization header, which may be NULL, bears the token. Its time tells nothing of
 * where the two differ. */
bool bears_token(const char *authorization, const char *token);

/* Whether text is safe in a header: no space, no control character, and nothing beyond ASCII. */
bool is_visible_ascii(const char *text);
