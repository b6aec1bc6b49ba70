/* A short, repeatable run of every fuzz target that needs no libFuzzer. */
#include "fuzz/target.h"
#include "support/files.h"

#include <string.h>

enum { RUNS_A_SEED = 400, MOST_CHANGES = 4, LONGEST_PIECE = 24 };

static void insert(GRand *random, GString *text, const char *piece, size_t length) {
  g_string_insert_len(text, g_rand_int_range(random, 0, (int)text->len + 1), piece, (gssize)length);
}

static void mutate(GRand *random, GString *text) {
  static const char *const pieces[] = {"\"",  "'", "\\", "{",  "}",  "[",  "]", "<",          ">",
                                       "&",   ",", "\n", "\t", "\r", "-1", "0", "4294967296", "1e999",
                                       "nan", "é", "@",  "#",  "=",  "*",  " ", "\xff",       "\xef\xbb\xbf"};
  if (text->len == 0)
    return;
  const size_t at = g_rand_int_range(random, 0, (int)text->len);
  const size_t length = g_rand_int_range(random, 1, (int)MIN(text->len - at, LONGEST_PIECE) + 1);
  const char *piece = pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))];
  switch (g_rand_int_range(random, 0, 5)) {
  case 0:
    text->str[at] = (char)g_rand_int(random);
    break;
  case 1:
    g_string_erase(text, (gssize)at, (gssize)length);
    break;
  case 2:
    insert(random, text, text->str + at, length);
    break;
  case 3:
    insert(random, text, piece, strlen(piece));
    break;
  default:
    g_string_truncate(text, at);
  }
}

static void run_mutations(const char *target, const char *seed, size_t size, uint32_t runs) {
  for (uint32_t run = 0; run < runs; run++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(run);
    g_autoptr(GString) text = g_string_new_len(seed, (gssize)size);
    for (uint32_t change = 0; change <= run % MOST_CHANGES; change++)
      mutate(random, text);
    fuzz_read(target, (const uint8_t *)text->str, text->len);
  }
}

/* A target's own seeds are called TARGET.*, and must be read. It meets the others too, but briefly. */
static void test_target(const void *target) {
  g_autofree char *folder = test_source_path("tests/fuzz/seeds"), *prefix = g_strconcat(target, ".", NULL);
  g_autoptr(GDir) seeds = g_dir_open(folder, 0, NULL);
  g_assert_nonnull(seeds);
  for (const char *name; (name = g_dir_read_name(seeds));) {
    g_autofree char *path = g_build_filename(folder, name, NULL), *seed = NULL;
    size_t size;
    g_assert_true(g_file_get_contents(path, &seed, &size, NULL));
    const bool is_own = g_str_has_prefix(name, prefix);
    if (!fuzz_read(target, (const uint8_t *)seed, size) && is_own)
      g_error("The seed %s is refused", name);
    run_mutations(target, seed, size, is_own ? RUNS_A_SEED : RUNS_A_SEED / 100);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_auto(GStrv) targets = fuzz_target_names();
  for (char **target = targets; *target; target++) {
    g_autofree char *path = g_strconcat("/fuzz/", *target, NULL);
    g_test_add_data_func(path, *target, test_target);
  }
  return g_test_run();
}
