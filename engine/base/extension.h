#pragma once

#include <glib.h>
#include <stdbool.h>
#include <string.h>

/* In any letter case. `extension` has no dot. */
static inline bool cot_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}
