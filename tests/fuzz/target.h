/* What is asked of every parser on any input, by libFuzzer and by the short seeded run alike. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Every format of the table, and the other ways into the readers. Free with g_strfreev(). */
char **fuzz_target_names(void);
/* Reads the bytes, and aborts unless that gives a sound graph or a sound error. Returns whether it gave a graph. */
bool fuzz_read(const char *target, const uint8_t *bytes, size_t size);
