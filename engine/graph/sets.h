/* Disjoint sets of numbers, each of which points at an earlier one of its set, or at itself. */
#pragma once

#include <glib.h>
#include <stdint.h>

static inline uint32_t cot_first_of_set(uint32_t *earlier, uint32_t number) {
  while (earlier[number] != number) {
    earlier[number] = earlier[earlier[number]];
    number = earlier[number];
  }
  return number;
}

/* Returns the first of the merged set. */
static inline uint32_t cot_merge_sets(uint32_t *earlier, uint32_t one, uint32_t other) {
  const uint32_t a = cot_first_of_set(earlier, one), b = cot_first_of_set(earlier, other);
  return earlier[MAX(a, b)] = MIN(a, b);
}
