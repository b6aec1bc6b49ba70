/* Where tests find and put files. Paths are freed with g_free(). */
#pragma once

#include <glib.h>

/* A file below $COTERIE_TEST_DATA, which defaults to ../shared. Where it is absent, skips the test and returns NULL. */
char *test_shared_path(const char *relative);
char *test_source_path(const char *relative);
/* A path in a folder of the test's own, which is removed at exit. */
char *test_scratch_path(const char *name);
/* Writes a file there. A negative `length` means up to the NUL. */
char *test_scratch_file(const char *name, const char *contents, gssize length);
