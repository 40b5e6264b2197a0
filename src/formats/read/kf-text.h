/* Text as people save it. */
#pragma once

#include <glib.h>

/** @bytes as UTF-8 with \n line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32, or else
 * from the code page @fallback (NULL: Windows-1252). Fails only on data that is no text. */
char *kf_text_decode(GBytes *bytes, const char *fallback, gsize *length, GError **error);
