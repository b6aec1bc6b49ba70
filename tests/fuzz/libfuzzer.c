/* Fuzzes the target that $COTERIE_FUZZ_TARGET names. See run beside this file. */
#include "fuzz/target.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const char *chosen_target(void) {
  const char *target = g_getenv("COTERIE_FUZZ_TARGET");
  g_auto(GStrv) names = fuzz_target_names();
  if (target && g_strv_contains((const char *const *)names, target))
    return target;
  for (char **name = names; *name; name++)
    puts(*name);
  fflush(stdout);
  _Exit(target ? EXIT_FAILURE : EXIT_SUCCESS);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static const char *target;
  if (!target)
    target = chosen_target();
  fuzz_read(target, bytes, size);
  return 0;
}
