#include "support/files.h"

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

char *test_scratch_path(const char *name) {
  g_assert_cmpint(g_mkdir_with_parents(g_get_user_cache_dir(), 0700), ==, 0);
  return g_build_filename(g_get_user_cache_dir(), name, NULL);
}

char *test_scratch_file(const char *name, const char *contents, gssize length) {
  char *path = test_scratch_path(name);
  g_autoptr(GError) error = NULL;
  g_file_set_contents_full(path, contents, length, G_FILE_SET_CONTENTS_NONE, 0600, &error);
  g_assert_no_error(error);
  return path;
}
