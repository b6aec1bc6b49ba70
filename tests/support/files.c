#include "support/files.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

char *test_source_path(const char *relative) {
  const char *root = g_getenv("COTERIE_SOURCE_DIR");
  return g_build_filename(root ? root : ".", relative, NULL);
}

char *test_shared_path(const char *relative) {
  const char *chosen = g_getenv("COTERIE_TEST_DATA");
  g_autofree char *root = chosen ? g_strdup(chosen) : test_source_path("../shared");
  g_autofree char *path = g_build_filename(root, relative, NULL);
  if (g_file_test(path, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&path);
  g_test_skip_printf("%s is absent; set COTERIE_TEST_DATA", relative);
  return NULL;
}

/* G_TEST_OPTION_ISOLATE_DIRS would do this, but leaks in GLib 2.74. */
static char *scratch_root;

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status, G_GNUC_UNUSED int kind,
                        G_GNUC_UNUSED struct FTW *walk) {
  return remove(path);
}

static void remove_scratch(void) {
  enum { OPEN_FOLDERS = 8 };
  nftw(scratch_root, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

char *test_scratch_path(const char *name) {
  if (!scratch_root) {
    scratch_root = g_dir_make_tmp("coterie-XXXXXX", NULL);
    g_assert_nonnull(scratch_root);
    atexit(remove_scratch);
  }
  g_autofree char *folder = g_build_filename(scratch_root, g_test_get_path(), NULL);
  g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
  return g_build_filename(folder, name, NULL);
}

char *test_scratch_file(const char *name, const char *contents, gssize length) {
  char *path = test_scratch_path(name);
  g_autoptr(GError) error = NULL;
  g_file_set_contents_full(path, contents, length, G_FILE_SET_CONTENTS_CONSISTENT, 0600, &error);
  g_assert_no_error(error);
  return path;
}
